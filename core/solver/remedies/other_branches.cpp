// F can be in pieces, and the stages may have led to a branch that has no feasible point.
#include "core/solver/ending.h"
#include "core/solver/evidence.h"
#include "core/solver/remedies/definitions.h"

#include <bit>
#include <numeric>

namespace mpcc {
namespace {

std::optional<Ending> tryOtherBranches(Course& course) {
    const int pairs = course.model.pairCount();
    if (pairs > tolerances::mostPairsToEnumerate || course.isOnBranch(course.z)) return std::nullopt;
    const Branch nearest = branchAt(course.at, course.z);
    const Vector from = course.isFarOut(course.z) ? course.start : course.z;
    std::vector<unsigned> flips(1U << pairs);
    std::iota(flips.begin(), flips.end(), 0U);
    std::ranges::stable_sort(flips, {}, [](unsigned set) { return std::popcount(set); });
    for (const unsigned set : flips) {
        if (!course.mayGoOn()) break;
        Branch branch = nearest;
        for (int i = 0; i < pairs; ++i)
            if ((set >> i & 1U) != 0) branch[i] = branch[i] == Held::G ? Held::H : Held::G;
        Outcome outcome = course.solver.solveBranch(branch, from, true);
        if (from != course.z) outcome = joined({.path = {course.z, from}}, std::move(outcome));
        if (auto ending = finishOnBranch(course, branch, std::move(outcome), otherBranchesRemedy().name)) return ending;
    }
    return std::nullopt;
}

} // namespace

Remedy otherBranchesRemedy() {
    return {.name = "other-branches",
            .when = "The run is stuck at an infeasible point, with at most six pairs",
            .tries = "Solves on every branch, nearest first, until one ends the run",
            .occasion = Occasion::StuckRun,
            .suits = Suits::KeptBranches,
            .rescue = tryOtherBranches};
}

} // namespace mpcc
