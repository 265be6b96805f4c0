#include "core/shadow/cell.h"
#include "core/shadow/objective.h"
#include "core/shadow/pieces.h"

#include <array>
#include <map>

namespace mpcc {
namespace {

/// Values of f on a grid that is bent to fit one region.
struct HeightMesh {
    int rows = 0;
    Polyline nodes; ///< column by column
    Vector heights;
};

/// Whether two regions share a point above which they differ.
bool hasLayers(const Shadow& shadow, const ShadowSpace& space) {
    for (const ShadowPiece& piece : shadow.pieces)
        for (int k = 1; k < count(piece.upper); ++k) {
            const Vector z = blend(blend(piece.vertices[k - 1].z, piece.vertices[k].z, 0.5),
                                   blend(piece.upper[k - 1].z, piece.upper[k].z, 0.5), 0.5);
            for (const ShadowPiece& other : shadow.pieces) {
                if (&other == &piece || other.upper.empty()) continue;
                const PlaceOnPiece place = placeOn(other, space.at(z), shadow.viewport);
                if (place.pixels == 0 && norm(space.offset(z, place.z)) > 0.05) return true;
            }
        }
    return false;
}

HeightMesh reliefOf(const ShadowPiece& piece, ShadowSpace& space, double spacing) {
    const Point step = spacing * space.viewport.pixel();
    HeightMesh relief;
    for (int k = 0; k < count(piece.upper); ++k)
        relief.rows =
            std::max(relief.rows, 2 + static_cast<int>((piece.upper[k].at - piece.vertices[k].at).y / step.y));
    ShadowCell cell(space, piece.branch);
    const auto addColumn = [&](const Vector& low, const Vector& high) {
        for (int row = 0; row < relief.rows; ++row) {
            const Vector guess = blend(low, high, row / (relief.rows - 1.0));
            const Point at = relief.nodes.emplace_back(space.at(guess));
            Vector z = guess;
            // On a curved edge the node itself can be just outside.
            const bool isSolved = cell.restore(z, {at, at}) || cell.restore(z = guess, space.viewport.world);
            relief.heights.push_back(isSolved ? space.vertexAt(z).objective : undefined);
        }
    };
    addColumn(piece.vertices[0].z, piece.upper[0].z);
    for (int k = 1; k < count(piece.upper) && !space.isSpent(); ++k) {
        const int parts = 1 + static_cast<int>((piece.upper[k].at - piece.upper[k - 1].at).x / step.x);
        for (int part = 1; part <= parts; ++part) {
            const double share = static_cast<double>(part) / parts;
            addColumn(blend(piece.vertices[k - 1].z, piece.vertices[k].z, share),
                      blend(piece.upper[k - 1].z, piece.upper[k].z, share));
        }
    }
    return relief;
}

/// Marching triangles. An edge is known by its two nodes: the one below the level, then the one above.
void addLevelCurves(const HeightMesh& relief, Contour& contour) {
    using Edge = std::pair<int, int>;
    const Vector& heights = relief.heights;
    std::map<Edge, Edge> next;
    std::map<Edge, Edge> previous;
    const auto crossTriangle = [&](const std::array<int, 3>& corners) {
        std::optional<Edge> in;
        std::optional<Edge> out;
        for (int k = 0; k < 3; ++k) {
            const int a = corners[k];
            const int b = corners[(k + 1) % 3];
            if (heights[a] < contour.level && heights[b] >= contour.level) in = {a, b};
            if (heights[a] >= contour.level && heights[b] < contour.level) out = {b, a};
        }
        if (!in || !out) return;
        next[*in] = *out;
        previous[*out] = *in;
    };
    for (int node = 0; node + relief.rows + 1 < count(heights); ++node) {
        if ((node + 1) % relief.rows == 0) continue;
        crossTriangle({node, node + relief.rows, node + relief.rows + 1});
        crossTriangle({node, node + relief.rows + 1, node + 1});
    }
    while (!next.empty()) {
        const Edge any = next.begin()->first;
        Edge edge = any;
        while (previous.contains(edge) && previous[edge] != any) edge = previous[edge];
        for (Polyline& curve = contour.curves.emplace_back();;) {
            const auto [below, above] = edge;
            curve.push_back(between(relief.nodes[below], relief.nodes[above],
                                    (contour.level - heights[below]) / (heights[above] - heights[below])));
            const auto link = next.extract(edge);
            if (link.empty()) break;
            edge = link.mapped();
            previous.erase(edge);
        }
    }
}

} // namespace

std::vector<Contour> contoursOf(const ShadowRequest& request, const Shadow& shadow, double spacing) {
    ShadowSpace space(request);
    const auto isUndetermined = [](const ShadowPiece& piece) { return !piece.upper.empty() && piece.dimension != 2; };
    if (std::any_of(shadow.pieces.begin(), shadow.pieces.end(), isUndetermined) || hasLayers(shadow, space)) return {};
    std::vector<HeightMesh> reliefs;
    Vector heights;
    for (const ShadowPiece& piece : shadow.pieces) {
        if (piece.upper.empty()) continue;
        reliefs.push_back(reliefOf(piece, space, spacing));
        heights.insert(heights.end(), reliefs.back().heights.begin(), reliefs.back().heights.end());
    }
    if (space.isSpent()) return {};
    std::vector<Contour> contours;
    for (const double level : roundLevels(heights)) {
        Contour& contour = contours.emplace_back(Contour{level, {}, {}});
        for (const HeightMesh& relief : reliefs) addLevelCurves(relief, contour);
        const auto longest = std::max_element(contour.curves.begin(), contour.curves.end(),
                                              [](const Polyline& a, const Polyline& b) { return a.size() < b.size(); });
        if (longest != contour.curves.end() && count(*longest) * spacing > 100)
            contour.labelAt = (*longest)[longest->size() * (3 + contours.size() * 2 % 5) / 10];
    }
    return contours;
}

} // namespace mpcc
