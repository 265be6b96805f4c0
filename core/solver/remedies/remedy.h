// A remedy is what the solver may try beyond Algorithm 1. The option `remedies` chooses among them.
// To add one, write a file that defines it, and list it in definitions.h, remedies.cpp and remedyNames().
#pragma once

#include "core/solver/stage_solver.h"

namespace mpcc {

class Course;
struct Ending;

/// A failed solve is one back end's; a stage has failed when the remedies for that have not helped.
enum class Occasion { BeforeSolve, FailedSolve, FailedStage, SolvedStage, StuckRun };
/// Any program, a branch included; any method's subproblem; or only those of methods with such a region.
enum class Suits { AnyProgram, AnyMethod, KeptBranches, ThinRegions };

/// A program that a back end has failed to solve.
struct Task {
    StageSolver& solver;
    Subproblem& problem;
    const Backend& backend;
    const Outcome& start;
    const Method* method = nullptr; ///< null on a branch, and within another remedy

    Evaluator& evaluator() const { return solver.evaluator(); }
    bool isDense() const { return &backend == &slsqp(); }
    /// Whether the method itself makes such stages infeasible.
    bool isExpected(const Outcome& failed) const {
        return method != nullptr && method->keepsOnlyCorner && !failed.kkt.feasible;
    }
    Outcome attempt(const Outcome& from, Request request) const {
        return solver.attempt(problem, backend, from, std::move(request));
    }
    Outcome solve(Subproblem& program, const Outcome& from) const {
        return solver.solveLocally(program, backend, from);
    }
};

/// A stage that was solved, but perhaps to a poor local solution.
struct Look {
    StageSolver& solver;
    const Method& method;
    double eps;
    std::optional<double> previousEps; ///< none at the first stage
};

struct Remedy {
    std::string_view name;
    std::string_view when;  ///< when it applies, for readers
    std::string_view tries; ///< what it does, for readers
    Occasion occasion = Occasion::FailedStage;
    Suits suits = Suits::AnyMethod;
    /// The one for its occasion is set. Each returns nothing when it does not apply or does not help.
    std::optional<Outcome> (*mend)(const Task& task, const Outcome& failed) = nullptr;
    std::optional<Outcome> (*improve)(const Look& look, const Outcome& solved) = nullptr;
    std::optional<Ending> (*rescue)(Course& course) = nullptr;
};

/// Every remedy, in the order in which they are tried.
std::span<const Remedy> remedies();

/// These try the allowed remedies of one occasion in turn, and note in the outcome those that changed it.
void applyRemedies(Occasion occasion, const Task& task, Outcome& best);
void applyRemedies(const Look& look, Outcome& solved);
std::optional<Ending> rescueRun(Course& course);

} // namespace mpcc
