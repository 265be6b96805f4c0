// What a Surface view shows, before it is turned: faces, lines and marks in the unit cube.
#pragma once

#include "core/base/numbers.h"

#include <array>

namespace mpcc::surface {

struct Point3 {
    double x = 0;
    double y = 0;
    double z = 0;

    double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    double& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
    bool operator==(const Point3&) const = default;
};

inline Point3 operator+(Point3 a, Point3 b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Point3 operator-(Point3 a, Point3 b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Point3 operator*(double factor, Point3 a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}
inline double dot(Point3 a, Point3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Point3 cross(Point3 a, Point3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Point3 a) {
    return std::sqrt(dot(a, a));
}
inline Point3 between(Point3 a, Point3 b, double fraction) {
    return a + fraction * (b - a);
}

using Chain = std::vector<Point3>;

/// The ranges of the three axes.
struct Box3 {
    Point3 low;
    Point3 high{1, 1, 1};

    Point3 toUnit(Point3 p) const {
        return {(p.x - low.x) / (high.x - low.x), (p.y - low.y) / (high.y - low.y), (p.z - low.z) / (high.z - low.z)};
    }
    Point3 toWorld(Point3 p) const {
        return low + Point3{p.x * (high.x - low.x), p.y * (high.y - low.y), p.z * (high.z - low.z)};
    }
    bool operator==(const Box3&) const = default;
};

/// A face's place in a rectilinear grid. No face leaves its cell, so the cells give the order of depth.
using Cell = std::array<int, 3>;

enum class Material {
    Graph,    ///< of f, or of the violation
    Minimum,  ///< min(G, H)
    Phi,      ///< Φε
    Region,   ///< Fε, lying on a graph or in a surface
    Skin,     ///< the boundary of a solid Fε; its corners run anticlockwise seen from outside
    Feasible, ///< F
    Curtain,  ///< from F on a graph down to the floor
};

struct Face {
    Material material;
    Cell cell;
    Chain corners;
};

/// In the order of drawing.
enum class Ink { Footprint, Mesh, PhiMesh, Constraint, Region, Phi, Rim, Feasible, Ahead, Path, Rescued };
enum class Symbol { Region, Feasible, Iterate, Rescued, StageEnd, Start, Limit, Current, Probe };

struct Stroke {
    Ink ink;
    Chain points;
};

struct Mark {
    Symbol symbol;
    Point3 at;
};

struct Parts {
    std::vector<Face> faces;
    std::vector<Stroke> strokes;
    std::vector<Mark> marks;

    bool isEmpty() const { return faces.empty() && strokes.empty() && marks.empty(); }
    void append(const Parts& other);
    /// These leave out what is undefined or outside the cube.
    void addStroke(Ink ink, const Chain& points);
    void addMark(Symbol symbol, Point3 at);
    /// Cuts off what is below the floor or above the ceiling.
    void addFace(Material material, Cell cell, Chain corners);
};

enum class Subject {
    Graph, ///< f over the plane's two axes; without an objective, the violation
    Pair,  ///< Φε and min(G, H) over the chosen pair's plane
    Space, ///< three variables
};

struct Figure {
    Subject subject = Subject::Graph;
    Box3 box;
    Point3 proportions{1, 1, 1}; ///< of the box as it is drawn
    std::array<std::string, 3> names;
    Parts parts;
    std::string caption;
    bool hasBox = false; ///< without one there is nothing to draw, and the caption says why
};

/// Twice the vector area of a polygon.
Point3 areaOf(const Chain& polygon);
/// Round values from `low` to `high`, about `wanted` of them.
Vector roundValues(double low, double high, int wanted);

} // namespace mpcc::surface
