// When the subproblems have become too hard, the branch that they point to is still an ordinary program.
#include "core/solver/ending.h"
#include "core/solver/evidence.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Ending> solveNearestBranch(Course& course) {
    const Branch branch = branchAt(course.at, course.last.end());
    return finishOnBranch(course, branch, course.solver.solveBranch(branch, course.z), branchRemedy().name);
}

} // namespace

Remedy branchRemedy() {
    return {.name = "branch",
            .when = "The run is stuck",
            .tries = "Solves on the nearest branch",
            .occasion = Occasion::StuckRun,
            .suits = Suits::KeptBranches,
            .rescue = solveNearestBranch};
}

} // namespace mpcc
