// Curves and points, in pixels.
#pragma once

#include "core/geometry/viewport.h"

namespace mpcc {

using Polyline = std::vector<Point>;
/// Closed polylines, filled by the even–odd rule.
using Area = std::vector<Polyline>;

struct Shape {
    std::vector<Polyline> curves;
    std::vector<Point> points;

    bool isEmpty() const { return curves.empty() && points.empty(); }
    void append(Shape other);
    /// Drops points that lie on a curve or on one another.
    void dropCoveredPoints();
    /// The nearest point of the shape, but a curve's end or a lone point wherever one is within `cornerReach`.
    std::optional<Point> snap(Point to, double cornerReach) const;
};

/// Drops vertices, moving no part of any curve by more than a tenth of a pixel.
void simplify(std::vector<Polyline>& curves);
/// Cuts off what lies outside the box, so that a picture needs no clipping, which SVG export lacks.
void clipCurves(std::vector<Polyline>& curves, const Box& box);
void clipShape(Shape& shape, const Box& box);
void clipArea(Area& area, const Box& box);
/// The parts of a polyline inside a box.
std::vector<Polyline> clipToBox(const Polyline& line, const Box& box);

} // namespace mpcc
