// What the pictures of a sweep show, in the units of the params and the variables.
#pragma once

#include "core/geometry/shape.h"
#include "core/geometry/slice.h"
#include "core/sweep/class_map.h"
#include "core/sweep/line.h"

namespace mpcc::sweep {

/// Quantities against the param. A curve has a gap wherever a run failed or its value jumps.
struct Curves {
    std::vector<std::string> names;
    std::vector<Shape> shapes;
    Box box;
    int leftOut = 0; ///< more curves, for which there is no room
};

struct Band {
    double from;
    double to;
    State state;
};

struct TracePiece {
    State state;
    Shape shape;
};

struct LineFigure {
    std::vector<Band> bands;
    std::vector<Change> changes;
    Curves objective;
    Curves multipliers; ///< those that are not zero throughout
    std::vector<TracePiece> trace;
    std::vector<Polyline> leaps;                ///< from the limit before each jump to the one after
    std::vector<std::pair<double, Point>> ends; ///< of the trace, with the param's values there
    std::optional<Box> traceBox;
};

/// `problem` names the variables and multipliers. `hidesClasses` leaves out all that would give a class away.
LineFigure figureOf(const Line& line, const Problem& problem, Axes axes, bool hidesClasses);

struct MapRegion {
    State state;
    std::vector<Box> boxes;
    Point middle; ///< the centre of the largest square of its cells
    Point room;   ///< the size of that square
};

struct MapFigure {
    Box box;
    std::vector<MapRegion> regions;
    std::vector<Polyline> borders; ///< between regions that have the same name, and differ in their active sets
};

MapFigure figureOf(const ClassMap& map, bool hidesClasses);

/// The state without its class, and without the check of a reply.
State withoutClass(State state);
/// At most about `most` round values in a range.
Vector ticksIn(double low, double high, int most);

} // namespace mpcc::sweep
