// The set of all (u, v) that one pair can have in some multiplier vector: a convex polygon, segment or point.
#pragma once

#include "core/base/point.h"
#include "core/model/model.h"

namespace mpcc {

/// Its corners in order, cut off where |u| or |v| exceeds `reach`. Empty when there are no multipliers, and also when
/// the problem has more than 120 variables. Other pairs' multipliers may have any sign.
std::vector<Point> admissibleMultipliers(const Model& model, const Vector& z, int pair, double reach, double tolerance);

} // namespace mpcc
