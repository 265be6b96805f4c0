// A figure as a camera sees it: shaded polygons from back to front, then lines and marks, each seen or hidden.
#pragma once

#include "core/geometry/shape.h"
#include "core/surface/camera.h"

#include <map>

namespace mpcc::surface {

struct Facet {
    Material material;
    int first; ///< among the drawing's corners
    int size;
    double light;  ///< from 0 to 1
    double height; ///< in the box, from 0 to 1
};

struct Lines {
    std::vector<Polyline> seen;
    std::vector<Polyline> hidden;
};

struct Spot {
    Symbol symbol;
    Point at;
    bool isHidden;
};

/// A tick's value or an axis's name. It belongs beside `at`, in the direction `outwards`.
struct Caption {
    std::string text;
    Point at;
    Point outwards;
};

struct DrawnAxis {
    Caption name;
    std::vector<Caption> ticks;
};

/// All in pixels.
struct Drawing {
    std::vector<Polyline> grid; ///< on the far walls, behind everything
    std::vector<Polyline> frame;
    std::vector<DrawnAxis> axes; ///< without one that is seen end on
    Polyline corners;
    std::vector<Facet> facets;
    std::map<Ink, Lines> lines;
    std::vector<Spot> spots;
};

/// `room` is for the box, without its labels. Ticks are about `tickGap` pixels apart.
Drawing draw(const Figure& figure, const Camera& camera, const Box& room, double tickGap = 70);

} // namespace mpcc::surface
