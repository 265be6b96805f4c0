#include "core/shadow/shadow.h"

#include "core/shadow/pieces.h"
#include "core/shadow/tracing.h"

#include <deque>
#include <map>

namespace mpcc {
namespace {

constexpr int scatteredStarts = 16;

/// The pieces of one cell that have been found.
class CellPieces {
public:
    const std::vector<ShadowPiece>& all() const { return pieces_; }

    /// Adds the part that a search from z leads to, unless it is known.
    void growFrom(ShadowCell& cell, Vector z) {
        ShadowSpace& space = cell.space();
        if (isSettled_) return;
        isSettled_ = cell.isPolyhedron();
        if (!cell.restore(z, space.viewport.world)) return;
        for (std::vector<Vector> seeds{z}; !seeds.empty() && !space.isSpent();) {
            const Vector seed = std::move(seeds.back());
            seeds.pop_back();
            if (holds(seed, space)) continue;
            const int dimension = count(cell.tangents(seed));
            Sweep found;
            if (dimension == 0)
                found.pieces = {{.vertices = {space.vertexAt(seed)}}};
            else if (cell.isPolyhedron())
                found.pieces = {tracePolyhedron(cell, seed)};
            else if (dimension == 1)
                found.pieces = {traceCurve(cell, seed)};
            else
                found = sweepRegion(cell, seed, pieces_);
            for (ShadowPiece& piece : found.pieces) pieces_.emplace_back(std::move(piece)).dimension = dimension;
            for (Vector& beyond : found.leftOver)
                if (length(space.pixelOf(beyond) - space.pixelOf(seed)) > 1) seeds.push_back(std::move(beyond));
        }
    }

private:
    bool holds(const Vector& z, const ShadowSpace& space) const {
        return std::any_of(pieces_.begin(), pieces_.end(), [&](const ShadowPiece& piece) {
            const PlaceOnPiece place = placeOn(piece, space.at(z), space.viewport);
            const bool isTraced = piece.dimension == 1 && piece.kind == ShadowPiece::Kind::Curve;
            return place.pixels < 0.6 && (!isTraced || norm(space.offset(place.z, z)) <
                                                           0.1 * (1 + norm(space.offset(piece.vertices[0].z, z))));
        });
    }

    std::vector<ShadowPiece> pieces_;
    bool isSettled_ = false;
};

/// The request's starts, then points spread over the viewport, with the hidden variables shaken more and more.
std::vector<Vector> startsFor(const ShadowRequest& request, const ShadowSpace& space) {
    std::vector<Vector> starts = request.starts;
    std::erase_if(starts, [](const Vector& z) { return !allFinite(z); });
    starts.push_back(request.model.start());
    Random random(1);
    const Box& box = request.viewport.world;
    for (int k = 0; k < scatteredStarts; ++k) {
        Vector z = starts.front();
        for (int j = 0; j < count(z); ++j) z[j] += random.uniform(-1, 1) * space.scale[j] * (k + 1) / scatteredStarts;
        // Multiples of the plastic number's inverse powers fill a square evenly.
        z[request.axes.x] = box.low.x + box.size().x * std::fmod(0.2 + 0.7548776662 * k, 1);
        z[request.axes.y] = box.low.y + box.size().y * std::fmod(0.1 + 0.5698402910 * k, 1);
        starts.push_back(std::move(z));
    }
    return starts;
}

/// Whether Fε holds both half-axes of the (G, H) plane, and so all of F.
bool relaxesPairs(const Method& method, double eps) {
    if (method.isEquality || method.keepsOnlyCorner) return false;
    for (const PairConstraint& constraint : method.constraints)
        for (const double along : {0.0, eps / 2, 2 * eps, 1e3 * eps})
            if (constraint.evaluate(along, 0, eps).value > 1e-12 * eps * std::max(1.0, eps)) return false;
    return true;
}

class BranchSearch {
public:
    explicit BranchSearch(const ShadowRequest& request) : space_(request), starts_(startsFor(request, space_)) {}

    Shadow run() {
        // What hangs together with the starts comes first, in case the effort does not last.
        for (int k = 0; k < count(starts_) - scatteredStarts; ++k) explore(nearestBranch(starts_[k]), starts_[k]);
        ShadowBranch root;
        enumerate(root, starts_.front());
        for (const Vector& start : starts_)
            for (const ShadowBranch& branch : curved_) explore(branch, start);
        Shadow shadow{space_.axes, space_.viewport, {}, {}, curved_.empty() ? Coverage::Exact : Coverage::Searched};
        if (space_.isSpent()) shadow.coverage = Coverage::Partial;
        for (const auto& [branch, found] : cells_)
            for (ShadowPiece piece : found.all()) {
                piece.branch = branch;
                if (std::find(branch.begin(), branch.end(), ZeroSide::Both) == branch.end())
                    shadow.pieces.push_back(std::move(piece));
                else if (piece.kind != ShadowPiece::Kind::Region)
                    shadow.biactive.push_back(std::move(piece));
            }
        return shadow;
    }

private:
    ShadowBranch nearestBranch(const Vector& z) {
        const Model& model = space_.model;
        space_.evaluator.moveTo(z);
        ShadowBranch branch;
        for (int i = 0; i < model.pairCount(); ++i)
            branch.push_back(space_.evaluator.value(model.G(i)) <= space_.evaluator.value(model.H(i)) ? ZeroSide::G
                                                                                                      : ZeroSide::H);
        return branch;
    }

