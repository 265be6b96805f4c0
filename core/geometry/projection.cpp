#include "core/geometry/projection.h"

namespace mpcc {
namespace {

constexpr int mostShadowVariables = 120;

std::vector<Polyline> linesInPixels(std::vector<Polyline> lines, const Viewport& viewport) {
    for (Polyline& line : lines)
        for (Point& p : line) p = viewport.toPixel(p);
    return lines;
}

} // namespace

bool isTooLargeForShadow(const Model& model) {
    return model.variableCount() > mostShadowVariables || model.functionCount() > 8 * mostShadowVariables;
}

bool dependsOnlyOn(const Model& model, int function, Axes axes) {
    const auto pattern = model.pattern(function);
    return std::all_of(pattern.begin(), pattern.end(), [&](int j) { return j == axes.x || j == axes.y; });
}

Problem partOnAxes(const Model& model, Axes axes) {
    const Problem& whole = model.problem();
    Problem part = whole;
    part.inequalities.clear();
    part.equalities.clear();
    part.pairs.clear();
    part.twoSided.clear();
    if (!dependsOnlyOn(model, Model::f, axes)) part.objective.function = part.graph.constant(0);
    const std::vector<Expr> functions = whole.functions();
    for (int k = Model::g(0); k < count(functions); ++k) {
        if (!dependsOnlyOn(model, k, axes)) continue;
        const bool isSide = k >= model.G(0);
        (isSide || k < model.h(0) ? part.inequalities : part.equalities)
            .push_back({isSide ? part.graph.negate(functions[k]) : functions[k], whole.originOf(k)});
    }
    return part;
}

Shape outlineInPixels(const Silhouette& silhouette, const Viewport& viewport) {
    Shape shape{linesInPixels(silhouette.curves, viewport), {}};
    shape.append({linesInPixels(silhouette.regions, viewport), {}});
    for (const Point p : silhouette.points) shape.points.push_back(viewport.toPixel(p));
    // What is too small to see as a line is marked as a point.
    for (const Polyline& line : shape.curves)
        if (std::all_of(line.begin(), line.end(), [&](Point p) { return length(p - line.front()) < 1; }))
            shape.points.push_back(line.front());
    std::erase_if(shape.curves, [](const Polyline& line) {
        return std::all_of(line.begin(), line.end(), [&](Point p) { return length(p - line.front()) < 1; });
    });
    clipShape(shape, viewport.pixels());
    shape.dropCoveredPoints();
    return shape;
}

Area areaInPixels(const Silhouette& silhouette, const Viewport& viewport) {
    Area area = linesInPixels(silhouette.regions, viewport);
    clipArea(area, viewport.pixels());
    return area;
}

std::vector<Contour> contoursInPixels(std::vector<Contour> contours, const Viewport& viewport) {
    for (Contour& contour : contours) {
        contour.curves = linesInPixels(std::move(contour.curves), viewport);
        simplify(contour.curves);
        clipCurves(contour.curves, viewport.pixels());
        if (contour.labelAt) contour.labelAt = viewport.toPixel(*contour.labelAt);
        if (contour.labelAt && !viewport.pixels().grown({-20, -10}).contains(*contour.labelAt)) contour.labelAt.reset();
    }
    return contours;
}

bool encloses(const Area& area, Point point) {
    bool inside = false;
    for (const Polyline& loop : area)
        for (int k = 0; k < count(loop); ++k) {
            const Point a = loop[k];
            const Point b = loop[(k + 1) % count(loop)];
            if ((a.y > point.y) != (b.y > point.y) && point.x < between(a, b, (point.y - a.y) / (b.y - a.y)).x)
                inside = !inside;
        }
    return inside;
}

double Profile::howFar(Point at) const {
    if (along != Along::Length) return along == Along::X ? at.x : at.y;
    double least = infinity;
    double found = 0;
    for (const std::vector<Sample>& curve : curves)
        for (const Sample& sample : curve)
            if (length(sample.at - at) < least) {
                least = length(sample.at - at);
                found = sample.graph.x;
            }
    return found;
}

std::optional<ProfilePane> profilePane(const Profile& profile, double width, double height) {
    if (profile.curves.empty()) return std::nullopt;
    const Point first = profile.curves.front().front().graph;
    ProfilePane pane{.range = {first, first}};
    for (const std::vector<Profile::Sample>& curve : profile.curves) {
        Polyline& line = pane.graph.curves.emplace_back();
        for (const Profile::Sample& sample : curve) pane.range = pane.range.with(line.emplace_back(sample.graph));
    }
    const Point size = pane.range.size();
    if (!(size.x > 0)) return std::nullopt;
    const double least = 1e-9 * std::max(1.0, std::abs(first.y)); // so that rounding is not blown up
    pane.viewport = {pane.range.grown({0.05 * size.x, std::max(0.1 * size.y, least)}), width, height};
    pane.graph.curves = linesInPixels(std::move(pane.graph.curves), pane.viewport);
    simplify(pane.graph.curves);
    for (const Point kink : profile.kinks) pane.kinks.push_back(pane.viewport.toPixel(kink));
    return pane;
}

} // namespace mpcc
