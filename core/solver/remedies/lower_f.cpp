// Many points may violate an infeasible subproblem equally little; f chooses among them.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> lowerObjective(const Task& task, const Outcome& failed) {
    if (!task.isDense() || !task.isExpected(failed)) return std::nullopt;
    task.problem.moveTo(failed.end());
    const double least = task.problem.largestViolation();
    if (!std::isfinite(least)) return std::nullopt;
    Subproblem relaxed = task.problem.relaxedBy(tolerances::aboveLeastViolation * least);
    Outcome lowered = task.solve(relaxed, failed);
    if (!lowered.kkt.feasible || lowered.diverged) return std::nullopt;
    lowered.kkt = fitKkt(task.problem, lowered.end());
    return lowered;
}

} // namespace

Remedy lowerFRemedy() {
    return {.name = "lower-f",
            .when = "A stage of the printed form is infeasible",
            .tries = "Minimises f among the points of least violation",
            .occasion = Occasion::FailedStage,
            .mend = lowerObjective};
}

} // namespace mpcc
