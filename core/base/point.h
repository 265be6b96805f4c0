#pragma once

#include <cmath>
#include <vector>

namespace mpcc {

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
inline Point operator*(double factor, Point a) {
    return {factor * a.x, factor * a.y};
}
inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double length(Point a) {
    return std::sqrt(dot(a, a));
}
inline Point between(Point a, Point b, double fraction) {
    return a + fraction * (b - a);
}

inline Point nearestOnSegment(Point point, Point a, Point b) {
    const double fraction = a == b ? 0 : dot(point - a, b - a) / dot(b - a, b - a);
    return between(a, b, fraction < 0 ? 0 : fraction > 1 ? 1 : fraction);
}

/// The part of a polygon behind a line.
inline std::vector<Point> cutPolygon(const std::vector<Point>& polygon, Point through, Point outwards) {
    std::vector<Point> kept;
    for (std::size_t k = 0; k < polygon.size(); ++k) {
        const Point next = polygon[(k + 1) % polygon.size()];
        const double here = dot(polygon[k] - through, outwards);
        const double there = dot(next - through, outwards);
        if (here <= 0) kept.push_back(polygon[k]);
        if ((here <= 0) != (there <= 0)) kept.push_back(between(polygon[k], next, here / (here - there)));
    }
    return kept;
}

} // namespace mpcc
