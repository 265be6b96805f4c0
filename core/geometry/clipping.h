// The parts of curves where further conditions hold: pieces with exact ends, and the lone points where they only touch.
#pragma once

#include "core/geometry/shape.h"

#include <functional>

namespace mpcc {

/// How many pixels each point is from meeting the conditions; 0 or less where it meets them.
using Violation = std::function<Vector(const Polyline& points)>;

/// `noise` is the violation, in pixels, that rounding alone can cause at a vertex.
Shape keepWhere(const Shape& shape, const Violation& violation, double noise);

} // namespace mpcc
