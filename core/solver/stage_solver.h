// Solves one subproblem. When the first attempt fails it climbs the table of remedies, the same for every problem.
#pragma once

#include "core/solver/backend.h"
#include "core/solver/kkt.h"
#include "core/solver/run.h"

namespace mpcc {

/// The back ends that a run may use, best first. Null where there is none.
struct Backends {
    const Backend* first = nullptr;
    const Backend* second = nullptr;
};

/// Whether `--solver auto` prefers the sparse back end.
bool isLarge(const Model& model);
Backends chooseBackends(const Model& model, SolverChoice choice, const Backend* sparse);

/// A point with the way to it and its judgement.
struct Outcome {
    std::vector<Vector> path; ///< from the start; never empty
    Kkt kkt;
    double objective = infinity;
    double widening = 0;
    bool diverged = false;
    std::string_view solver;
    std::vector<std::string_view> remedies; ///< as in Stage
    int firstRescued = -1;

    const Vector& end() const { return path.back(); }
};

/// Solved before unsolved; then the lower f if both are in the region, else the nearer to it.
bool isBetter(const Outcome& a, const Outcome& b);
void keepBetter(Outcome& best, Outcome other);
/// `next`, which starts where `way` ends, with that way before it.
Outcome joined(const Outcome& way, Outcome next);

class StageSolver {
public:
    /// `options` say which remedies may act.
    StageSolver(Evaluator& evaluator, const Backends& backends, const Stop& stop, Options options = {})
        : evaluator_(evaluator), backends_(backends), stop_(stop), options_(std::move(options)) {}

    /// `multipliers` are the previous stage's, or empty.
    Outcome solveSmoothed(const Method& method, double eps, const Vector& start, const Vector& multipliers);
    /// The first back end alone, without the remedies that leave the start's neighbourhood.
    Outcome solvePlainly(const Method& method, double eps, const Vector& start) {
        return solveWith(*backends_.first, method, eps, start, {});
    }
    /// A quick solve gives up after the first remedies.
    Outcome solveBranch(const Branch& branch, const Vector& start, bool quick = false);

    // What remedies are made of.

    Outcome from(const Vector& start) const;
    /// One call of a back end, which goes on from where `before` ends, and Newton's method for the last digits.
    Outcome attempt(Subproblem& problem, const Backend& backend, Outcome before, Request request);
    /// An attempt, and the remedies for a failed solve.
    Outcome solveLocally(Subproblem& problem, const Backend& backend, const Outcome& start);
    Outcome solveWith(const Backend& backend, const Method& method, double eps, const Vector& start,
                      const Vector& multipliers);
    /// Whether there is nothing left to remedy.
    bool isSettled(const Outcome& outcome) const {
        return outcome.kkt.solved() || outcome.diverged || stop_.requested();
    }
    Evaluator& evaluator() const { return evaluator_; }
    const Backends& backends() const { return backends_; }
    const Options& options() const { return options_; }
    /// How often the second back end has failed too.
    int& fruitlessTries() { return fruitlessTries_; }

private:
    void polish(Subproblem& problem, Outcome& outcome);

    Evaluator& evaluator_;
    Backends backends_;
    Stop stop_;
    Options options_;
    int fruitlessTries_ = 0;
};

} // namespace mpcc
