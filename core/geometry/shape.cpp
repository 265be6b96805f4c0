#include "core/geometry/shape.h"

namespace mpcc {
namespace {

/// Douglas and Peucker's method, without recursion.
Polyline simplified(const Polyline& line) {
    constexpr double tolerance = 0.1;
    if (line.size() < 3) return line;
    Polyline kept{line.front()};
    std::vector<int> ends{count(line) - 1};
    for (int begin = 0; !ends.empty();) {
        int farthest = -1;
        double largest = square(tolerance);
        for (int k = begin + 1; k < ends.back(); ++k) {
            const Point gap = line[k] - nearestOnSegment(line[k], line[begin], line[ends.back()]);
            if (dot(gap, gap) <= largest) continue;
            largest = dot(gap, gap);
            farthest = k;
        }
        if (farthest >= 0) {
            ends.push_back(farthest);
        } else {
            begin = ends.back();
            ends.pop_back();
            kept.push_back(line[begin]);
        }
    }
    return kept;
}

/// Narrows [from, to] to where low ≤ start + t · change ≤ high.
void narrow(double start, double change, double low, double high, double& from, double& to) {
    if (change == 0) {
        if (start < low || start > high) to = -1;
        return;
    }
    from = std::max(from, ((change > 0 ? low : high) - start) / change);
    to = std::min(to, ((change > 0 ? high : low) - start) / change);
}

} // namespace

void Shape::append(Shape other) {
    curves.insert(curves.end(), std::make_move_iterator(other.curves.begin()),
                  std::make_move_iterator(other.curves.end()));
    points.insert(points.end(), other.points.begin(), other.points.end());
}

void Shape::dropCoveredPoints() {
    for (const Point point : std::exchange(points, {})) {
        const auto nearest = snap(point, 0);
        if (!nearest || length(*nearest - point) > 2) points.push_back(point);
    }
}

std::optional<Point> Shape::snap(Point to, double cornerReach) const {
    std::optional<Point> best;
    const auto consider = [&](Point candidate) {
        if (!best || dot(candidate - to, candidate - to) < dot(*best - to, *best - to)) best = candidate;
    };
    for (const Point point : points) consider(point);
    for (const Polyline& curve : curves) {
        if (curve.front() == curve.back()) continue;
        consider(curve.front());
        consider(curve.back());
    }
    if (best && length(*best - to) <= cornerReach) return best;
    for (const Polyline& curve : curves)
        for (int k = 1; k < count(curve); ++k) consider(nearestOnSegment(to, curve[k - 1], curve[k]));
    return best;
}

void simplify(std::vector<Polyline>& curves) {
    for (Polyline& curve : curves) curve = simplified(curve);
}

void clipCurves(std::vector<Polyline>& curves, const Box& box) {
    for (const Polyline& curve : std::exchange(curves, {}))
        for (Polyline& part : clipToBox(curve, box)) curves.push_back(std::move(part));
}

void clipShape(Shape& shape, const Box& box) {
    clipCurves(shape.curves, box);
    std::erase_if(shape.points, [&](Point p) { return !box.contains(p); });
}

void clipArea(Area& area, const Box& box) {
    for (Polyline& polygon : area) {
        for (const Point outwards : {Point{-1, 0}, Point{0, -1}}) polygon = cutPolygon(polygon, box.low, outwards);
        for (const Point outwards : {Point{1, 0}, Point{0, 1}}) polygon = cutPolygon(polygon, box.high, outwards);
    }
}

std::vector<Polyline> clipToBox(const Polyline& line, const Box& box) {
    std::vector<Polyline> parts;
    bool goesOn = false;
    for (int k = 1; k < count(line); ++k) {
        const Point a = line[k - 1];
        const Point change = line[k] - a;
        double from = 0;
        double to = std::isfinite(change.x + change.y) ? 1 : -1;
        narrow(a.x, change.x, box.low.x, box.high.x, from, to);
        narrow(a.y, change.y, box.low.y, box.high.y, from, to);
        const Point first = a + from * change;
        const Point last = a + to * change;
        // From very far away, rounding can put the cut anywhere.
        const bool inside = from <= to && box.grown({1, 1}).contains(first) && box.grown({1, 1}).contains(last);
        if (inside && !goesOn) parts.push_back({first});
        if (inside) parts.back().push_back(last);
        goesOn = inside && to == 1;
    }
    return parts;
}

} // namespace mpcc
