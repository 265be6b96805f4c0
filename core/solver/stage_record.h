// From a solver's outcome to the stage that users see.
#pragma once

#include "core/solver/run.h"
#include "core/solver/stage_solver.h"

namespace mpcc {

/// All but the stage's kind, ε and evaluations. `wasStopped` says that a cancel or the time limit cut the solve short.
Stage describeStage(Subproblem& problem, const Outcome& outcome, const Method& method, bool wasStopped);

} // namespace mpcc
