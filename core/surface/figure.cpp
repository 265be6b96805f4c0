#include "core/surface/figure.h"

namespace mpcc::surface {
namespace {

constexpr double slack = 1e-9;

/// The fractions between which a segment is inside the cube.
std::optional<std::pair<double, double>> spanInside(Point3 a, Point3 b) {
    double from = 0;
    double to = 1;
    for (int axis = 0; axis < 3; ++axis) {
        const double step = b[axis] - a[axis];
        if (!std::isfinite(step) || (step == 0 && std::abs(a[axis] - 0.5) > 0.5 + slack)) return {};
        if (step == 0) continue;
        const double atLow = (-slack - a[axis]) / step;
        const double atHigh = (1 + slack - a[axis]) / step;
        from = std::max(from, std::min(atLow, atHigh));
        to = std::min(to, std::max(atLow, atHigh));
    }
    return from <= to ? std::optional(std::pair(from, to)) : std::nullopt;
}

void cutAtHeight(Chain& polygon, double height, double outwards) {
    const auto excess = [&](Point3 p) { return outwards * (p.z - height); };
    if (std::none_of(polygon.begin(), polygon.end(), [&](Point3 p) { return excess(p) > 0; })) return;
    Chain kept;
    for (int k = 0; k < count(polygon); ++k) {
        const Point3 a = polygon[k];
        const Point3 b = polygon[(k + 1) % count(polygon)];
        if (excess(a) <= 0) kept.push_back(a);
        if ((excess(a) <= 0) == (excess(b) <= 0)) continue;
        kept.push_back(between(a, b, excess(a) / (excess(a) - excess(b))));
        kept.back().z = height;
    }
    polygon = std::move(kept);
}

} // namespace

void Parts::append(const Parts& other) {
    faces.insert(faces.end(), other.faces.begin(), other.faces.end());
    strokes.insert(strokes.end(), other.strokes.begin(), other.strokes.end());
    marks.insert(marks.end(), other.marks.begin(), other.marks.end());
}

void Parts::addStroke(Ink ink, const Chain& points) {
    bool continues = false;
    for (int k = 1; k < count(points); ++k) {
        if (points[k - 1] == points[k]) continue;
        const auto span = spanInside(points[k - 1], points[k]);
        if (span && !continues) strokes.push_back({ink, {between(points[k - 1], points[k], span->first)}});
        if (span) strokes.back().points.push_back(between(points[k - 1], points[k], span->second));
        continues = span && span->second == 1;
    }
}

void Parts::addMark(Symbol symbol, Point3 at) {
    if (spanInside(at, at)) marks.push_back({symbol, at});
}

void Parts::addFace(Material material, Cell cell, Chain corners) {
    if (std::any_of(corners.begin(), corners.end(), [](Point3 p) { return !std::isfinite(p.z); })) return;
    cutAtHeight(corners, 1, 1);
    cutAtHeight(corners, 0, -1);
    if (corners.size() >= 3) faces.push_back({material, cell, std::move(corners)});
}

Point3 areaOf(const Chain& polygon) {
    Point3 area;
    for (int k = 2; k < count(polygon); ++k) area = area + cross(polygon[k - 1] - polygon[0], polygon[k] - polygon[0]);
    return area;
}

Vector roundValues(double low, double high, int wanted) {
    const double rough = (high - low) / wanted;
    if (!(rough > 0) || !std::isfinite(rough)) return {};
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough > 7 * power ? 10 : rough > 3.2 * power ? 5 : rough > 1.5 * power ? 2 : 1);
    const double first = std::ceil(low / step - slack);
    Vector values;
    for (int k = 0; k <= 2 * wanted && (first + k) * step <= high + slack * step; ++k)
        values.push_back((first + k) * step);
    return values;
}

} // namespace mpcc::surface
