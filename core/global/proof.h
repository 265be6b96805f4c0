// Where the global minimum is, or that there is none. docs/proofs.md says what the claims rest on.
#pragma once

#include "core/base/stop.h"
#include "core/model/model.h"

namespace mpcc {

enum class ProofResult { Optimal, Infeasible, Unbounded, Open };

std::string_view nameOf(ProofResult result);

struct Proof {
    ProofResult result = ProofResult::Open;
    Vector x;                     ///< the best point found, with the helper variables; empty when there is none
    double objective = undefined; ///< at x, in the user's sense
    /// No feasible point in the box is better, in the user's sense. When minimising it is −∞ if nothing is known or the
    /// problem is unbounded, and +∞ if it is infeasible.
    double bound = undefined;
    std::vector<AxisRange> box; ///< the limits that the claim is confined to; empty when it holds everywhere
    bool isExact = false;       ///< reached in rational arithmetic, with no gap
    /// A feasible point is proved to lie at x, or so near that its objective is within the gap.
    bool isShownFeasible = false;
    double violation = 0; ///< when it is not: no constraint is violated at x by more than this
    Vector ray;           ///< of an unbounded problem, if known: f falls without end along x + t · ray
    std::string reason;   ///< why the result is open, as a clause such as "the time ran out"
    long nodes = 0;       ///< boxes or faces examined
    double seconds = 0;

    bool hasPoint() const { return !x.empty(); }
};

struct ProofRequest {
    double gap = 1e-6;          ///< between objective and bound; relative where the objective is above 1 in size
    std::vector<AxisRange> box; ///< limits that the claim is to be confined to
    /// Limits for the variables whose unboundedness defeats the search. One that is not listed gets its range in the
    /// problem's view, or else a range about the best point.
    std::vector<AxisRange> fallback;
    bool mayConfine = true;    ///< false leaves the result open sooner than use the fallback
    std::vector<Vector> known; ///< points that may be good, such as a run's limit; they need not be feasible
    /// In the user's sense. The search may end, open, as soon as the bound shows that no point is better than this.
    std::optional<double> cutoff;
    bool tryExact = true; ///< false goes straight to branch and bound
    Stop stop;            ///< without a limit, a hard problem runs until the search's memory is full
    /// Called with an open proof when the best point improves, and a few times a second.
    std::function<void(const Proof&)> onProgress;
};

/// Exact for affine constraints and a quadratic objective, and otherwise by branch and bound on intervals.
/// Of a bilevel program it proves the KKT form; core/bilevel/optimum.h proves the program itself.
Proof prove(const Model& model, const ProofRequest& request = {});

} // namespace mpcc
