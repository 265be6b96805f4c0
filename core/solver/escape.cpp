#include "core/solver/escape.h"

#include "core/solver/ending.h"
#include "core/solver/evidence.h"
#include "core/solver/tolerances.h"

namespace mpcc {
namespace {

/// A lower limit, or evidence that there is none.
std::optional<Ending> escapeAlong(Course& course, const Vector& trap, const BranchReport& way) {
    Evaluator& at = course.at;
    at.moveTo(trap);
    const double before = at.value(Model::f);
    const double gain = tolerances::escapeGain * std::max(std::abs(before), at.sensitivity(Model::f));
    Vector stepped = trap;
    addScaled(stepped, tolerances::escapeStep * reachOf(trap) / norm(way.direction), way.direction);
    Outcome outcome = joined({.path = {trap, stepped}}, course.solver.solveBranch(way.branch, stepped));

    auto ending = outcome.kkt.solved() ? std::nullopt : unbounded(course, way.branch, outcome);
    if (!ending) ending = converged(course, outcome);
    if (!ending || (ending->status != Status::Converged && ending->status != Status::Unbounded)) return std::nullopt;
    if (ending->status == Status::Converged) {
        at.moveTo(ending->point);
        if (!(at.value(Model::f) < before - gain)) return std::nullopt;
        ending->message = "The run went on along a descent direction from a limit that was no minimiser.";
    }
    course.record(way.branch, std::move(outcome), StageKind::Escape);
    return ending;
}

} // namespace

Ending escape(Course& course, Ending ending) {
    for (int round = 0; round < tolerances::mostEscapes && ending.status == Status::Converged; ++round) {
        const auto way = course.stop.requested() ? std::nullopt : ending.verdict->wayDown();
        auto lower = way ? escapeAlong(course, ending.point, *way) : std::nullopt;
        if (!lower) break;
        ending = std::move(*lower);
    }
    if (ending.status != Status::Converged) return ending;
    if (course.stop.cancelled()) return *interrupted(course);
    if (ending.verdict->holds(Stationarity::B) == false)
        ending.message += course.stop.expired() ? " The time limit ended the escape."
                                                : " No lower point was found along the descent direction.";
    return ending;
}

} // namespace mpcc
