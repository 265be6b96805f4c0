// The region of a much larger ε may join pieces that are apart at this one.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> takeDetour(const Task& task, const Outcome& failed) {
    if (!task.isDense() || !missesRegion(failed)) return std::nullopt;
    Outcome way = task.start;
    for (const double factor : tolerances::detourFactors) {
        Subproblem larger = Subproblem::smoothed(task.evaluator(), *task.method, factor * task.problem.eps());
        way = task.solve(larger, way);
        if (way.diverged) return std::nullopt;
    }
    return ifBetter(task.solve(task.problem, way), failed);
}

} // namespace

Remedy detourRemedy() {
    return {.name = "detour",
            .when = "A stage of SLSQP ends outside the region",
            .tries = "Comes down to ε again from 256 ε",
            .occasion = Occasion::FailedStage,
            .suits = Suits::KeptBranches,
            .mend = takeDetour};
}

} // namespace mpcc
