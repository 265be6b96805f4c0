#include "core/report/shadow_report.h"

#include "core/base/text.h"
#include "core/report/json_line.h"
#include "core/shadow/caster.h"
#include "core/shadow/pieces.h"

namespace mpcc {
namespace {

Json pointsJson(const Polyline& points) {
    Json list = Json::array();
    for (const Point p : points) list.push_back({p.x + 0.0, p.y + 0.0});
    return list;
}

Json linesJson(const std::vector<Polyline>& lines) {
    Json list = Json::array();
    for (const Polyline& line : lines) list.push_back(pointsJson(line));
    return list;
}

std::string placeText(Point p, const Viewport& viewport) {
    const auto rounded = [](double value, double pixel) { return std::abs(value) < 1e-6 * pixel ? 0 : value; };
    return "(" + formatNumber(rounded(p.x, viewport.pixel().x)) + ", " +
           formatNumber(rounded(p.y, viewport.pixel().y)) + ")";
}

std::string regionText(const Polyline& loop, const Viewport& viewport) {
    constexpr int mostCorners = 8;
    Box box{loop.front(), loop.front()};
    std::vector<std::string> corners;
    for (int k = 1; k < count(loop); ++k) {
        box = box.with(loop[k]);
        corners.push_back(placeText(loop[k], viewport));
    }
    if (corners.size() <= mostCorners) return "Region with the corners " + join(corners, ", ");
    return "Region with an outline of " + counted(count(corners), "point") + ", between " +
           placeText(box.low, viewport) + " and " + placeText(box.high, viewport);
}

} // namespace

std::string shadowJson(const Problem& problem, const Shadow& shadow, std::optional<double> eps) {
    const Silhouette whole = silhouetteOf(shadow.pieces, shadow.viewport);
    const Silhouette biactive = silhouetteOf(shadow.biactive, shadow.viewport);
    constexpr std::array coverages{"exact", "searched", "partial", "too-large"};
    const Json json{
        {"format", 1},
        {"axes", Json::array({problem.variables[shadow.axes.x].name, problem.variables[shadow.axes.y].name})},
        {"eps", eps ? Json(*eps) : Json()},
        {"box", pointsJson({shadow.viewport.world.low, shadow.viewport.world.high})},
        {"curves", linesJson(whole.curves)},
        {"regions", linesJson(whole.regions)},
        {"points", pointsJson(whole.points)},
        {"biactive", {{"curves", linesJson(biactive.curves)}, {"points", pointsJson(biactive.points)}}},
        {"complete", shadow.coverage == Coverage::Exact},
        {"coverage", coverages.at(static_cast<std::size_t>(shadow.coverage))}};
    return dump(json);
}

std::string shadowText(const Problem& problem, const Shadow& shadow, std::optional<double> eps) {
    if (shadow.coverage == Coverage::TooLarge) return caveatOf(shadow.coverage) + "\n";
    const Viewport& viewport = shadow.viewport;
    const auto place = [&](Point p) { return placeText(p, viewport); };
    std::string text = "The shadow of " + (eps ? "Fε, ε = " + formatNumber(*eps) + "," : "F") + " on (" +
                       problem.variables[shadow.axes.x].name + ", " + problem.variables[shadow.axes.y].name +
                       "), between " + place(viewport.world.low) + " and " + place(viewport.world.high) + "\n";
    const auto branchAt = [&](const Polyline& line) -> std::string {
        for (const ShadowPiece& piece : shadow.pieces)
            if (!piece.branch.empty() && piece.vertices.front().at == line.front() &&
                piece.vertices.back().at == line.back())
                return ", where " + describeBranch(problem, piece.branch);
        return {};
    };
    const auto span = [&](const Polyline& line) { return "from " + place(line.front()) + " to " + place(line.back()); };
    const Silhouette whole = silhouetteOf(shadow.pieces, viewport);
    for (const Polyline& loop : whole.regions) text += regionText(loop, viewport) + "\n";
    for (const Polyline& line : whole.curves)
        text += (line.size() == 2 ? "Segment " : "Curve ") + span(line) + branchAt(line) + "\n";
    for (const Point p : whole.points) text += "Point " + place(p) + branchAt({p}) + "\n";
    if (shadow.pieces.empty())
        text += shadow.coverage == Coverage::Exact ? "It is empty there.\n" : "None was found.\n";
    const Silhouette biactive = silhouetteOf(shadow.biactive, viewport);
    for (const Polyline& line : biactive.curves) text += "Biactive " + span(line) + "\n";
    for (const Point p : biactive.points) text += "Biactive at " + place(p) + "\n";
    return text +
           (shadow.coverage == Coverage::Exact ? "Every branch is a polyhedron, and all were examined."
                                               : caveatOf(shadow.coverage)) +
           "\n";
}

} // namespace mpcc
