// Far from the corner φε hardly feels the larger of G and H, so a stage cannot trade one for the other. A product can.
#include "core/solver/ending.h"
#include "core/solver/evidence.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Ending> followProducts(Course& course) {
    const Method& products = *findMethod("scholtes");
    if (&course.method == &products || course.model.pairCount() == 0 || course.isOnBranch(course.z))
        return std::nullopt;
    Outcome way{.path = {course.z, course.start}};
    for (const double eps : tolerances::scholtesEps) {
        Outcome next = course.solver.solvePlainly(products, eps, way.end());
        if (next.diverged) continue;
        if (missesRegion(next)) return std::nullopt;
        way = joined(way, std::move(next));
    }
    const Branch branch = branchAt(course.at, way.end());
    return finishOnBranch(course, branch, joined(way, course.solver.solveBranch(branch, way.end())),
                          scholtesRemedy().name);
}

} // namespace

Remedy scholtesRemedy() {
    return {.name = "scholtes",
            .when = "The run is stuck at an infeasible point",
            .tries = "Follows Scholtes's relaxation from the start, and solves on the branch that it finds",
            .occasion = Occasion::StuckRun,
            .suits = Suits::KeptBranches,
            .rescue = followProducts};
}

} // namespace mpcc
