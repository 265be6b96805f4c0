// A shadow, ready to be drawn. core/shadow makes it and Picture shows it. All in world coordinates.
#pragma once

#include "core/geometry/marks.h"
#include "core/geometry/scene.h"

namespace mpcc {

struct Shadow;

struct Silhouette {
    std::vector<Polyline> curves{};
    Area regions{};
    std::vector<Point> points{};
};

/// What a picture needs the shadows for.
struct ShadowOrder {
    SolutionPointer solution;
    Axes axes;
    Viewport viewport;
    double eps = 1;
    Layers layers;
    bool overview = false;

    bool operator==(const ShadowOrder&) const = default;
};

/// The objective along F, where that is a curve.
struct Profile {
    struct Sample {
        Point at;    ///< in the plane
        Point graph; ///< how far along, and f
    };
    /// What tells how far along a point is: an axis if the curves are graphs over it.
    enum class Along { X, Y, Length };
    Along along = Along::X;
    std::vector<std::vector<Sample>> curves;
    std::vector<Point> kinks; ///< on the graph, where a pair is biactive

    double howFar(Point at) const;
};

/// The sets in one pane.
struct ProjectedSets {
    Silhouette feasible;
    Silhouette biactive;
    Silhouette smoothed;
    std::vector<Silhouette> history; ///< of earlier stages, the latest first
};

struct Projection {
    ShadowOrder order;
    std::shared_ptr<const Shadow> shadow; ///< of F, with the full points above it
    ProjectedSets sets;
    std::vector<Contour> contours; ///< of f with the other variables solved for, where the axes determine them
    Profile profile;
    std::optional<Corner> corner; ///< the biactive point nearest to the run's end
    std::optional<Viewport> lens;
    ProjectedSets inLens;
    std::string caveat; ///< what may be missing, in a sentence
    bool isFinal = false;
};

bool isTooLargeForShadow(const Model& model);
bool dependsOnlyOn(const Model& model, int function, Axes axes);
/// The functions that involve no other variable, and so look the same above every point of the plane. Sides of pairs
/// become inequalities, and any other objective becomes 0.
Problem partOnAxes(const Model& model, Axes axes);

Shape outlineInPixels(const Silhouette& silhouette, const Viewport& viewport);
Area areaInPixels(const Silhouette& silhouette, const Viewport& viewport);
std::vector<Contour> contoursInPixels(std::vector<Contour> contours, const Viewport& viewport);
bool encloses(const Area& area, Point point);

/// A profile in the pixels of its own small plot.
struct ProfilePane {
    Box range; ///< of the graph itself
    Viewport viewport{};
    Shape graph{};
    std::vector<Point> kinks{};
    std::optional<Point> iterate{};
    std::optional<Point> probe{};
    std::string along{};
};

std::optional<ProfilePane> profilePane(const Profile& profile, double width, double height);

} // namespace mpcc
