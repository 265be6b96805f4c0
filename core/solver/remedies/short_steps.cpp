// A stage that jumps to another branch may have been thrown there because ε fell too far at once.
#include "core/solver/evidence.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> takeShortSteps(const Look& look, const Outcome& solved) {
    Evaluator& at = look.solver.evaluator();
    const Vector& start = solved.path.front();
    if (!look.previousEps || look.eps > tolerances::steepFall * *look.previousEps) return std::nullopt;
    if (at.model().pairCount() < 2 || isLarge(at.model())) return std::nullopt;
    if (relativeDistance(start, solved.end()) < tolerances::longStep) return std::nullopt;
    at.moveTo(start);
    const bool wasUndecided = at.maxViolation() > look.eps;
    if (!wasUndecided && branchAt(at, start) == branchAt(at, solved.end())) return std::nullopt;
    return comeDown(look, {.path = {start}}, *look.previousEps * std::cbrt(look.eps / *look.previousEps), 2, solved);
}

} // namespace

Remedy shortStepsRemedy() {
    return {.name = "short-steps",
            .when = "A later stage of a small problem with several pairs jumps, and chooses or changes its branch",
            .tries = "Lowers ε in three steps; kept if f ends lower",
            .occasion = Occasion::SolvedStage,
            .suits = Suits::KeptBranches,
            .improve = takeShortSteps};
}

} // namespace mpcc
