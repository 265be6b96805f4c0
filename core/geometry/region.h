// Sets of the plane described by conditions on functions, and their pictures.
#pragma once

#include "core/geometry/slice.h"
#include "core/geometry/tracer.h"

#include <map>

namespace mpcc {

/// sign · first − level, or smooth(first, second; eps), compared with 0.
struct Condition {
    const PlaneFunction* first = nullptr;
    double sign = 1;
    double level = 0;
    bool isEquality = false;
    const PlaneFunction* second = nullptr;
    const PairConstraint* smooth = nullptr;
    double eps = 0;

    Field field() const;
    /// Signed distances to the zero set in pixels, to first order; infinite where there is no value.
    Vector distances(const Viewport& viewport, const Polyline& pixels) const;
};

/// Holds where all the conditions of some alternative do.
using Clause = std::vector<std::vector<Condition>>;
/// The points where every clause holds.
using Region = std::vector<Clause>;

/// Draws regions in one viewport, and remembers the zero sets that do not depend on ε.
class RegionTracer {
public:
    explicit RegionTracer(const Viewport& viewport) : viewport_(viewport) {}

    /// Includes the places where the function touches zero without changing sign.
    Shape zeroSet(const Condition& condition);
    /// The region itself if it is thin, else its boundary. With `onlySmooth`, just the parts that a method adds.
    Shape outline(const Region& region, bool onlySmooth = false);
    /// Empty for a thin region.
    Area interior(const Region& region) const;
    /// Readies a zero set for drawing: few vertices, and none outside the viewport.
    void finish(Shape& shape) const;

private:
    Shape touchingSet(const Condition& condition) const;
    Vector violations(const Region& region, const Condition& generator, const Polyline& pixels) const;
    double noise() const;

    Viewport viewport_;
    std::map<const PlaneFunction*, Shape> zeroSets_;
};

} // namespace mpcc
