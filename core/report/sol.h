// A run as the .sol file that Pyomo, JuMP and AMPL read back.
#pragma once

#include "core/language/nl/translation.h"
#include "core/solver/run.h"

namespace mpcc {

/// AMPL's solve_result_num.
enum class SolveCode { Solved = 0, Doubtful = 100, Infeasible = 200, Unbounded = 300, Limit = 400, Failure = 500 };

struct SolverAnswer {
    std::string message; ///< one or more lines, none of them empty
    SolveCode code = SolveCode::Failure;
    Vector duals;  ///< one for each row, or none when the point has no multipliers
    Vector values; ///< one for each column
    int objective = 0;
};

/// `solver` is the name and version with which the message begins.
SolverAnswer answerOf(const nl::File& file, const nl::Translation& translation, const Run& run,
                      std::string_view solver);

std::string solText(const nl::File& file, const SolverAnswer& answer);

} // namespace mpcc
