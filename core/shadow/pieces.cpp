#include "core/shadow/pieces.h"

#include "core/base/text.h"
#include "core/expression/printer.h"
#include "core/shadow/cell.h"

namespace mpcc {
namespace {

std::optional<Vector> insideRegion(const ShadowPiece& piece, Point at) {
    const std::vector<ShadowVertex>& lower = piece.vertices;
    if (lower.size() < 2 || at.x < lower.front().at.x || at.x > lower.back().at.x) return std::nullopt;
    int k = 1;
    while (lower[k].at.x < at.x) ++k;
    const double across = (at.x - lower[k - 1].at.x) / (lower[k].at.x - lower[k - 1].at.x);
    const double low = between(lower[k - 1].at, lower[k].at, across).y;
    const double high = between(piece.upper[k - 1].at, piece.upper[k].at, across).y;
    if (!(at.y >= low && at.y < high)) return std::nullopt;
    return blend(blend(lower[k - 1].z, lower[k].z, across), blend(piece.upper[k - 1].z, piece.upper[k].z, across),
                 (at.y - low) / (high - low));
}

} // namespace

PlaceOnPiece placeOn(const ShadowPiece& piece, Point at, const Viewport& viewport) {
    const bool isRegion = piece.kind == ShadowPiece::Kind::Region;
    if (auto z = isRegion ? insideRegion(piece, at) : std::nullopt) return {0, std::move(*z)};
    const Point pixel = viewport.toPixel(at);
    const ShadowVertex* from = &piece.vertices.front();
    const ShadowVertex* to = from;
    double fraction = 0;
    double least = infinity;
    const auto consider = [&](const ShadowVertex& a, const ShadowVertex& b) {
        const Point start = viewport.toPixel(a.at);
        const Point end = viewport.toPixel(b.at);
        const Point nearest = nearestOnSegment(pixel, start, end);
        if (dot(nearest - pixel, nearest - pixel) >= least) return;
        least = dot(nearest - pixel, nearest - pixel);
        from = &a;
        to = &b;
        fraction = start == end ? 0 : length(nearest - start) / length(end - start);
    };
    consider(piece.vertices.front(), isRegion ? piece.upper.front() : piece.vertices.front());
    if (isRegion) consider(piece.vertices.back(), piece.upper.back());
    for (const std::vector<ShadowVertex>* edge : {&piece.vertices, &piece.upper})
        for (int k = 1; k < count(*edge); ++k) consider((*edge)[k - 1], (*edge)[k]);
    return {std::sqrt(least), blend(from->z, to->z, fraction)};
}

std::optional<PointAbove> pointAbove(const Model& model, const Shadow& shadow, Point at, double reach) {
    constexpr double samePlace = 0.3; // pixels
    struct Candidate {
        const ShadowPiece* piece;
        PlaceOnPiece place;
    };
    std::vector<Candidate> near;
    double least = reach;
    for (const std::vector<ShadowPiece>* pieces : {&shadow.biactive, &shadow.pieces})
        for (const ShadowPiece& piece : *pieces) {
            near.push_back({&piece, placeOn(piece, at, shadow.viewport)});
            least = std::min(least, near.back().place.pixels);
        }
    std::erase_if(near, [&](const Candidate& one) { return one.place.pixels > least + samePlace; });
    // The smallest piece is the one that was aimed at.
    const auto rankOf = [](const Candidate& one) {
        const ShadowBranch& branch = one.piece->branch;
        return std::pair(one.piece->kind, -std::count(branch.begin(), branch.end(), ZeroSide::Both));
    };
    std::stable_sort(near.begin(), near.end(), [&](const auto& a, const auto& b) { return rankOf(a) < rankOf(b); });

    ShadowSpace space({model, shadow.axes, shadow.viewport});
    std::optional<PointAbove> best;
    double lowest = infinity;
    for (Candidate& one : near) {
        if ((best && rankOf(one) != rankOf(near.front())) || space.effort < 0.99 * usualShadowEffort) break;
        ShadowCell cell(space, one.piece->branch);
        Vector z = one.place.z;
        if (const Point exact = space.at(z); !cell.restore(z, {exact, exact})) {
            z = one.place.z;
            if (!cell.restore(z, shadow.viewport.world)) continue;
        }
        cell.descend(z);
        space.evaluator.moveTo(z);
        if (best && !(space.evaluator.value(Model::f) < lowest)) continue;
        lowest = space.evaluator.value(Model::f);
        best = {z, one.piece->branch};
    }
    return best;
}

std::string describeBranch(const Problem& problem, const ShadowBranch& branch) {
    const std::vector<std::string> names = problem.variableNames();
    const int first = 1 + count(problem.inequalities) + count(problem.equalities);
    std::vector<std::string> parts;
    for (int i = 0; i < count(branch); ++i) {
        const auto written = [&](Expr function, int side) {
            const std::string text = printExpression(problem.graph, function, names, {}, 40);
            return (text.size() <= 24 ? text : problem.nameOf(first + 2 * i + side)) + " = ";
        };
        parts.push_back((branch[i] != ZeroSide::H ? written(problem.pairs[i].G, 0) : "") +
                        (branch[i] != ZeroSide::G ? written(problem.pairs[i].H, 1) : "") + "0");
    }
    return join(parts, ", ");
}

} // namespace mpcc
