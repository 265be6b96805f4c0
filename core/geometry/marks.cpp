#include "core/geometry/marks.h"

#include "core/base/text.h"
#include "core/model/evaluator.h"
#include "core/smoothing/chen_wan.h"

namespace mpcc {
namespace {

/// The step s with a·s = values.x and b·s = values.y. For parallel gradients, the least-squares one along them.
Point solveTwo(Point a, Point b, Point values) {
    const double determinant = cross(a, b);
    if (std::abs(determinant) > 1e-9 * length(a) * length(b))
        return 1 / determinant * Point{values.x * b.y - values.y * a.y, values.y * a.x - values.x * b.x};
    return 1 / (dot(a, a) + dot(b, b)) * (values.x * a + values.y * b);
}

std::optional<Corner> cornerOf(const Slice::Pair& pair, Point from) {
    const PlaneFunction& second = pair.F ? *pair.F : pair.H;
    for (int iteration = 0; iteration < 40; ++iteration) {
        const auto [G, slopeG] = pair.G.at(from);
        const auto [H, slopeH] = second.at(from);
        const Point step = solveTwo(slopeG, slopeH, {G, H});
        const double rounding = 1e-14 * std::max(1.0, length(from));
        from = from - step;
        if (!std::isfinite(length(from))) break;
        if (length(step) > rounding) continue;
        if (std::abs(G) + std::abs(H) > 100 * rounding * (length(slopeG) + length(slopeH))) break;
        const Point bulge = solveTwo(slopeG, slopeH, {1, 1});
        return Corner{from, bulge, std::max(length(bulge) / 1.5, 1 / std::max(length(slopeG), length(slopeH)))};
    }
    return std::nullopt;
}

/// Whether the ordinary constraints and the pairs allow a point, up to rounding.
bool isFeasible(const Slice& slice, Point p) {
    const auto distance = [p](const PlaneFunction& function) {
        const auto [value, slope] = function.at(p);
        return value / (1e-9 * (1 + length(slope) * (1 + length(p))));
    };
    const auto breaksConstraint = [&](const Slice::Constraint& constraint) {
        const double outside = distance(constraint.function);
        return (constraint.isEquality ? std::abs(outside) : outside) > 1;
    };
    const auto breaksPair = [&](const Slice::Pair& pair) {
        return std::abs(std::min(distance(pair.G), distance(pair.H))) > 1;
    };
    return std::none_of(slice.constraints().begin(), slice.constraints().end(), breaksConstraint) &&
           std::none_of(slice.pairs().begin(), slice.pairs().end(), breaksPair);
}

Box squareAbout(Point centre, double reach) {
    reach = std::max({reach, 1e-12 * length(centre), 1e-30});
    return Box{centre, centre}.grown({reach, reach});
}

Box boxAroundRun(const Solution& solution, Axes axes) {
    const Polyline path = projectedPath(solution, axes);
    const auto usable = [](Point p) { return Point{std::isfinite(p.x) ? p.x : 0, std::isfinite(p.y) ? p.y : 0}; };
    Box box{usable(path[0]), usable(path[0])};
    for (int stage = 0; stage < count(solution.run().stages); ++stage)
        if (solution.run().stages[stage].status != StageStatus::Unbounded)
            box = box.with(usable(path[solution.endOf(stage)]));
    if (axes.y >= 0 && solution.model().variableCount() <= 50) {
        const Slice slice(solution.problem(), axes, solution.pointAt(solution.lastPosition()));
        const auto corner = nearestCorner(slice, box.centre());
        if (corner && length(corner->at - box.centre()) < 3 * std::max(1.0, length(box.size())))
            box = box.with(corner->at);
    }
    const double least =
        std::max({0.6, 0.1 * std::max(box.size().x, axes.y < 0 ? 0 : box.size().y), 1e-3 * length(box.centre())});
    return box.grown({std::max(least, 0.25 * box.size().x), std::max(least, 0.25 * box.size().y)});
}

/// Sets the heights so that the graph of the objective fits.
void fitGraph(const Solution& solution, Axes axes, Box& box) {
    const Slice slice(solution.problem(), axes, solution.pointAt(0));
    Vector heights;
    for (int k = 0; k <= 100; ++k) {
        const double height = slice.objective().at(between(box.low, box.high, k / 100.0)).first;
        if (std::abs(height) < 1e100) heights.push_back(height);
    }
    if (heights.size() < 10) return;
    std::sort(heights.begin(), heights.end());
    const double low = heights[2];
    const double high = heights[heights.size() - 3];
    const double margin = high > low + 1e-9 * std::abs(low) ? 0.2 * (high - low) : std::max(1.0, std::abs(low));
    box.low.y = low - margin;
    box.high.y = high + margin;
}

} // namespace

Point project(Axes axes, const Vector& z, double objective) {
    return {z[axes.x], axes.y < 0 ? objective : z[axes.y]};
}

Vector lift(const Model& model, Axes axes, Vector base, Point point) {
    base[axes.x] = point.x;
    if (axes.y >= 0) base[axes.y] = point.y;
    model.completeHelpers(base);
    return base;
}

Polyline projectedPath(const Solution& solution, Axes axes) {
    Polyline path;
    for (int position = 0; position <= solution.lastPosition(); ++position)
        path.push_back(project(axes, solution.pointAt(position), solution.objectiveAt(position)));
    return path;
}

Polyline pathUpTo(const Polyline& path, double position) {
    const int whole = std::min(static_cast<int>(position), count(path) - 1);
    Polyline part(path.begin(), path.begin() + whole + 1);
    if (position > whole && whole + 1 < count(path))
        part.push_back(between(path[whole], path[whole + 1], position - whole));
    return part;
}

Viewport Framing::viewport(double width, double height) const {
    return equalScale ? Viewport::equalScale(box, width, height) : Viewport{box, width, height};
}

Framing framingFor(const Solution& solution, Axes axes, bool wholeRun) {
    const Box aroundRun = boxAroundRun(solution, axes);
    Box box = aroundRun;
    for (const AxisRange& range : solution.problem().display.ranges) {
        if (range.variable == axes.x) box = {{range.low, box.low.y}, {range.high, box.high.y}};
        if (range.variable == axes.y) box = {{box.low.x, range.low}, {box.high.x, range.high}};
    }
    const Polyline path = projectedPath(solution, axes);
    if (wholeRun &&
        (!box.contains(path.front()) || (!box.contains(path.back()) && solution.run().status != Status::Unbounded)))
        box = aroundRun;
    if (axes.y < 0) fitGraph(solution, axes, box);
    const double elongation = std::max(box.size().x / box.size().y, box.size().y / box.size().x);
    const Display& display = solution.problem().display;
    return {box, axes.y >= 0 && display.equalScale.value_or(elongation <= (display.ranges.size() >= 2 ? 2 : 20))};
}

std::optional<Corner> nearestCorner(const Slice& slice, Point to) {
    std::optional<Corner> nearest;
    for (const Slice::Pair& pair : slice.pairs()) {
        const auto corner = cornerOf(pair, to);
        if (corner && slice.isWhole() && !isFeasible(slice, corner->at)) continue;
        if (corner && (!nearest || length(corner->at - to) < length(nearest->at - to))) nearest = corner;
    }
    return nearest;
}

Box boxAtCorner(const Corner& corner, double eps) {
    return squareAbout(corner.at + 0.45 * eps * corner.bulge, 1.25 * eps * corner.unit);
}

std::optional<Viewport> lensAt(const Corner& corner, double eps, const Viewport& view, const Layers& layers) {
    const double side = std::round(std::clamp(0.36 * std::min(view.width, view.height), 110.0, 260.0));
    if (!layers.has(Layer::Lens) || std::min(view.width, view.height) < 2 * side) return std::nullopt;
    const Viewport lens{boxAtCorner(corner, eps), side, side};
    return lens.pixel().x > 0.35 * view.pixel().x ? std::nullopt : std::optional(lens);
}

Vector earlierEps(const Run& run, double eps, double unit, const Viewport& viewport) {
    constexpr int mostHistory = 4;
    Vector earlier;
    // None that hugs F, and none far outside the picture.
    for (auto stage = run.stages.rbegin(); stage != run.stages.rend() && count(earlier) < mostHistory; ++stage) {
        const double pixels = stage->eps * unit / std::min(viewport.pixel().x, viewport.pixel().y);
        if (stage->eps < 1.3 * eps || pixels < 6 || pixels > 30 * viewport.width) continue;
        eps = earlier.emplace_back(stage->eps);
    }
    return earlier;
}

Box boxFollowing(const std::optional<Corner>& corner, Point iterate, double eps) {
    const double reach = 1.5 * eps * (corner ? corner->unit : 1);
    if (corner && length(iterate - corner->at) < 20 * reach)
        return boxAtCorner(*corner, eps).with(iterate).grown(0.25 * Point{reach, reach});
    return squareAbout(iterate, reach);
}

std::vector<Arrow> arrowsAt(const Model& model, Axes axes, const Finding& finding) {
    constexpr std::size_t mostArrows = 7;
    if (!finding.verdict || axes.y < 0 || !model.problem().hasObjective) return {};
    Evaluator at(model);
    at.moveTo(finding.z);
    std::vector<Arrow> arrows;
    const auto add = [&](Arrow::Role role, const std::string& prefix, int function, double factor) {
        if (factor == 0 || arrows.size() >= mostArrows) return;
        Vector gradient(model.variableCount());
        at.addGradient(function, factor, gradient);
        const Point vector = project(axes, gradient, 0);
        if (length(vector) > 1e-9 * at.curvature(Model::f) && std::isfinite(length(vector)))
            arrows.push_back({role, prefix + model.problem().nameOf(function), vector});
    };
    add(Arrow::Role::Objective, model.problem().maximize ? "−∇" : "∇", Model::f, 1);
    if (const Multipliers* multipliers = finding.verdict->multipliers()) {
        for (int i = 0; i < model.pairCount(); ++i) {
            add(Arrow::Role::Pair, "u∇", model.G(i), multipliers->u[i]);
            add(Arrow::Role::Pair, "v∇", model.H(i), multipliers->v[i]);
        }
        for (int i = 0; i < model.inequalityCount(); ++i)
            add(Arrow::Role::Constraint, "−λ∇", Model::g(i), -multipliers->lambda[i]);
        for (int i = 0; i < model.equalityCount(); ++i)
            add(Arrow::Role::Constraint, "−μ∇", model.h(i), -multipliers->mu[i]);
    }
    const Vector& descent = finding.verdict->descent;
    if (!descent.empty() && length(project(axes, descent, 0)) > 1e-6)
        arrows.push_back({Arrow::Role::Descent, "descent", project(axes, descent, 0)});
    return arrows;
}

std::string valuesAt(const Model& model, Axes axes, const Vector& z, const Method& method, double eps) {
    const Problem& problem = model.problem();
    Evaluator at(model);
    at.moveTo(z);
    std::vector<std::string> parts;
    const auto add = [&](const std::string& name, double value) {
        parts.push_back(name + " = " + formatNumber(value, 5));
    };
    add(problem.variables[axes.x].name, z[axes.x]);
    if (axes.y >= 0) add(problem.variables[axes.y].name, z[axes.y]);
    if (problem.hasObjective) add("f", problem.userObjective(at.value(Model::f)));
    for (int i = 0; i < std::min(model.pairCount(), 2); ++i) {
        for (const int function : {model.G(i), model.H(i)}) add(problem.nameOf(function), at.value(function));
        if (method.isChenWan && model.pairCount() == 1)
            add("Φε", chenwan::phi(at.value(model.G(i)), at.value(model.H(i)), eps).value);
    }
    for (int function = Model::g(0); function < std::min(model.G(0), Model::g(3)); ++function)
        add(problem.nameOf(function), at.value(function));
    return join(parts, "   ");
}

} // namespace mpcc
