#include "core/report/marking.h"

#include "core/report/explain.h"

namespace mpcc {

std::string questionAbout(const Problem& problem, const Finding* probe) {
    if (!problem.hasObjective) return probe != nullptr ? "Is this point feasible?" : "Is there a feasible point?";
    return "Which is the strongest class of " +
           (probe != nullptr ? "the point " + describePoint(problem, probe->z, 4) : "the run's limit") + "?";
}

Marking markAnswer(const std::string& picked, const Run& run, const Finding* probe) {
    const std::optional<Verdict>& verdict = probe != nullptr ? probe->verdict : run.verdict;
    const bool hasPoint = verdict && (probe != nullptr || run.status == Status::Converged);
    const std::string label(hasPoint ? verdict->label() : "none");
    if (label == "undecided") return {std::nullopt, "You said " + picked + ". The class is undecided here."};
    if (label == picked) return {true, "✓ Right: you said " + picked + "."};
    const bool holdsToo = hasPoint && std::any_of(allClasses.begin(), allClasses.end(), [&](Stationarity kind) {
                              return nameOf(kind) == picked && verdict->holds(kind) == true;
                          });
    return {false, "✗ You said " + picked + (holdsToo ? ". That holds, but so does the stronger " + label + "." : ".")};
}

} // namespace mpcc
