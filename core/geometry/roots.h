// The tracer's searches along segments. Positions are in pixels.
#pragma once

#include "core/geometry/tracer.h"

namespace mpcc {

struct Sample {
    Point at;
    double value = 0;
};

struct Bracket {
    Sample a;
    Sample b;
    Point root{};
    bool isRoot = true; ///< false when the sign changes across a pole or a jump

    bool changesSign() const { return (a.value > 0) != (b.value > 0); }
    /// Where the straight line between the ends is zero; the middle when that says nothing.
    Point interpolated() const;
};

/// Sets `root` and `isRoot` of each, evaluating them together.
void refineRoots(const Field& field, const Viewport& viewport, std::vector<Bracket>& brackets, bool keepJumps);

/// The last point with a value, on the way from `inside` to a point without one.
Sample edgeOfDomain(const Field& field, const Viewport& viewport, Sample inside, Point outside);

/// Adds vertices where a chord cuts off a corner.
void sharpenCorners(const Field& field, const Viewport& viewport, std::vector<Polyline>& curves);

} // namespace mpcc
