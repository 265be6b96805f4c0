// Where a function of the plane changes sign.
//
// Interval arithmetic discards the blocks of pixels that the curve cannot enter. The rest are sampled in batches on a
// lattice, each crossing is refined to a root, and sharp turns are subdivided.
#pragma once

#include "core/expression/interval.h"
#include "core/geometry/shape.h"

#include <functional>

namespace mpcc {

/// A function of world coordinates.
struct Field {
    std::function<void(const Vector& x, const Vector& y, Vector& values)> sample;
    /// Only the signs of the bounds are used.
    std::function<Interval(const Box& box)> range;
};

struct TraceOptions {
    double step = 2;        ///< of the lattice, in pixels
    bool keepJumps = false; ///< count a change of sign across a pole or a jump too
    bool sharpen = true;
};

/// Curves have a vertex at least every 1.5 steps, and reach a little beyond the viewport.
std::vector<Polyline> traceZeroCurves(const Field& field, const Viewport& viewport, const TraceOptions& options = {});

/// Where the field is at most 0. Parts thinner than two pixels may be missed; their outlines are drawn as curves.
Area traceArea(const Field& field, const Viewport& viewport);

/// The field at points given in pixels.
Vector sampleAtPixels(const Field& field, const Viewport& viewport, const Polyline& points);

} // namespace mpcc
