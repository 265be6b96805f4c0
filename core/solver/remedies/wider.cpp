// Where the region is thinner than rounding, its linearisation can be empty. A wider one leads near the solution.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> widenFirst(const Task& task, const Outcome& failed) {
    if (!task.isDense()) return std::nullopt;
    const double eps = task.problem.eps();
    Subproblem wider = Subproblem::smoothed(task.evaluator(), *task.method, eps, tolerances::slightRoom * eps);
    const Outcome near = task.solve(wider, task.start);
    return near.kkt.solved() ? ifBetter(task.attempt(near, {.variant = 1}), failed) : std::nullopt;
}

} // namespace

Remedy widerRemedy() {
    return {.name = "wider",
            .when = "SLSQP fails on a region with thin parts",
            .tries = "A slightly wider region first",
            .occasion = Occasion::FailedSolve,
            .suits = Suits::ThinRegions,
            .mend = widenFirst};
}

} // namespace mpcc
