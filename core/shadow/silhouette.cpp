// Regions are merged slab by slab: between two neighbouring vertices' x, each is one trapezium.
#include "core/shadow/pieces.h"

#include <array>
#include <tuple>

namespace mpcc {
namespace {

// All in pixels.
constexpr double seam = 0.5; ///< a gap this narrow is two tracings of one edge
constexpr double thinnestSlab = 0.02;

/// A region's part in a slab, by its two edges at the slab's left and right.
struct Trapezium {
    std::array<Point, 2> top;
    std::array<Point, 2> bottom;
};

/// The ends of the intervals that cover one vertical line, in order.
Vector coverAt(const std::vector<Trapezium>& parts, double x) {
    const auto heightOf = [x](const std::array<Point, 2>& edge) {
        return between(edge[0], edge[1], std::clamp((x - edge[0].x) / (edge[1].x - edge[0].x), 0.0, 1.0)).y;
    };
    std::vector<std::pair<double, double>> intervals;
    intervals.reserve(parts.size());
    for (const Trapezium& part : parts) intervals.emplace_back(heightOf(part.top), heightOf(part.bottom));
    std::sort(intervals.begin(), intervals.end());
    Vector ends;
    for (const auto& [from, to] : intervals) {
        if (ends.empty() || from > ends.back() + seam) ends.insert(ends.end(), {from, from});
        ends.back() = std::max(ends.back(), to);
    }
    return ends;
}

/// Gathers the edges that cross each slab, from left to right, and links them along the slabs' sides.
class Outliner {
public:
    void addSlab(const std::vector<Trapezium>& parts, double left, double right) {
        const double x = (left + right) / 2;
        const Vector first = coverAt(parts, left);
        const Vector middle = coverAt(parts, x);
        const Vector last = coverAt(parts, right);
        bool isStraight = first.size() == middle.size() && last.size() == middle.size();
        for (int k = 0; isStraight && k < count(middle); ++k)
            isStraight = std::abs(first[k] + last[k] - 2 * middle[k]) < thinnestSlab;
        if (isStraight) return addEdges(left, first, right, last);
        if (right - left < thinnestSlab) return addEdges(left, middle, right, middle);
        addSlab(parts, left, x);
        addSlab(parts, x, right);
    }

    Area loops() {
        addEdges(0, {}, 0, {});
        Area loops;
        std::vector<char> isUsed(ends_.size());
        for (int start = 0; start < count(ends_); start += 2) {
            if (isUsed[start] != 0) continue;
            Polyline& loop = loops.emplace_back();
            for (int end = start; isUsed[end] == 0; end = links_[end ^ 1]) {
                isUsed[end] = isUsed[end ^ 1] = 1;
                loop.insert(loop.end(), {ends_[end], ends_[end ^ 1]});
            }
            loop.push_back(ends_[start]);
        }
        return loops;
    }

private:
    void addEdges(double left, const Vector& first, double right, const Vector& last) {
        std::vector<int> side = std::exchange(open_, {});
        for (int k = 0; k < count(first); ++k) {
            side.push_back(count(ends_));
            open_.push_back(count(ends_) + 1);
            ends_.insert(ends_.end(), {{left, first[k]}, {right, last[k]}});
        }
        // Ends at one height take turns from the two slabs, so that a region without thickness stays in one piece.
        std::vector<std::tuple<double, int, int>> order;
        order.reserve(side.size());
        const int earlier = count(side) - count(first);
        for (int k = 0; k < count(side); ++k)
            order.emplace_back(ends_[side[k]].y, k < earlier ? k : k - earlier, side[k]);
        std::sort(order.begin(), order.end());
        links_.resize(ends_.size());
        for (int k = 0; k < count(order); ++k) links_[std::get<2>(order[k])] = std::get<2>(order[k ^ 1]);
    }

    Polyline ends_; // of the edges, two by two
    std::vector<int> links_;
    std::vector<int> open_;
};

Area mergedRegions(const std::vector<const ShadowPiece*>& regions, const Viewport& viewport) {
    std::vector<Trapezium> all;
    Vector sides;
    for (const ShadowPiece* region : regions)
        for (int k = 1; k < count(region->vertices); ++k) {
            const auto edgeOf = [&](const std::vector<ShadowVertex>& edge) {
                return std::array{viewport.toPixel(edge[k - 1].at), viewport.toPixel(edge[k].at)};
            };
            all.push_back({edgeOf(region->upper), edgeOf(region->vertices)});
            sides.insert(sides.end(), {all.back().top[0].x, all.back().top[1].x});
        }
    std::sort(sides.begin(), sides.end());
    Outliner outliner;
    std::vector<Trapezium> parts;
    for (int from = 0, to = 1; to < count(sides); ++to) {
        if (sides[to] - sides[from] < thinnestSlab) continue;
        const double x = (sides[from] + sides[to]) / 2;
        parts.clear();
        std::copy_if(all.begin(), all.end(), std::back_inserter(parts),
                     [x](const Trapezium& part) { return part.top[0].x <= x && x < part.top[1].x; });
        outliner.addSlab(parts, sides[std::exchange(from, to)], sides[to]);
    }
    return outliner.loops();
}

/// Whether all of a piece's vertices, and the points between them, lie on other pieces.
bool liesOn(const ShadowPiece& piece, const std::vector<const ShadowPiece*>& others, const Viewport& viewport) {
    const int last = count(piece.vertices) - 1;
    const int samples = last == 0 ? 0 : 16;
    for (int k = 0; k <= samples; ++k) {
        const double place = last * k / 16.0;
        const int before = static_cast<int>(place);
        const Point at =
            between(piece.vertices[before].at, piece.vertices[std::min(before + 1, last)].at, place - before);
        if (std::none_of(others.begin(), others.end(),
                         [&](const ShadowPiece* other) { return placeOn(*other, at, viewport).pixels < seam; }))
            return false;
    }
    return true;
}

} // namespace

Silhouette silhouetteOf(const std::vector<ShadowPiece>& pieces, const Viewport& viewport) {
    std::vector<const ShadowPiece*> drawn;
    for (const ShadowPiece& piece : pieces)
        if (piece.kind == ShadowPiece::Kind::Region) drawn.push_back(&piece);
    Silhouette silhouette{.regions = mergedRegions(drawn, viewport)};
    for (const auto kind : {ShadowPiece::Kind::Curve, ShadowPiece::Kind::Point})
        for (const ShadowPiece& piece : pieces) {
            if (piece.kind != kind || liesOn(piece, drawn, viewport)) continue;
            drawn.push_back(&piece);
            if (kind == ShadowPiece::Kind::Point) {
                silhouette.points.push_back(piece.vertices.front().at);
                continue;
            }
            Polyline& curve = silhouette.curves.emplace_back();
            for (const ShadowVertex& vertex : piece.vertices) curve.push_back(vertex.at);
        }
    simplify(silhouette.regions);
    for (Polyline& loop : silhouette.regions)
        for (Point& p : loop) p = viewport.toWorld(p);
    return silhouette;
}

} // namespace mpcc
