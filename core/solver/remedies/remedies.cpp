#include "core/solver/ending.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

/// The iterates that the two ways share are not the remedy's.
void adopt(const Remedy& remedy, std::optional<Outcome> found, Outcome& best) {
    if (!found) return;
    const auto parting = std::ranges::mismatch(found->path, best.path).in1;
    credit(*found, remedy.name, static_cast<int>(parting - found->path.begin()));
    best = std::move(*found);
}

} // namespace

std::span<const Remedy> remedies() {
    static const std::array table{roomRemedy(),        restartRemedy(),     leastViolationRemedy(), goOnRemedy(),
                                  otherSolverRemedy(), otherStartsRemedy(), lowerFRemedy(),         wideStartRemedy(),
                                  shortStepsRemedy(),  branchRemedy(),      otherBranchesRemedy(),  scholtesRemedy(),
                                  descendRemedy()};
    return table;
}

bool mayAct(const Remedy& remedy, const Options& options, const Method* method) {
    if (!options.allowsRemedy(remedy.name)) return false;
    if (method == nullptr) return remedy.suits == Suits::AnyProgram;
    if (remedy.suits == Suits::KeptBranches) return !method->keepsOnlyCorner;
    return remedy.suits != Suits::ThinRegions || method->hasThinParts;
}

void credit(Outcome& outcome, std::string_view remedy, int firstIterate) {
    if (std::ranges::count(outcome.remedies, remedy) == 0) outcome.remedies.push_back(remedy);
    if (outcome.firstRescued < 0 || firstIterate < outcome.firstRescued) outcome.firstRescued = firstIterate;
}

void applyRemedies(Occasion occasion, const Task& task, Outcome& best) {
    for (const Remedy& remedy : remedies())
        if (remedy.occasion == occasion && !task.solver.isSettled(best) &&
            mayAct(remedy, task.solver.options(), task.method))
            adopt(remedy, remedy.mend(task, best), best);
}

void applyRemedies(const Look& look, Outcome& solved) {
    for (const Remedy& remedy : remedies())
        if (remedy.occasion == Occasion::SolvedStage && mayAct(remedy, look.solver.options(), &look.method))
            adopt(remedy, remedy.improve(look, solved), solved);
}

std::optional<Ending> rescueRun(Course& course) {
    for (const Remedy& remedy : remedies()) {
        if (remedy.occasion != Occasion::StuckRun || !course.mayGoOn() ||
            !mayAct(remedy, course.options, &course.method))
            continue;
        if (auto ending = remedy.rescue(course)) return ending;
    }
    return std::nullopt;
}

} // namespace mpcc
