#include "core/geometry/scene.h"

#include "core/smoothing/chen_wan.h"

namespace mpcc {
namespace {

Condition isZero(const PlaneFunction& function) {
    return {&function, 1, 0, true};
}
Condition atLeast(const PlaneFunction& function, double bound = 0) {
    return {&function, -1, 0 - bound};
}
Condition atMostZero(const PlaneFunction& function) {
    return {&function};
}

/// Vertices well inside the picture, beginning at a different place along each contour so that labels do not pile up.
Polyline placesForLabel(const std::vector<Polyline>& curves, const Viewport& viewport, int number) {
    Polyline inside;
    for (const Polyline& curve : curves)
        std::copy_if(curve.begin(), curve.end(), std::back_inserter(inside), [&](Point p) {
            return viewport.pixels().grown({-30, -20}).contains(p);
        });
    Polyline places;
    for (int trial = 0; trial < 7 && inside.size() >= 20; ++trial)
        places.push_back(inside[inside.size() * (2 + (number + trial) * 3 % 7) / 10]);
    return places;
}

/// Gives each contour the first of its places that is clear of F and of the labels before it.
void placeLabels(Backdrop& backdrop, const std::vector<Polyline>& places) {
    Shape obstacles = backdrop.feasible;
    for (int k = 0; k < count(places); ++k) {
        const auto clear = std::find_if(places[k].begin(), places[k].end(), [&](Point place) {
            const auto nearest = obstacles.snap(place, 0);
            return !nearest || length(*nearest - place) > 28;
        });
        if (clear != places[k].end()) obstacles.points.push_back(backdrop.contours[k].labelAt.emplace(*clear));
    }
}

} // namespace

Region Scene::ordinaryRegion() const {
    Region region;
    for (const Slice::Constraint& constraint : slice_->constraints())
        region.push_back({{constraint.isEquality ? isZero(constraint.function) : atMostZero(constraint.function)}});
    return region;
}

Region Scene::feasibleRegion() const {
    Region region = ordinaryRegion();
    const auto& pairs = slice_->pairs();
    for (int k = 0; k < count(pairs); ++k) {
        const Slice::Pair& pair = pairs[k];
        if (pair.F) {
            const PlaneFunction& belowHigh = pairs[++k].G;
            region.push_back({{isZero(pair.G), atLeast(*pair.F)},
                              {isZero(belowHigh), atMostZero(*pair.F)},
                              {isZero(*pair.F), atLeast(pair.G), atLeast(belowHigh)}});
        } else if (pair.G.constant || pair.H.constant) {
            const double constant = pair.G.constant.value_or(pair.H.constant.value_or(0));
            const PlaneFunction& other = pair.G.constant ? pair.H : pair.G;
            region.push_back({{constant > (slice_->isWhole() ? 0 : 1e-7) ? isZero(other) : atLeast(other)}});
            if (slice_->isWhole() && constant < 0) region.push_back({{atLeast(pair.G), atLeast(pair.H)}});
        } else {
            region.push_back({{isZero(pair.G), atLeast(pair.H)}, {isZero(pair.H), atLeast(pair.G)}});
        }
    }
    return region;
}

Region Scene::smoothedRegion(const Method& method, double eps) const {
    Region region = ordinaryRegion();
    for (const Slice::Pair& pair : slice_->pairs()) {
        for (const PlaneFunction* side : {&pair.G, &pair.H}) {
            if (side->constant && !slice_->isWhole()) continue;
            // The printed form misses the branches by ε/π, which no pixel can show for small ε; the identity can.
            if (method.keepsOnlyCorner)
                region.push_back({{isZero(*side)}});
            else if (method.lowering)
                region.push_back({{atLeast(*side, -*method.lowering * eps)}});
        }
        for (const PairConstraint& constraint : method.constraints)
            if (!method.keepsOnlyCorner)
                region.push_back({{{&pair.G, 1, 0, method.isEquality, &pair.H, &constraint, eps}}});
    }
    return region;
}

Region Scene::onGraph(Region region) const {
    if (const auto& graph = slice_->graph()) region.insert(region.begin(), {{isZero(*graph)}});
    return region;
}

Area Scene::undefinedArea() const {
    std::vector<Condition> all{atMostZero(slice_->objective())};
    for (const Slice::Constraint& constraint : slice_->constraints()) all.push_back(atMostZero(constraint.function));
    for (const Slice::Pair& pair : slice_->pairs()) all.insert(all.end(), {atMostZero(pair.G), atMostZero(pair.H)});
    std::erase_if(all, [&](const Condition& each) { return !each.field().range(viewport_.world).hasGaps; });
    if (all.empty()) return {};
    const auto sample = [&](const Vector& x, const Vector& y, Vector& marks) {
        marks.assign(x.size(), 1);
        Vector values;
        for (const Condition& each : all) {
            each.field().sample(x, y, values);
            for (int k = 0; k < count(values); ++k) marks[k] = std::isnan(values[k]) ? -1 : marks[k];
        }
    };
    const auto range = [&](const Box& box) {
        Interval marks{1, 1};
        for (const Condition& each : all) {
            const Interval own = each.field().range(box);
            if (own.isEmpty()) return Interval{-1, -1};
            if (own.hasGaps) marks.low = -1;
        }
        return marks;
    };
    return traceArea({sample, range}, viewport_);
}

Backdrop Scene::backdrop(const Vector& contourLevels) {
    Backdrop backdrop;
    std::vector<Polyline> labelPlaces;
    for (const double level : contourLevels) {
        const Condition condition{&slice_->objective(), 1, level};
        Contour contour{level, traceZeroCurves(condition.field(), viewport_, {.step = 3})};
        labelPlaces.push_back(placesForLabel(contour.curves, viewport_, count(labelPlaces)));
        simplify(contour.curves);
        clipCurves(contour.curves, viewport_.pixels());
        backdrop.contours.push_back(std::move(contour));
    }
    if (!slice_->isTooComplex()) addSets(backdrop);
    placeLabels(backdrop, labelPlaces);
    return backdrop;
}

void Scene::addSets(Backdrop& backdrop) {
    if (slice_->graph()) backdrop.graph = tracer_.outline(onGraph({}));
    for (const Slice::Constraint& constraint : slice_->constraints()) {
        backdrop.constraints.push_back(
            {constraint.index, constraint.isEquality, tracer_.zeroSet(isZero(constraint.function))});
        tracer_.finish(backdrop.constraints.back().shape);
    }
    backdrop.undefinedArea = undefinedArea();
    const Region feasible = onGraph(feasibleRegion());
    backdrop.feasible = tracer_.outline(feasible);
    backdrop.feasibleArea = tracer_.interior(feasible);
}

Smoothing Scene::smoothing(const Method& method, double eps) {
    if (slice_->isTooComplex() || slice_->pairs().empty()) return {};
    const Region region = smoothedRegion(method, eps);
    Smoothing smoothing{tracer_.interior(region), tracer_.outline(onGraph(region))};
    if (!method.isChenWan) return smoothing;
    const PairConstraint phi = chenwan::printedConstraint();
    for (const Slice::Pair& pair : slice_->pairs())
        smoothing.phi.append(tracer_.zeroSet({&pair.G, 1, 0, true, &pair.H, &phi, eps}));
    tracer_.finish(smoothing.phi);
    return smoothing;
}

const Shape& Scene::bulge(const Method& method, double eps) {
    if (bulges_.size() > 64) bulges_.clear();
    const auto [entry, isNew] = bulges_.try_emplace({&method, eps});
    if (isNew) entry->second = tracer_.outline(smoothedRegion(method, eps), true);
    return entry->second;
}

Shape Scene::pairCurves(int pair) {
    Shape shape;
    for (const Slice::Pair& each : slice_->pairs()) {
        if (each.index != pair) continue;
        shape.append(tracer_.zeroSet(isZero(each.G)));
        shape.append(tracer_.zeroSet(isZero(each.F ? *each.F : each.H)));
    }
    tracer_.finish(shape);
    return shape;
}

Vector contourLevels(const Slice& slice, const Viewport& viewport) {
    constexpr int side = 30;
    if (slice.graph()) return {};
    Polyline grid;
    for (int i = 0; i < side; ++i)
        for (int j = 0; j < side; ++j)
            grid.push_back({(i + 0.5) / side * viewport.width, (j + 0.5) / side * viewport.height});
    const Condition objective = atMostZero(slice.objective());
    return roundLevels(sampleAtPixels(objective.field(), viewport, grid));
}

Vector roundLevels(Vector values) {
    constexpr std::array shares{0.01, 0.05, 0.12, 0.21, 0.32, 0.44, 0.56, 0.68, 0.79, 0.89, 0.96};
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    std::sort(values.begin(), values.end());
    Vector levels;
    for (int k = 0; k < count(shares) && !values.empty(); ++k) {
        const auto quantile = [&](double share) {
            return values[static_cast<std::size_t>(share * static_cast<double>(values.size()))];
        };
        const double gap = std::abs(quantile(shares[k]) - quantile(shares[k == 0 ? 1 : k - 1]));
        if (!(gap > 1e-12 * std::abs(quantile(shares[k])))) continue;
        const double power = std::pow(10, std::floor(std::log10(gap / 1.5)));
        const double unit = gap > 7.5 * power ? 5 * power : gap > 3 * power ? 2 * power : power;
        const double level = std::round(quantile(shares[k]) / unit) * unit;
        if (level > values.front() && (levels.empty() || level > levels.back() + unit / 2)) levels.push_back(level);
    }
    return levels;
}

} // namespace mpcc
