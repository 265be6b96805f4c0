// Solves one subproblem. When the first attempt fails it climbs a ladder of remedies, the same for every problem.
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

    const Vector& end() const { return path.back(); }
};

class StageSolver {
public:
    StageSolver(Evaluator& evaluator, const Backends& backends, const Stop& stop)
        : evaluator_(evaluator), backends_(backends), stop_(stop) {}

    /// `multipliers` are the previous stage's, or empty.
    Outcome solveSmoothed(const Method& method, double eps, const Vector& start, const Vector& multipliers);
    /// The first back end alone, without the remedies that leave the start's neighbourhood.
    Outcome solvePlainly(const Method& method, double eps, const Vector& start) {
        return solveWith(*backends_.first, method, eps, start, {});
    }
    /// A quick solve gives up after the first remedies.
    Outcome solveBranch(const Branch& branch, const Vector& start, bool quick = false);

private:
    Outcome from(const Vector& start) const;
    bool isSettled(const Outcome& outcome) const {
        return outcome.kkt.solved() || outcome.diverged || stop_.requested();
    }
    Outcome attempt(Subproblem& problem, const Backend& backend, Outcome before, Request request);
    void polish(Subproblem& problem, Outcome& outcome);
    Outcome solveDense(Subproblem& problem, const Outcome& start);
    Outcome solveSparse(const Backend& backend, const Method& method, double eps, const Vector& start,
                        const Vector& multipliers);
    Outcome solveWith(const Backend& backend, const Method& method, double eps, const Vector& start,
                      const Vector& multipliers);
    void tryDetour(Subproblem& problem, const Method& method, const Vector& start, Outcome& best);
    void tryOtherStarts(Subproblem& problem, const Vector& start, Outcome& best);
    void lowerObjectiveAtLeastViolation(Subproblem& problem, Outcome& best);

    Evaluator& evaluator_;
    Backends backends_;
    Stop stop_;
    int fruitlessTries_ = 0; // of the second back end
};

} // namespace mpcc
