// Checks of a search's findings against the definitions. They use the raw gradients and none of the search's algebra.
#pragma once

#include "core/stationarity/balance.h"

namespace mpcc {

/// `allowance` bounds the length of ∇f + ∇g λ + ∇h μ − ∇G u − ∇H v.
bool provesClass(const Evaluator& at, const Activity& activity, const Multipliers& multipliers, Stationarity kind,
                 double allowance);

/// Whether f falls along a direction of length 1 that keeps the linearised constraints, complementarity included.
bool provesDescent(Evaluator& at, const Activity& activity, const Vector& direction, double tolerance);

/// The same two checks, with lengths measured in balanced variables.
bool provesClass(const Evaluator& at, const Activity& activity, const Multipliers& multipliers, Stationarity kind,
                 double allowance, const Scales& scales);
bool provesDescent(Evaluator& at, const Activity& activity, const Vector& direction, double tolerance,
                   const Scales& scales);

} // namespace mpcc
