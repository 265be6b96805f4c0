// An active-set method and an interior-point method seldom fail on the same program.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> useOtherSolver(const Task& task, const Outcome& failed) {
    StageSolver& solver = task.solver;
    const Backend* other = solver.backends().second;
    if (other == nullptr || task.isExpected(failed)) return std::nullopt;
    if (task.method == nullptr) return ifBetter(solver.solveLocally(task.problem, *other, task.start), failed);
    const bool isWorthTrying = task.isDense() ? solver.fruitlessTries() < tolerances::mostFruitlessTries
                                              : failed.kkt.residual() > tolerances::warmStart;
    if (!isWorthTrying) return std::nullopt;
    Outcome outcome = solver.solveWith(*other, *task.method, task.problem.eps(), task.start.end(), {});
    solver.fruitlessTries() += solver.isSettled(outcome) ? 0 : 1;
    return ifBetter(std::move(outcome), failed);
}

} // namespace

Remedy otherSolverRemedy() {
    return {.name = "other-solver",
            .when = "A stage fails under `--solver auto`",
            .tries = "The other back end",
            .occasion = Occasion::FailedStage,
            .suits = Suits::AnyProgram,
            .mend = useOtherSolver};
}

} // namespace mpcc
