// mpcc FILE -AMPL: the way in which Pyomo, JuMP and AMPL call a solver.
#pragma once

#include "app/common/arguments.h"
#include "core/solver/continuation.h"

namespace mpcc {

/// Whether the arguments, without the program's name, are such a call.
bool isSolverCall(const std::vector<std::string>& words);

/// Solves FILE.nl and writes FILE.sol. It succeeds whenever that is written, however the run ended.
ExitStatus actAsSolver(const std::vector<std::string>& words, const RunContext& context);

} // namespace mpcc
