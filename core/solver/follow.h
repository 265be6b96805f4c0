// The follow-kkt option. A limit that is only C-stationary is approached along saddle points of the subproblems, from
// which rounding throws a minimiser. Newton's method on the KKT equations stays on them.
#pragma once

#include "core/solver/stage_solver.h"

namespace mpcc {

/// Carries a solved stage's KKT point from one ε to a smaller one. Nothing when its active set changes on the way.
std::optional<Outcome> followKktPoint(Evaluator& evaluator, const Method& method, const Outcome& solved, double fromEps,
                                      double toEps, const Stop& stop);

} // namespace mpcc
