// Residuals are measured against ‖∇f‖, so one steep variable can hide the whole slope of another, as in 10⁸ x − y.
#pragma once

#include "core/stationarity/activity.h"

namespace mpcc {

/// Checks each variable's row of the stationarity equation against that row's own terms. If one fails badly, returns a
/// unit of at most 1 for each variable, in which no row outweighs it. Else, and above 32 variables, returns none.
Vector unitsForHiddenSlopes(Evaluator& at, const Activity& activity, const Multipliers& multipliers);

/// The problem in t, where z = origin + units · t. Its multipliers are the same.
Problem inUnits(const Problem& problem, const Vector& origin, const Vector& units);

/// Turns a direction in t into one of length 1 in z.
void toOwnUnits(Vector& direction, const Vector& units);

} // namespace mpcc
