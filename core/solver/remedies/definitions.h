// The functions that define the remedies, and what they share. Other folders reach them through remedies().
#pragma once

#include "core/solver/remedies/remedy.h"
#include "core/solver/tolerances.h"

namespace mpcc {

Remedy roomRemedy();
Remedy restartRemedy();
Remedy leastViolationRemedy();
Remedy goOnRemedy();
Remedy otherSolverRemedy();
Remedy otherStartsRemedy();
Remedy lowerFRemedy();
Remedy wideStartRemedy();
Remedy shortStepsRemedy();
Remedy branchRemedy();
Remedy otherBranchesRemedy();
Remedy scholtesRemedy();
Remedy descendRemedy();

/// Whether the options allow the remedy, and it suits the method, which is null on a branch.
bool mayAct(const Remedy& remedy, const Options& options, const Method* method);
/// Notes that a remedy made the outcome's iterates from this one on.
void credit(Outcome& outcome, std::string_view remedy, int firstIterate);
/// What `room` adds to the right side of the method's constraint.
double roomFor(const StageSolver& solver, const Backend& backend, const Method& method, double eps);

inline bool missesRegion(const Outcome& outcome) {
    return outcome.kkt.infeasibility > tolerances::nearRegion;
}

inline std::optional<Outcome> ifBetter(Outcome found, const Outcome& known) {
    return isBetter(found, known) ? std::optional(std::move(found)) : std::nullopt;
}

/// Goes on from `way` through `steps` larger values of ε. Nothing unless it ends on another branch, clearly lower.
std::optional<Outcome> comeDown(const Look& look, Outcome way, double fromEps, int steps, const Outcome& solved);
/// Takes a solve on a branch as the run's next stage if it found feasible points, and ends the run if they allow it.
std::optional<Ending> finishOnBranch(Course& course, const Branch& branch, Outcome outcome, std::string_view remedy);

} // namespace mpcc
