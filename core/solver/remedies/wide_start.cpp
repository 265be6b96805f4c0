// When the start says little and ε smooths nothing, chance decides which local solution the first stage reaches.
#include "core/solver/remedies/definitions.h"
#include "core/stationarity/activity.h"

namespace mpcc {
namespace {

bool breaksAnEquality(Evaluator& at, const Vector& z) {
    at.moveTo(z);
    for (int i = 0; i < at.model().equalityCount(); ++i)
        if (std::abs(relativeValue(at, at.model().h(i), tolerances::clearViolation)) > tolerances::brokenEquality)
            return true;
    return false;
}

std::optional<Outcome> startWide(const Look& look, const Outcome& solved) {
    Evaluator& at = look.solver.evaluator();
    const Model& model = at.model();
    if (look.previousEps || model.equalityCount() == 0) return std::nullopt;
    Vector travelled = solved.end();
    addScaled(travelled, -1, solved.path.front());
    if (norm(travelled) < tolerances::longWay * norm(solved.end()) || !breaksAnEquality(at, solved.path.front()))
        return std::nullopt;

    at.moveTo(solved.end());
    double size = 0;
    for (int function = model.G(0); function < model.functionCount(); ++function)
        size = std::max(size, at.value(function));
    if (size < tolerances::unsmoothed * look.eps) return std::nullopt;
    const double widest = pi * size; // the tip of a Chen–Wan bulge is at ε/π
    const double steps = std::min(tolerances::mostWideSteps, std::ceil(std::log10(widest / look.eps)));
    return comeDown(look, solved, widest, static_cast<int>(steps), solved);
}

} // namespace

Remedy wideStartRemedy() {
    return {.name = "wide-start",
            .when = "The start breaks an equality, and the first stage ends far off, where G and H dwarf ε",
            .tries = "Comes down from an ε of their size; kept if f ends lower",
            .occasion = Occasion::SolvedStage,
            .suits = Suits::KeptBranches,
            .improve = startWide};
}

} // namespace mpcc
