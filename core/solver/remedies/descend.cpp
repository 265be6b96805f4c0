// A slope that is tiny beside the others is lost on a back end, but the verdict still finds its direction.
#include "core/solver/ending.h"
#include "core/solver/evidence.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

/// Doubles the step for as long as f falls. Nothing unless a constraint or a rise of f ends the way: where f only
/// levels off, as e⁻ˣ does, there is no minimiser to go to.
std::optional<Vector> searchAlong(Course& course, const BranchReport& way) {
    Subproblem problem = Subproblem::onBranch(course.at, way.branch);
    problem.moveTo(course.z);
    double lowest = problem.objective();
    std::optional<Vector> best;
    const double firstStep = tolerances::escapeStep * reachOf(course.z);
    for (int doublings = 0; std::ldexp(firstStep, doublings) < divergence; ++doublings) {
        Vector ahead = course.z;
        addScaled(ahead, std::ldexp(firstStep, doublings), way.direction);
        const auto z = project(problem, ahead, course.options.tolerance, course.stop);
        if (!z || (best && relativeDistance(*best, *z) < tolerances::clearViolation)) return best;
        problem.moveTo(*z);
        if (problem.objective() > lowest) return best;
        if (problem.objective() == lowest) break;
        lowest = problem.objective();
        best = z;
    }
    return std::nullopt;
}

std::optional<Ending> descend(Course& course) {
    for (int round = 0; round < tolerances::mostDescents && course.mayGoOn(); ++round) {
        const auto verdict = course.classifyAt(course.z);
        const auto way = verdict && verdict->holds(Stationarity::W) == false ? verdict->wayDown() : std::nullopt;
        const auto lower = way ? searchAlong(course, *way) : std::nullopt;
        if (!lower) break;
        Outcome outcome = joined({.path = {course.z, *lower}}, course.solver.solveBranch(way->branch, *lower));
        if (auto ending = finishOnBranch(course, way->branch, std::move(outcome), descendRemedy().name)) return ending;
    }
    return std::nullopt;
}

} // namespace

Remedy descendRemedy() {
    return {.name = "descend",
            .when = "The run is stuck at a feasible point without multipliers",
            .tries = "Searches along its descent direction, and solves on that branch",
            .occasion = Occasion::StuckRun,
            .suits = Suits::KeptBranches,
            .rescue = descend};
}

} // namespace mpcc
