// Everything that a picture of the plane shows, as polylines in pixels.
#pragma once

#include "core/geometry/region.h"

namespace mpcc {

struct Contour {
    double level;
    std::vector<Polyline> curves;
    std::optional<Point> labelAt;
};

struct NamedCurve {
    int function; ///< its index in the model
    bool isEquality;
    Shape shape;
};

/// What ε does not change.
struct Backdrop {
    std::vector<Contour> contours;
    Shape graph; ///< of the objective, with one variable
    std::vector<NamedCurve> constraints;
    Area undefinedArea;
    Shape feasible;
    Area feasibleArea;
};

struct Smoothing {
    Area area;      ///< Fε
    Shape boundary; ///< of Fε, or all of it where it is thin
    Shape phi;      ///< Φε = 0, in the Chen–Wan forms
};

class Scene {
public:
    Scene(std::shared_ptr<const Slice> slice, const Viewport& viewport)
        : slice_(std::move(slice)), viewport_(viewport), tracer_(viewport) {}

    const Slice& slice() const { return *slice_; }
    const Viewport& viewport() const { return viewport_; }

    Backdrop backdrop(const Vector& contourLevels);
    Smoothing smoothing(const Method& method, double eps);
    /// The part of Fε's boundary that the method adds. Remembered, since earlier stages' are drawn again and again.
    const Shape& bulge(const Method& method, double eps);
    /// G = 0 and H = 0 of a pair.
    Shape pairCurves(int pair);

private:
    void addSets(Backdrop& backdrop);
    Region ordinaryRegion() const;
    Region feasibleRegion() const;
    Region smoothedRegion(const Method& method, double eps) const;
    Region onGraph(Region region) const;
    Area undefinedArea() const;

    std::shared_ptr<const Slice> slice_;
    Viewport viewport_;
    RegionTracer tracer_;
    std::map<std::pair<const Method*, double>, Shape> bulges_;
};

/// About ten round values of the objective that are spread evenly over the picture.
Vector contourLevels(const Slice& slice, const Viewport& viewport);
/// The same, from values at evenly spread points.
Vector roundLevels(Vector values);

} // namespace mpcc
