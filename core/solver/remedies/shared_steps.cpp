// The steps that several remedies take.
#include "core/solver/ending.h"
#include "core/solver/evidence.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {

std::optional<Outcome> comeDown(const Look& look, Outcome way, double fromEps, int steps, const Outcome& solved) {
    Evaluator& at = look.solver.evaluator();
    const Branch known = branchAt(at, solved.end());
    for (int step = steps; step >= 0; --step) {
        const double eps = look.eps * std::pow(fromEps / look.eps, static_cast<double>(step) / steps);
        Outcome next = look.solver.solvePlainly(look.method, eps, way.end());
        if (next.diverged || branchAt(at, next.end()) == known) return std::nullopt;
        way = joined(way, std::move(next));
    }
    const double gain = tolerances::clearGain * std::max(std::abs(solved.objective), at.sensitivity(Model::f));
    return way.kkt.solved() && way.objective < solved.objective - gain ? std::optional(std::move(way)) : std::nullopt;
}

std::optional<Ending> finishOnBranch(Course& course, const Branch& branch, Outcome outcome, std::string_view remedy) {
    credit(outcome, remedy, 1);
    auto ending = outcome.kkt.solved() ? std::nullopt : unbounded(course, branch, outcome);
    if (!ending && (outcome.diverged || !course.isOnBranch(outcome.end()))) {
        course.hasEmptyBranch = course.hasEmptyBranch || !course.feasiblePointOn(branch);
        return std::nullopt;
    }
    const bool stoodStill = relativeDistance(course.last.path.front(), course.z) < tolerances::jump &&
                            relativeDistance(course.z, outcome.end()) < tolerances::standingStill;
    course.record(branch, std::move(outcome), StageKind::Branch);
    return ending ? ending : converged(course, course.last, stoodStill);
}

} // namespace mpcc