    /// Visits every branch that the affine constraints alone do not rule out.
    void enumerate(ShadowBranch& branch, Vector z) {
        ShadowCell cell(space_, branch);
        const bool isCurved = !cell.isPolyhedron();
        cell.dropCurvedRows();
        if (space_.isSpent() || !cell.restore(z, space_.viewport.world)) return;
        if (count(branch) == space_.model.pairCount()) {
            if (isCurved) curved_.push_back(branch);
            return explore(branch, z);
        }
        for (const ZeroSide held : {ZeroSide::G, ZeroSide::H}) {
            branch.push_back(held);
            enumerate(branch, z);
            branch.pop_back();
        }
    }

    /// Traces a branch from a start, and goes on to the branches that meet it at biactive points.
    void explore(const ShadowBranch& first, const Vector& start) {
        for (queue_ = {{first, start}}; !queue_.empty() && !space_.isSpent(); queue_.pop_front()) {
            const auto [branch, z] = queue_.front();
            for (const ShadowPiece& piece : grow(branch, z))
                for (int pair = 0; pair < count(branch); ++pair) crossOver(branch, piece, pair);
        }
    }

    /// Returns the new pieces.
    std::vector<ShadowPiece> grow(const ShadowBranch& branch, const Vector& z) {
        CellPieces& pieces = cells_[branch];
        const int known = count(pieces.all());
        ShadowCell cell(space_, branch);
        pieces.growFrom(cell, z);
        return {pieces.all().begin() + known, pieces.all().end()};
    }

    void crossOver(const ShadowBranch& branch, const ShadowPiece& piece, int pair) {
        std::vector<const Vector*> corners;
        for (const std::vector<ShadowVertex>* edge : {&piece.vertices, &piece.upper})
            for (const ShadowVertex& vertex : *edge)
                if (std::binary_search(vertex.biactive.begin(), vertex.biactive.end(), pair))
                    corners.push_back(&vertex.z);
        ShadowBranch other = branch;
        other[pair] = branch[pair] == ZeroSide::G ? ZeroSide::H : ZeroSide::G;
        if (!corners.empty()) queue_.emplace_back(other, *corners.front());
        if (corners.size() > 1) queue_.emplace_back(other, *corners.back());
        // With room to spare above a region, a pair is biactive over whole regions too, and there is no line to mark.
        if (piece.kind == ShadowPiece::Kind::Region && piece.dimension > 2) return;
        if (corners.empty() && piece.dimension > 1) corners.push_back(&piece.vertices.front().z);
        other[pair] = ZeroSide::Both;
        for (const Vector* corner : corners) grow(other, *corner);
    }

    ShadowSpace space_;
    std::vector<Vector> starts_;
    std::map<ShadowBranch, CellPieces> cells_;
    std::vector<ShadowBranch> curved_;
    std::deque<std::pair<ShadowBranch, Vector>> queue_;
};

} // namespace

Shadow shadowOfFeasibleSet(const ShadowRequest& request) {
    if (isTooLargeForShadow(request.model)) return {request.axes, request.viewport, {}, {}, Coverage::TooLarge};
    return BranchSearch(request).run();
}

Shadow shadowOfSmoothedSet(const ShadowRequest& request, const Shadow& feasible, const Method& method, double eps) {
    if (isTooLargeForShadow(request.model)) return {request.axes, request.viewport, {}, {}, Coverage::TooLarge};
    ShadowSpace space(request);
    ShadowCell cell(space, method, eps);
    std::vector<Vector> seeds;
    for (const ShadowPiece& piece : feasible.pieces) {
        const std::vector<ShadowVertex>& other = piece.upper.empty() ? piece.vertices : piece.upper;
        const std::size_t middle = (piece.vertices.size() - 1) / 2;
        seeds.push_back(blend(piece.vertices[middle].z, other[piece.vertices.size() / 2].z, 0.5));
    }
    for (const ShadowPiece& piece : feasible.pieces)
        for (const std::vector<ShadowVertex>* edge : {&piece.vertices, &piece.upper})
            for (int k = 0, stride = 1 + count(*edge) / 8; k < count(*edge) + stride - 1; k += stride)
                seeds.push_back((*edge)[std::min(k, count(*edge) - 1)].z);
    for (Vector& start : startsFor(request, space)) seeds.push_back(std::move(start));
    CellPieces found;
    for (const Vector& seed : seeds)
        if (!space.isSpent()) found.growFrom(cell, seed);
    const Coverage coverage = space.isSpent()       ? Coverage::Partial
                              : cell.isPolyhedron() ? Coverage::Exact
                                                    : Coverage::Searched;
    Shadow shadow{request.axes, request.viewport, found.all(), {}, coverage};
    // For small ε a sweep can stop at a corner that the branches of F get round.
    if (relaxesPairs(method, eps))
        for (const ShadowPiece& piece : feasible.pieces) shadow.pieces.emplace_back(piece).branch.clear();
    return shadow;
}

} // namespace mpcc
