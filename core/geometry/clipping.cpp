#include "core/geometry/clipping.h"

namespace mpcc {
namespace {

/// Between vertices a chord leaves its curve by up to this many pixels.
constexpr double sag = 0.03;
constexpr int parts = 12;

Polyline spread(Point a, Point b) {
    Polyline points(parts + 1);
    for (int k = 0; k <= parts; ++k) points[k] = between(a, b, static_cast<double>(k) / parts);
    return points;
}

/// The last point that meets the conditions, on the way from one that does to one that does not.
Point lastGood(Point good, Point bad, double badViolation, const Violation& violation) {
    const double allowed = std::min(sag, 0.5 * badViolation);
    for (int round = 0; round < 3; ++round) {
        const Polyline points = spread(good, bad);
        const Vector values = violation(points);
        int k = 1;
        while (k < parts && values[k] <= allowed) ++k;
        good = points[k - 1];
        bad = points[k];
    }
    return good;
}

/// Adds the point of least violation on the chords near a vertex, if it meets the conditions.
void addTouchingPoint(const Polyline& curve, int vertex, const Violation& violation, Shape& result) {
    Point best = curve[vertex];
    double least = infinity;
    for (int chord = std::max(vertex - 2, 0); chord <= std::min(vertex + 1, count(curve) - 2); ++chord) {
        Point a = curve[chord];
        Point b = curve[chord + 1];
        for (int round = 0; round < 4; ++round) {
            const Polyline points = spread(a, b);
            const Vector values = violation(points);
            const int k = static_cast<int>(std::min_element(values.begin(), values.end()) - values.begin());
            if (values[k] < least) best = points[k];
            least = std::min(least, values[k]);
            a = points[std::max(k - 1, 0)];
            b = points[std::min(k + 1, parts)];
        }
    }
    if (least <= sag) result.points.push_back(best);
}

void clipCurve(const Polyline& curve, const Violation& violation, double noise, Shape& result) {
    const Vector values = violation(curve);
    const int size = count(curve);
    for (int k = 0; k < size; ++k) {
        if (values[k] > noise) {
            // Vertices can crowd together, so the rise out of a dip is measured a few further on.
            const auto at = [&](int vertex) { return vertex >= 0 && vertex < size ? values[vertex] : infinity; };
            const bool isDip = values[k] < 4 && values[k] < at(k - 1) && values[k] <= at(k + 1) &&
                               std::max(at(k - 4), at(k + 4)) > 1.5 * values[k];
            if (isDip) addTouchingPoint(curve, k, violation, result);
            continue;
        }
        const int first = k;
        while (k + 1 < size && values[k + 1] <= noise) ++k;
        Polyline piece(curve.begin() + first, curve.begin() + k + 1);
        if (first > 0)
            piece.insert(piece.begin(), lastGood(curve[first], curve[first - 1], values[first - 1], violation));
        if (k + 1 < size) piece.push_back(lastGood(curve[k], curve[k + 1], values[k + 1], violation));
        Box extent{curve[first], curve[first]};
        for (int inner = first; inner <= k && length(extent.size()) < 2; ++inner) extent = extent.with(curve[inner]);
        if (length(extent.size()) < 1.5)
            addTouchingPoint(curve, first, violation, result);
        else
            result.curves.push_back(std::move(piece));
    }
}

} // namespace

Shape keepWhere(const Shape& shape, const Violation& violation, double noise) {
    Shape result;
    for (const Polyline& curve : shape.curves) clipCurve(curve, violation, noise, result);
    const Vector values = violation(shape.points);
    for (int k = 0; k < count(values); ++k)
        if (values[k] <= 2 * sag) result.points.push_back(shape.points[k]);
    return result;
}

} // namespace mpcc
