// Outside the region SLSQP can meet linearised constraints that contradict each other, and stops there.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> reachRegionFirst(const Task& task, const Outcome& failed) {
    if (!task.isDense() || !missesRegion(failed)) return std::nullopt;
    Outcome best = task.attempt(failed, {.leastViolation = true});
    if (!missesRegion(best)) keepBetter(best, task.attempt(best, {.variant = 3}));
    return ifBetter(std::move(best), failed);
}

} // namespace

Remedy leastViolationRemedy() {
    return {.name = "least-violation",
            .when = "SLSQP ends outside the region",
            .tries = "Minimises the violation, and then f from there",
            .occasion = Occasion::FailedSolve,
            .suits = Suits::AnyProgram,
            .mend = reachRegionFirst};
}

} // namespace mpcc
