// A back end often fails through its own state: a spoilt Hessian estimate, or a scaling that does not fit.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> restart(const Task& task, const Outcome& failed) {
    const bool isDense = task.isDense();
    Outcome best = failed;
    for (const int variant : {1, 2}) {
        const bool willDo = !isDense && task.method != nullptr && best.kkt.residual() < tolerances::warmStart;
        if (willDo || task.solver.isSettled(best)) break;
        keepBetter(best, task.attempt(isDense && variant == 1 ? best : task.start, {.variant = variant}));
    }
    return ifBetter(std::move(best), failed);
}

} // namespace

Remedy restartRemedy() {
    return {.name = "restart",
            .when = "A solve fails",
            .tries = "The same back end twice more, with other settings",
            .occasion = Occasion::FailedSolve,
            .suits = Suits::AnyProgram,
            .mend = restart};
}

} // namespace mpcc
