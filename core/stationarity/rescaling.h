// A problem in other units.
#pragma once

#include "core/stationarity/activity.h"

namespace mpcc {

/// A unit of at most 1 for each variable, in which no slope hides another. None when the user's units serve.
Vector unitsForHiddenSlopes(Evaluator& at, const Activity& activity, const Multipliers& multipliers);

/// The problem in t, where z = origin + units · t. Its multipliers are the same.
Problem inUnits(const Problem& problem, const Vector& origin, const Vector& units);

/// Turns a direction in t into one of length 1 in z.
void toOwnUnits(Vector& direction, const Vector& units);

} // namespace mpcc
