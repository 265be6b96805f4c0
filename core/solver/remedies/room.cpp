// An interior-point method crawls along the thin parts of a Chen–Wan region.
#include "core/solver/remedies/definitions.h"

namespace mpcc {

double roomFor(const StageSolver& solver, const Backend& backend, const Method& method, double eps) {
    const bool applies = &backend != &slsqp() && solver.evaluator().model().pairCount() > 0 &&
                         mayAct(roomRemedy(), solver.options(), &method);
    return applies ? tolerances::interiorRoom * eps : 0;
}

Remedy roomRemedy() {
    return {.name = "room",
            .when = "Ipopt solves a stage whose region has thin parts",
            .tries = "The smoothed constraint is widened by 0.1 ε",
            .occasion = Occasion::BeforeSolve,
            .suits = Suits::ThinRegions};
}

} // namespace mpcc
