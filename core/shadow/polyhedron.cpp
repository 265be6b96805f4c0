#include "core/shadow/tracing.h"

namespace mpcc {
namespace {

/// Corners nearer than this to each other, or to an edge, are none. In the unit square.
constexpr double flatness = 1e-6;

struct PolygonCorner {
    Point at; // in the unit square
    Vector z;
};

PolygonCorner farthestCorner(ShadowCell& cell, Vector z, Point direction) {
    const ShadowSpace& space = cell.space();
    const Box& box = space.viewport.world;
    cell.climb(z, 1 / length(direction) * direction, box);
    const Point from = space.at(z) - box.low;
    return {{from.x / box.size().x, from.y / box.size().y}, std::move(z)};
}

/// Anticlockwise.
std::vector<PolygonCorner> polygonCorners(ShadowCell& cell, const Vector& seed) {
    std::vector<PolygonCorner> ring;
    for (const Point direction : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}})
        ring.push_back(farthestCorner(cell, seed, direction));
    for (int k = 0; k < count(ring) && !cell.space().isSpent(); ++k) {
        const Point edge = ring[(k + 1) % count(ring)].at - ring[k].at;
        if (length(edge) <= flatness) continue;
        PolygonCorner beyond = farthestCorner(cell, ring[k].z, {edge.y, -edge.x});
        if (cross(beyond.at - ring[k].at, edge) <= flatness * length(edge)) continue;
        ring.insert(ring.begin() + k + 1, std::move(beyond));
        --k;
    }
    for (int k = 0; k < count(ring) && count(ring) > 1; ++k) {
        const Point before = ring[(k + count(ring) - 1) % count(ring)].at;
        const Point after = ring[(k + 1) % count(ring)].at;
        if (length(ring[k].at - nearestOnSegment(ring[k].at, before, after)) > flatness) continue;
        ring.erase(ring.begin() + k);
        k = -1;
    }
    return ring;
}

void addColumnAt(double x, const std::vector<PolygonCorner>& ring, ShadowSpace& space, ShadowPiece& piece) {
    std::vector<Vector> met;
    for (int k = 0; k < count(ring); ++k) {
        const PolygonCorner& a = ring[k];
        const PolygonCorner& b = ring[(k + 1) % count(ring)];
        if (std::abs(a.at.x - x) <= flatness)
            met.push_back(a.z);
        else if (std::abs(b.at.x - x) > flatness && (a.at.x < x) != (b.at.x < x))
            met.push_back(blend(a.z, b.z, (x - a.at.x) / (b.at.x - a.at.x)));
    }
    const auto [low, high] = std::minmax_element(
        met.begin(), met.end(), [y = space.axes.y](const Vector& a, const Vector& b) { return a[y] < b[y]; });
    piece.vertices.push_back(space.vertexAt(*low));
    piece.upper.push_back(space.vertexAt(*high));
}

} // namespace

ShadowPiece tracePolyhedron(ShadowCell& cell, const Vector& seed) {
    const std::vector<PolygonCorner> ring = polygonCorners(cell, seed);
    ShadowPiece piece;
    if (ring.size() < 3) {
        piece.kind = ring.size() == 1 ? ShadowPiece::Kind::Point : ShadowPiece::Kind::Curve;
        for (const PolygonCorner& corner : ring) piece.vertices.push_back(cell.space().vertexAt(corner.z));
        return piece;
    }
    piece.kind = ShadowPiece::Kind::Region;
    Vector columns;
    for (const PolygonCorner& corner : ring) columns.push_back(corner.at.x);
    std::sort(columns.begin(), columns.end());
    double last = -infinity;
    for (const double x : columns)
        if (x > last + flatness) addColumnAt(last = x, ring, cell.space(), piece);
    return piece;
}

} // namespace mpcc
