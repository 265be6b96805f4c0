// SLSQP gives up on a long way down, as on an unbounded problem, when its scaling no longer fits.
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

std::optional<Outcome> goOn(const Task& task, const Outcome& failed) {
    if (!task.isDense() || missesRegion(failed)) return std::nullopt;
    Outcome best = failed;
    for (int round = 0; round < tolerances::mostRestarts && !task.solver.isSettled(best); ++round) {
        const double before = best.objective;
        keepBetter(best, task.attempt(best, {.variant = 1}));
        if (!(best.objective < before - tolerances::clearGain * std::abs(before))) break;
    }
    return ifBetter(std::move(best), failed);
}

} // namespace

Remedy goOnRemedy() {
    return {.name = "go-on",
            .when = "SLSQP stops inside the region, short of a solution",
            .tries = "Restarts from there for as long as f falls",
            .occasion = Occasion::FailedSolve,
            .suits = Suits::AnyProgram,
            .mend = goOn};
}

} // namespace mpcc
