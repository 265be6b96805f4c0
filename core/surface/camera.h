// From the unit cube to pixels, by parallel projection.
#pragma once

#include "core/geometry/viewport.h"
#include "core/surface/figure.h"

namespace mpcc::surface {

struct Camera {
    double azimuth = 30;   ///< of the eye, in degrees from the first axis towards the second
    double elevation = 25; ///< in degrees above the floor

    static Camera usualFor(const Figure& figure);
    /// The elevation stops at straight up and straight down.
    Camera turned(double round, double up) const;
    bool operator==(const Camera&) const = default;
};

class Projector {
public:
    /// The box keeps its size as it turns about the vertical, and stays inside `room`.
    Projector(const Camera& camera, Point3 proportions, const Box& room);

    /// Right, up and towards the eye, from the middle of the box, whose longest side is 1.
    Point3 toEye(Point3 unit) const {
        const Point3 p = unit - Point3{0.5, 0.5, 0.5};
        return {dot(p, right_), dot(p, up_), dot(p, towards_)};
    }
    Point toPixel(Point3 eye) const { return {centre_.x + scale_ * eye.x, centre_.y - scale_ * eye.y}; }
    Point pixelOf(Point3 unit) const { return toPixel(toEye(unit)); }
    /// Whether an axis comes nearer as it grows.
    bool approaches(int axis) const { return towards_[axis] > 0; }

private:
    Point3 right_;
    Point3 up_;
    Point3 towards_;
    Point centre_;
    double scale_;
};

} // namespace mpcc::surface
