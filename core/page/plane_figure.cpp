#include "core/page/plane_figure.h"

#include "core/base/text.h"
#include "core/bilevel/pictures.h"
#include "core/page/findings_drawing.h"
#include "core/page/markup.h"
#include "core/page/pane_drawing.h"
#include "core/report/explain.h"

namespace mpcc::page {
namespace {

using Follows = Piece::Follows;

/// How much of what matters a box would cover, in pixels of F. Nothing that the timeline moves counts.
double coveredBy(const Box& box, const Exhibit& exhibit, const Picture& picture) {
    const Pane& pane = picture.main();
    std::vector<std::optional<Point>> marks{pane.track.start, pane.track.limit, picture.lensCorner()};
    marks.insert(marks.end(), pane.backdrop.feasible.points.begin(), pane.backdrop.feasible.points.end());
    if (const Vector* better = exhibit.betterPoint())
        marks.emplace_back(pane.viewport.toPixel(project(exhibit.state.axes, *better, exhibit.proof->objective)));
    double covered = 0;
    for (const auto& at : marks) covered += at && box.grown({25, 25}).contains(*at) ? 1e3 : 0;
    const double arrows = arrowReach(pane.viewport) + 20; // with their labels
    if (pane.track.limit && box.grown({arrows, arrows}).contains(*pane.track.limit)) covered += 400;
    for (const auto* lines : {&pane.backdrop.feasible.curves, &pane.track.whole})
        for (const Polyline& line : *lines)
            for (const Polyline& part : clipToBox(line, box)) covered += length(part.back() - part.front());
    return covered;
}

Box boxForLens(const Exhibit& exhibit, const Picture& picture) {
    constexpr double inset = 8;
    const Point size = picture.lens()->viewport.pixels().size();
    const Point far = picture.main().viewport.pixels().size() - size - Point{inset, inset};
    constexpr double asGood = 30; // within this, the earlier corner wins
    Box best;
    double least = infinity;
    for (const Point corner : {far, Point{far.x, inset}, Point{inset, far.y}, Point{inset, inset}}) {
        const double covered = coveredBy({corner, corner + size}, exhibit, picture);
        if (covered > least - asGood) continue;
        best = {corner, corner + size};
        least = covered;
    }
    return best;
}

std::string whereOnTimeline(const PlaneState& state) {
    const Solution& solution = *state.solution;
    const double position = state.position;
    const Moment moment = solution.momentAt(position);
    const int stages = count(solution.run().stages);
    if (stages == 0) return "No stage was solved";
    if (state.overview) return "The whole run";
    const std::string stage = std::to_string(moment.stage + 1);
    const int end = solution.endOf(moment.stage);
    if (position > end) return "From stage " + stage + " to " + std::to_string(moment.stage + 2);
    return "Stage " + stage + " of " + std::to_string(stages) + ", step " + std::to_string(moment.step);
}

std::string lastIterate(const Solution& solution, double position) {
    const int whole = static_cast<int>(position);
    return describePoint(solution.problem(), solution.pointAt(whole), 4) +
           (solution.problem().hasObjective ? ", f = " + formatNumber(solution.objectiveAt(whole), 6) : "");
}

} // namespace

PlaneFigure::PlaneFigure(const Exhibit& exhibit, const Stop& stop, Point size)
    : exhibit_(exhibit), stop_(stop), size_(size) {
    picture_.setProjection(nullptr);
}

bool PlaneFigure::isSteady() const {
    const PlaneState& state = exhibit_.state;
    return !state.follow && (state.showsShadow() || exhibit_.problem().userVariableCount() <= 2);
}

void PlaneFigure::update(const PlaneState& state) {
    picture_.update(state, exhibit_.framing, size_.x, size_.y);
    // Twice at most: the first can find the corner that the view follows.
    for (int pass = 0; pass < 2 && picture_.shadowOrder(); ++pass) {
        const ShadowOrder order = *picture_.shadowOrder();
        auto& shadow = shadows_[order.eps];
        if (!shadow || shadow->order != order) shadow = caster_.cast(order, ShadowCaster::Detail::Fine, stop_);
        if (shadow == picture_.projection()) break;
        picture_.setProjection(shadow);
        picture_.update(state, exhibit_.framing, size_.x, size_.y);
    }
}

std::string PlaneFigure::axisName(int variable) const {
    return variable < 0 ? "f" : exhibit_.problem().variables[variable].name;
}

std::string PlaneFigure::still() const {
    const PlaneState& state = exhibit_.state;
    const Pane& pane = picture_.main();
    std::string drawing = drawAxes(pane.viewport, axisName(state.axes.x), axisName(state.axes.y));
    if (state.basins) drawing += exhibit_.onLayer(Layer::Basins, drawBasins(exhibit_, pane.viewport));
    if (state.followerSets)
        drawing += exhibit_.onLayer(Layer::Constraints,
                                    area("allowed", areaInPixels(state.followerSets->allowed, pane.viewport)));
    return drawing + drawBackdrop(exhibit_, pane);
}

std::string PlaneFigure::overSmoothing() const {
    const Pane& pane = picture_.main();
    std::string drawing = drawFeasible(exhibit_, pane);
    if (const auto& sets = exhibit_.state.followerSets; sets && exhibit_.shows(Layer::Feasible))
        drawing += exhibit_.secret(
            drawOnlyKkt(outlineInPixels(sets->onlyKkt, pane.viewport), areaInPixels(sets->onlyKkt, pane.viewport)));
    return drawing + exhibit_.onLayer(Layer::Path, curves("ahead dotted", pane.track.whole));
}

std::vector<Piece> PlaneFigure::lens() {
    std::vector<Piece> pieces{{"lens", Follows::Eps}, {"lens-track", Follows::Both}, {"lens-zoom", Follows::Eps}};
    const Pane* lens = picture_.lens();
    if (lens == nullptr) return pieces;
    if (!lensBox_) lensBox_ = boxForLens(exhibit_, picture_);
    const Box& box = *lensBox_;
    const std::string inBox = "svg x='" + pixels(box.low.x) + "' y='" + pixels(box.low.y) + "' width='" +
                              pixels(box.size().x) + "' height='" + pixels(box.size().y) + "'";
    const Point corner = *picture_.lensCorner();
    const Point nearest{corner.x < box.centre().x ? box.low.x : box.high.x,
                        corner.y < box.centre().y ? box.low.y : box.high.y};
    const double factor = picture_.main().viewport.pixel().x / lens->viewport.pixel().x;
    if (picture_.main().viewport.pixels().contains(corner))
        pieces[0].markup = curves("leader dotted", {{corner, nearest}});
    pieces[0].markup +=
        rectangle("lens", box) +
        element(inBox, drawBackdrop(exhibit_, *lens) + drawSmoothing(exhibit_, *lens) + drawFeasible(exhibit_, *lens));
    pieces[1].markup = element(inBox, exhibit_.onLayer(Layer::Path, drawTrack(lens->track)));
    pieces[2].markup = label("level end", {box.high.x - 5, box.low.y + 12},
                             "corner ×" + formatNumber(roundToResolution(factor, factor / 10), 4));
    for (Piece& piece : pieces) piece.markup = exhibit_.onLayer(Layer::Lens, piece.markup);
    return pieces;
}

std::vector<Piece> PlaneFigure::shoot(PlaneState state) {
    // All that can ever be seen is drawn, and the page hides what it must.
    state.layers.add(exhibit_.revealed);
    state.hideVerdict = false;
    update(state);
    const Pane& pane = picture_.main();
    leftMargin_ = std::max(leftMargin_, leftMargin(pane.viewport));
    legend_.notice(exhibit_, picture_);
    const std::string iterate = html(lastIterate(*state.solution, state.position));
    const FindingsDrawing findings = drawFindings(exhibit_, picture_);
    std::vector<Piece> pieces{
        {"still", Follows::Timeline, still()},
        {"smoothing", Follows::Eps, drawSmoothing(exhibit_, pane)},
        {"feasible", Follows::Timeline, overSmoothing()},
        {"findings", Follows::Timeline, findings.under},
        {"classes", Follows::Timeline, findings.over},
        {"track", Follows::Timeline, exhibit_.onLayer(Layer::Path, drawTrack(pane.track))},
        {"caption", Follows::Eps, html(trim(picture_.caption())), Piece::Kind::Words},
        {"where", Follows::Timeline, whereOnTimeline(state), Piece::Kind::Words},
        {"history", Follows::Eps, state.overview ? "F<sub>ε</sub> at 2ε and 4ε" : "earlier F<sub>ε</sub>",
         Piece::Kind::Words},
        {"iterate", Follows::Timeline,
         state.layers.has(Layer::Path) ? exhibit_.onLayer(Layer::Path, iterate, "span") : "", Piece::Kind::Words},
        {"eps", Follows::Eps, (state.eps ? "shown at ε = " : "ε = ") + formatNumber(state.shownEps(), 2),
         Piece::Kind::Words}};
    for (Piece& piece : lens()) pieces.push_back(std::move(piece));
    return pieces;
}

std::string PlaneFigure::svg(const Film& film) const {
    const Axes axes = exhibit_.state.axes;
    std::string slots;
    for (const char* name :
         {"still", "smoothing", "feasible", "findings", "track", "classes", "lens", "lens-track", "lens-zoom"})
        slots += film.slot(name);
    return picture(size_, leftMargin_,
                   axes.y < 0 ? "The graph of f against " + axisName(axes.x) + ", with the feasible set."
                              : "The plane of " + axisName(axes.x) + " and " + axisName(axes.y) +
                                    ", with the feasible set. The text below it says where the run is.",
                   slots);
}

} // namespace mpcc::page
