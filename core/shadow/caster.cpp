#include "core/shadow/caster.h"

#include "core/shadow/cell.h"
#include "core/shadow/framing.h"
#include "core/shadow/objective.h"
#include "core/shadow/pieces.h"

namespace mpcc {
namespace {

constexpr double coarsePixel = 4;
constexpr double coarseEffort = 4e7;
constexpr double castMargin = 8; ///< in pixels, so that where a shadow is cut off is out of sight

Viewport withMargin(const Viewport& viewport) {
    return {viewport.world.grown(castMargin * viewport.pixel()), viewport.width + 2 * castMargin,
            viewport.height + 2 * castMargin};
}

/// The steps in the plane, along each curve that ends at a biactive point, over which G or H grows by 1.
std::vector<Point> armsOf(const Model& model, const Shadow& shadow, const ShadowVertex& corner) {
    std::vector<Point> arms;
    Evaluator at(model);
    for (const ShadowPiece& piece : shadow.pieces)
        for (const int end : {0, count(piece.vertices) - 1}) {
            if (piece.kind != ShadowPiece::Kind::Curve ||
                length(shadow.viewport.toPixel(piece.vertices[end].at) - shadow.viewport.toPixel(corner.at)) > 0.1)
                continue;
            const ShadowVertex& next = piece.vertices[end == 0 ? 1 : end - 1];
            at.moveTo(next.z);
            double grown = 0;
            for (const int i : corner.biactive) grown = std::max({grown, at.value(model.G(i)), at.value(model.H(i))});
            if (grown > 0) arms.push_back(1 / grown * (next.at - corner.at));
        }
    return arms;
}

} // namespace

std::string caveatOf(Coverage coverage) {
    switch (coverage) {
    case Coverage::Exact: return {};
    case Coverage::Searched: return "Traced from several starts, so a separate piece could be missing.";
    case Coverage::Partial: return "It may be incomplete: the search was cut short.";
    default: return "The problem is too large for a shadow.";
    }
}

ShadowRequest ShadowCaster::requestFor(const Viewport& viewport, bool isLens) const {
    ShadowRequest request{order_.solution->model(), order_.axes, withMargin(viewport),
                          isLens ? std::vector<Vector>{aboveCorner_} : shadowStarts(*order_.solution), stop_};
    if (detail_ == Detail::Coarse) {
        request.viewport.width /= coarsePixel;
        request.viewport.height /= coarsePixel;
        request.effort = coarseEffort;
    }
    if (isLens) request.effort /= 4;
    return request;
}

bool ShadowCaster::updateFeasible(CastPane& pane, const Viewport& viewport) {
    if (pane.viewport != viewport) pane = {viewport};
    if (pane.feasible && pane.detail >= detail_) return false;
    Shadow shadow = shadowOfFeasibleSet(requestFor(viewport, &pane == &lens_));
    if (stop_.cancelled()) return false;
    const Viewport traced = std::exchange(shadow.viewport, withMargin(viewport));
    pane.detail = shadow.coverage == Coverage::Exact ? Detail::Fine : detail_;
    const Viewport& merged = pane.detail == Detail::Fine ? shadow.viewport : traced;
    pane.sets = {silhouetteOf(shadow.pieces, merged), silhouetteOf(shadow.biactive, merged)};
    pane.feasible = std::make_shared<const Shadow>(std::move(shadow));
    return true;
}

const ShadowCaster::Smoothed& ShadowCaster::smoothedAt(CastPane& pane, double eps) {
    if (const auto known = pane.smoothed.find(eps); known != pane.smoothed.end() && known->second.detail >= detail_)
        return known->second;
    if (pane.smoothed.size() > 200) pane.smoothed.clear();
    const ShadowRequest request = requestFor(pane.viewport, &pane == &lens_);
    const Shadow shadow = shadowOfSmoothedSet(request, *pane.feasible, *order_.solution->run().options.method, eps);
    if (stop_.cancelled()) { // what was cut short must not be remembered
        static const Smoothed nothing{{}, Coverage::Partial, Detail::Coarse};
        return nothing;
    }
    return pane.smoothed[eps] = {silhouetteOf(shadow.pieces, request.viewport), shadow.coverage, detail_};
}

ProjectedSets ShadowCaster::setsOf(CastPane& pane) {
    ProjectedSets sets = pane.sets;
    if (!pane.feasible || order_.solution->model().pairCount() == 0) return sets;
    if (order_.layers.has(Layer::Region)) sets.smoothed = smoothedAt(pane, order_.eps).silhouette;
    if (!order_.layers.has(Layer::History)) return sets;
    for (const double eps :
         order_.overview ? multiplesOfEps(order_.eps)
                         : earlierEps(order_.solution->run(), order_.eps, corner_ ? corner_->unit : 1, pane.viewport))
        if (detail_ == Detail::Fine || pane.smoothed.contains(eps))
            sets.history.push_back(smoothedAt(pane, eps).silhouette);
    return sets;
}

/// A corner that was seen once stays until a nearer one is, so that zooming past it does not lose it.
void ShadowCaster::updateCorner() {
    if (!main_.sets.feasible.regions.empty()) return; // a region hides the bulges
    const Solution& solution = *order_.solution;
    const int end = solution.run().status == Status::Unbounded ? 0 : solution.lastPosition();
    const Point target = project(order_.axes, solution.pointAt(end), 0);
    for (const ShadowPiece& piece : main_.feasible->biactive) {
        const ShadowVertex& vertex = piece.vertices.front();
        if (piece.kind != ShadowPiece::Kind::Point ||
            (corner_ && length(vertex.at - target) > length(corner_->at - target) - order_.viewport.pixel().x))
            continue;
        const std::vector<Point> arms = armsOf(solution.model(), *main_.feasible, vertex);
        if (arms.empty()) continue;
        Corner corner{vertex.at, {}, 0};
        for (const Point arm : arms) {
            corner.bulge = corner.bulge + std::min(1.0, 2.0 / count(arms)) * arm;
            corner.unit = std::max(corner.unit, length(arm));
        }
        // The lens magnifies far beyond the accuracy that it was found with.
        const Viewport close{Box{vertex.at, vertex.at}.grown(1e-3 * order_.viewport.pixel())};
        ShadowSpace space({solution.model(), order_.axes, close});
        aboveCorner_ = vertex.z;
        if (!ShadowCell(space, piece.branch).restore(aboveCorner_, close.world)) aboveCorner_ = vertex.z;
        corner.at = space.at(aboveCorner_);
        corner_ = corner;
    }
}

std::shared_ptr<const Projection> ShadowCaster::cast(const ShadowOrder& order, Detail detail, const Stop& stop) {
    if (order.solution != order_.solution || order.axes != order_.axes) *this = {};
    order_ = order;
    detail_ = detail;
    stop_ = stop;
    const Model& model = order.solution->model();
    if (updateFeasible(main_, order.viewport)) {
        updateCorner();
        profile_ = profileOf(model, *main_.feasible);
        contoursDetail_.reset();
        contours_.clear();
    }
    if (stop.cancelled()) return nullptr;
    if (order.layers.has(Layer::Contours) && !dependsOnlyOn(model, Model::f, order.axes) && contoursDetail_ < detail) {
        contours_ = contoursOf(requestFor(order.viewport, false), *main_.feasible, 6);
        contoursDetail_ = stop.cancelled() ? std::nullopt : std::optional(detail);
    }

    Projection projection{order, main_.feasible, setsOf(main_), contours_, profile_, corner_};
    projection.lens = corner_ ? lensAt(*corner_, order.eps, order.viewport, order.layers) : std::nullopt;
    if (projection.lens) {
        updateFeasible(lens_, *projection.lens);
        projection.inLens = setsOf(lens_);
    }
    const auto smoothed = main_.smoothed.find(order.eps);
    projection.isFinal = detail == Detail::Fine;
    projection.caveat = caveatOf(main_.feasible->coverage);
    if (main_.feasible->coverage != Coverage::Partial && smoothed != main_.smoothed.end() &&
        smoothed->second.coverage == Coverage::Partial && smoothed->second.detail == Detail::Fine)
        projection.caveat += " Fε may be incomplete: its search was cut short.";
    if (main_.feasible->coverage == Coverage::Partial && main_.detail == Detail::Coarse)
        projection.caveat = "Still searching…";
    return stop.cancelled() ? nullptr : std::make_shared<const Projection>(std::move(projection));
}

} // namespace mpcc
