// A start can sit on a symmetry or a kink, or in a pocket from which the region cannot be reached.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> tryOtherStarts(const Task& task, const Outcome& failed) {
    if (!task.isDense() || isLarge(task.problem.model()) || task.isExpected(failed)) return std::nullopt;
    Random random(11);
    Outcome best = failed;
    for (const double spread : tolerances::startSpreads) {
        if (task.solver.isSettled(best) || (spread > tolerances::nearStart && best.kkt.feasible)) break;
        Vector moved = task.start.end();
        for (double& value : moved) value += spread * random.uniform(-1, 1) * std::max(1.0, std::abs(value));
        Outcome way = task.start;
        way.path.push_back(task.problem.clamped(moved));
        Outcome outcome = task.solve(task.problem, way);
        if (outcome.kkt.feasible || outcome.kkt.infeasibility <= tolerances::worthAJump * best.kkt.infeasibility)
            keepBetter(best, std::move(outcome));
    }
    return ifBetter(std::move(best), failed);
}

} // namespace

Remedy otherStartsRemedy() {
    return {.name = "other-starts",
            .when = "A stage of a small problem fails",
            .tries = "Up to six starts around its own",
            .occasion = Occasion::FailedStage,
            .mend = tryOtherStarts};
}

} // namespace mpcc
