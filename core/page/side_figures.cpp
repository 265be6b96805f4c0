#include "core/page/side_figures.h"

#include "core/bilevel/pictures.h"
#include "core/page/markup.h"
#include "core/page/pane_drawing.h"
#include "core/page/plane_figure.h"
#include "core/report/explain.h"
#include "core/report/point_list.h"

#include <array>

namespace mpcc::page {
namespace {

using Follows = Piece::Follows;

constexpr double side = 220;
constexpr Point wideSize{380, 220};
constexpr int fewTicks = 4;
constexpr int mostFollowers = 3;
constexpr std::size_t mostPoints = 100;

Polyline inPixels(Polyline points, const Viewport& view) {
    for (Point& p : points) p = view.toPixel(p);
    return points;
}

std::vector<Polyline> graphOf(const Vector& x, const Vector& y, const Viewport& view) {
    Polyline points;
    for (int k = 0; k < count(x); ++k) points.push_back({x[k], y[k]});
    std::vector<Polyline> lines = clipToBox(inPixels(points, view), view.pixels());
    simplify(lines);
    return lines;
}

std::string figure(const std::string& style, const std::string& svg, const std::string& caption) {
    return element("figure class='" + style + "'", svg + element("figcaption", caption));
}

std::string chart(const Viewport& view, const std::string& across, const std::string& up,
                  const std::string& description, const std::string& drawing) {
    return picture(view.pixels().size(), leftMargin(view, fewTicks), description,
                   drawAxes(view, across, up, fewTicks) + drawing);
}

/// Where (u, v) must lie for each class, on a biactive pair.
std::string classRegions() {
    constexpr double half = side / 2;
    constexpr double inset = 14;
    const auto quadrant = [](const std::string& name, Point low, Point nameAt) {
        return element("g class='class-" + name + "'",
                       rectangle("quadrant", {low, low + Point{half, half}}) + label("class", nameAt, name));
    };
    return quadrant("S", {half, 0}, {side - inset, inset}) + quadrant("W", {0, 0}, {inset, inset}) +
           quadrant("C", {0, half}, {inset, side - inset}) + quadrant("W", {half, half}, {side - inset, side - inset}) +
           element("g class='class-M'", curves("rays", {{{3, half}, {half, half}, {half, side - 3}}}) +
                                            label("class", {inset, half - inset}, "M") +
                                            label("class", {half + inset, side - inset}, "M"));
}

std::string drawTrail(const PlaneState& state, const Viewport& view) {
    if (state.probe) return {};
    const Polyline trail = inPixels(state.solution->multiplierTrail(state.pair, state.position), view);
    Track track{.done = clipToBox(trail, view.pixels())};
    simplify(track.done);
    for (const Point p : trail)
        if (view.pixels().contains(p) && (track.stageEnds.empty() || length(track.stageEnds.back() - p) > 2))
            track.stageEnds.push_back(p);
    if (!trail.empty() && view.pixels().contains(trail.back())) track.current = trail.back();
    return drawTrack(track);
}

} // namespace

SideFigures::SideFigures(const Exhibit& exhibit, const Stop& stop)
    : exhibit_(exhibit), stop_(stop), multipliers_(multiplierPlane(exhibit.state)) {}

bool SideFigures::showsPair() const {
    return (exhibit_.panel == "pair" || exhibit_.panel == "pairs") && !exhibit_.problem().pairs.empty();
}

bool SideFigures::showsPsi() const {
    return showsPair() && exhibit_.panel == "pairs" && exhibit_.solution().run().options.method->isChenWan;
}

Viewport SideFigures::multiplierView() const {
    const double reach = multipliers_.reach;
    return {{{-reach, -reach}, {reach, reach}}, side, side};
}

Viewport SideFigures::psiView() const {
    const double reach = 3 * exhibit_.solution().run().options.eps0;
    return {{{-reach, -0.1 * reach}, {reach, reach}}, side, side};
}

std::vector<Piece> SideFigures::shoot(const PlaneState& state) {
    std::vector<Piece> pieces;
    if (multipliers_.witness) pieces.push_back({"trail", Follows::Timeline, drawTrail(state, multiplierView())});
    if (showsPair()) {
        const Pane& pane = pairs_.of(state, state.pair, side);
        pairMargin_ = std::max(pairMargin_, leftMargin(pane.viewport, fewTicks));
        pieces.push_back({"pair", Follows::Eps,
                          drawAxes(pane.viewport, "G", "H", fewTicks) + drawSmoothing(exhibit_, pane) +
                              drawFeasible(exhibit_, pane)});
        pieces.push_back({"pair-track", Follows::Timeline, exhibit_.onLayer(Layer::Path, drawTrack(pane.track))});
    }
    if (showsPsi()) {
        const SmoothingCurves values = smoothingCurves(state.shownEps(), psiView().world.high.x);
        pieces.push_back({"psi", Follows::Eps,
                          curves("feasible", graphOf(values.t, values.magnitude, psiView())) +
                              curves("phi dashed", graphOf(values.t, values.psi, psiView()))});
    }
    return pieces;
}

std::string SideFigures::multipliers(const Film& film) const {
    if (!multipliers_.witness) return {};
    const Viewport view = multiplierView();
    std::string drawing = multipliers_.isBiactive ? classRegions() : "";
    if (Polyline valid = inPixels(multipliers_.admissible, view); valid.size() > 1) {
        valid.push_back(valid.front());
        drawing += area("inside", {valid}) + curves("feasible", {valid});
    }
    drawing += film.slot("trail") + diamond("limit", view.toPixel(*multipliers_.witness), 9);
    const Problem& problem = exhibit_.problem();
    const std::string which =
        problem.pairs.size() == 1 ? "The multipliers: " : "Of pair " + pairName(problem, exhibit_.state.pair) + ": ";
    return figure("small", chart(view, "u", "v", "The plane of the multipliers u and v.", drawing),
                  prose(which + multipliers_.caption));
}

std::string SideFigures::convergence() const {
    constexpr double rounding = 1e-17; // stands for zero, which has no logarithm
    Vector stages;
    Vector violations;
    Vector eps;
    Box box{{0.5, 0}, {1.5, 0}};
    for (const Stage& stage : exhibit_.solution().run().stages) {
        if (!std::isfinite(stage.maxvio)) break;
        stages.push_back(count(stages) + 1);
        violations.push_back(std::log10(std::max(stage.maxvio, rounding)));
        eps.push_back(std::log10(std::max(stage.eps, rounding)));
        box = box.with({stages.back() + 0.5, violations.back()}).with({stages.back(), eps.back()});
    }
    const Viewport view{box.grown({0, 0.5}), wideSize.x, wideSize.y};
    Track track{.done = graphOf(stages, violations, view)};
    for (int k = 0; k < count(stages); ++k) track.stageEnds.push_back(view.toPixel({stages[k], violations[k]}));
    return figure("wide",
                  chart(view, "stage", "log", "The violation and ε at each stage, which the table lists.",
                        curves("boundary dashed", graphOf(stages, eps, view)) + drawTrack(track)),
                  "The violation maxvio (rings) and ε (dashed) at the end of each stage, as powers of ten.");
}

std::string SideFigures::followers() const {
    const PlaneState& state = exhibit_.state;
    const bool isAtEnd = exhibit_.panel != "follower" || state.probe;
    const Vector z = isAtEnd ? state.finding().z : exhibit_.solution().momentAt(state.position).z;
    if (z.empty() || !allFinite(z)) return {};
    std::string figures;
    for (int k = 0; k < std::min(count(exhibit_.problem().followers), mostFollowers); ++k) {
        const FollowerPicture own =
            followerPicture(exhibit_.solution(), k, z, displayOf(state, exhibit_.framing).ranges, stop_);
        const Exhibit exhibit{own.state, own.framing};
        PlaneFigure plane(exhibit, stop_, wideSize);
        const Film still{.opening = plane.shoot(own.state)};
        figures += figure(
            "wide still", plane.svg(still),
            prose("The follower’s own problem, where " + describePoint(exhibit_.problem(), z, 4) + ". " + own.caption));
    }
    return isAtEnd ? exhibit_.secret(figures, "div") : figures;
}

std::string SideFigures::panel(const Film& film) const {
    const std::string& name = exhibit_.panel;
    std::string figures = followers();
    if (showsPair())
        figures += figure(
            "small",
            picture({side, side}, pairMargin_, "The plane of G and H.", film.slot("pair") + film.slot("pair-track")),
            html("Pair " + pairName(exhibit_.problem(), exhibit_.state.pair) + " in its own plane."));
    if (showsPsi())
        figures +=
            figure("small", chart(psiView(), "t", "", "The graphs of |t| and of its smoothing.", film.slot("psi")),
                   "|t| (solid) and its smoothing ψ<sub>ε</sub>(t) (dashed).");
    if (name == "convergence") figures += exhibit_.secret(convergence(), "div");
    if (exhibit_.points) {
        Table table = pointListTable(exhibit_.problem(), *exhibit_.points);
        const bool isCut = table.rows.size() > mostPoints;
        table.rows.resize(std::min(table.rows.size(), mostPoints));
        figures +=
            exhibit_.secret(figure("list", tableHtml(table, "Stationary points"),
                                   html(pointListSummary(exhibit_.problem(), *exhibit_.points)) +
                                       (isCut ? " The best " + std::to_string(mostPoints) + " are listed." : "")),
                            "div");
    }
    constexpr std::array held{"", "plane", "stages", "pair", "pairs", "follower", "convergence", "points"};
    if (std::ranges::find(held, name) == held.end())
        figures +=
            element("p class='note'", html("This step also uses the " + name + " view, which only the program has."));
    return element("div class='panel'", figures);
}

} // namespace mpcc::page
