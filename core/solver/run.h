// The record of one run of Algorithm 1. Why it stopped (Status) and what the point is (Verdict) are separate.
#pragma once

#include "core/model/options.h"
#include "core/stationarity/verdict.h"

namespace mpcc {

enum class Status { Converged, Infeasible, Unbounded, Stalled, Limit, Undefined, Cancelled };
enum class StageStatus { Solved, Infeasible, Unbounded, Stalled, Stopped };
/// A method's subproblem, a solve on one branch to finish a run that got stuck, or one that follows a descent
/// direction.
enum class StageKind { Smoothed, Branch, Escape };

std::string_view nameOf(Status status);
std::string_view nameOf(StageStatus status);
std::string_view nameOf(StageKind kind);

/// With α, β, γ the multipliers of G ≥ −a, H ≥ −a and the method's constraint: u = α − γη and v = β − γζ.
struct StagePair {
    double G = 0;
    double H = 0;
    double u = 0;
    double v = 0;
    double gamma = 0;
    double eta = 0;
    double zeta = 0;
};

struct Stage {
    StageKind kind = StageKind::Smoothed;
    StageStatus status = StageStatus::Stalled;
    double eps = 0;
    double widening = 0;  ///< what was added to the right side of the method's constraint, if anything
    std::string solver;   ///< "slsqp", "ipopt" or, when following the KKT point, "newton"
    double objective = 0; ///< in the user's sense
    double maxvio = 0;
    double kkt = 0;
    long evaluations = 0;
    std::vector<Vector> iterates; ///< from the stage's start to its end; never empty
    std::vector<StagePair> pairs;
    Vector lambda;
    Vector mu;
    std::vector<std::string> remedies; ///< those that shaped the stage's way, in order; none when it is Algorithm 1's
    int firstRescued = -1;             ///< this iterate and all later ones are a remedy's; −1 when none is

    const Vector& end() const { return iterates.back(); }
};

struct ReplyCheck;

struct Run {
    Options options;
    Status status = Status::Stalled;
    std::string message; ///< why the run stopped, in a sentence
    std::vector<Stage> stages;
    Vector limit;         ///< the refined limit; the last iterate when the run did not converge
    double objective = 0; ///< at the limit, in the user's sense
    double maxvio = 0;    ///< at the last iterate, as Algorithm 1 measures it
    std::optional<Verdict> verdict;
    double seconds = 0;
    std::shared_ptr<const ReplyCheck> reply; ///< of a bilevel program, once core/bilevel/reply.h has checked it

    long evaluations() const;
    /// The back end that ran most stages.
    std::string_view solver() const;
};

} // namespace mpcc
