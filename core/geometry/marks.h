// What a run adds to a picture of the plane, and where that picture looks. All in world coordinates.
#pragma once

#include "core/geometry/shape.h"
#include "core/geometry/slice.h"
#include "core/study/probe.h"
#include "core/study/solution.h"

namespace mpcc {

/// With one variable, the height is the objective.
Point project(Axes axes, const Vector& z, double objective);
/// `base` moved to a point of the plane, with its helper variables following.
Vector lift(const Model& model, Axes axes, Vector base, Point point);
/// One point for each position of the timeline.
Polyline projectedPath(const Solution& solution, Axes axes);
/// A path up to a position, which need not be whole.
Polyline pathUpTo(const Polyline& path, double position);

/// What a view shows, whatever its size.
struct Framing {
    Box box{{-1, -1}, {1, 1}};
    bool equalScale = true;

    Viewport viewport(double width, double height) const;
    bool operator==(const Framing&) const = default;
};

/// The problem's `view` where it gives one, else a box around the run. Scales are equal unless the box is far from
/// square. With `wholeRun`, a `view` that misses the start or the limit is passed over.
Framing framingFor(const Solution& solution, Axes axes, bool wholeRun = false);

/// A point of the plane where both functions of a pair vanish.
struct Corner {
    Point at;
    Point bulge; ///< the step from it at which G = H = 1, to first order
    double unit; ///< a length that is large enough to show G and H change by 1
};

/// In a plane that is the whole space, only corners that belong to F count.
std::optional<Corner> nearestCorner(const Slice& slice, Point to);
/// A box about the corner that shrinks with ε, so that the bulge keeps its size.
Box boxAtCorner(const Corner& corner, double eps);
/// The lens on a corner, unless it is turned off, has no room, or would hardly magnify.
std::optional<Viewport> lensAt(const Corner& corner, double eps, const Viewport& view, const Layers& layers);
/// The ε of the earlier stages whose boundaries can be told apart at this scale, the latest first.
Vector earlierEps(const Run& run, double eps, double unit, const Viewport& viewport);
/// The ε whose boundaries an overview nests around its own, the smallest first.
inline Vector multiplesOfEps(double eps) {
    return {2 * eps, 4 * eps};
}
/// A box that shrinks with ε about the iterate, and holds the corner if the iterate is near it.
Box boxFollowing(const std::optional<Corner>& corner, Point iterate, double eps);

struct Arrow {
    enum class Role { Objective, Pair, Constraint, Descent };
    Role role;
    std::string label;
    Point vector;
};

/// ∇f and the terms that add up to it, then the descent direction, if any.
std::vector<Arrow> arrowsAt(const Model& model, Axes axes, const Finding& finding);

/// The values of the functions at a point, for the read-out under the cursor.
std::string valuesAt(const Model& model, Axes axes, const Vector& z, const Method& method, double eps);

} // namespace mpcc
