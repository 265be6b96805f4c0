// Whether a point is a local minimiser. It is one exactly when it is one on every branch through it.
//
// On a branch with KKT multipliers, positive curvature of the Lagrangian on the critical cone is sufficient. Negative
// curvature, or the lack of multipliers, rules a minimiser out only under a constraint qualification.
#pragma once

#include "core/stationarity/search.h"

namespace mpcc {

/// Fills in `secondOrder` and `branches` of a verdict whose first-order part is done.
/// `strong` holds the system's solution that proves S, or is empty.
void testSecondOrder(Evaluator& at, const MultiplierSystem& system, MultiplierSearch& search, const Vector& strong,
                     Verdict& verdict);

} // namespace mpcc
