#include "core/page/findings_drawing.h"

#include "core/base/text.h"
#include "core/bilevel/reply.h"
#include "core/geometry/label_placer.h"
#include "core/page/markup.h"

namespace mpcc::page {
namespace {

/// Of a bold letter. The fonts are the reader's, so this is generous.
constexpr Point letterSize{8, 17};
/// Labels are kept apart at this multiple of their size, since a phone enlarges them.
constexpr double enlargement = 1.35;

Point halfSizeOf(std::string_view text) {
    return {letterSize.x * characterCount(text) / 2 + 5, letterSize.y / 2};
}

Point centreFor(LabelPlacer& labels, std::string_view text, Point anchor, Point towards, double gap) {
    return labels.place(2 * enlargement * halfSizeOf(text), anchor, towards, gap).centre();
}

std::string badge(Point at, const std::string& style, const std::string& text) {
    const Point half = halfSizeOf(text);
    return mark(at, element("g class='badge " + style + "'",
                            rectangle("plate", {-1 * half, half}) + label("on-plate", {}, text)));
}

std::string styleOf(Arrow::Role role) {
    switch (role) {
    case Arrow::Role::Objective: return "of-objective";
    case Arrow::Role::Pair: return "of-pair";
    case Arrow::Role::Constraint: return "of-constraint";
    default: return "of-descent";
    }
}

std::string drawArrows(Point from, const std::vector<Arrow>& arrows, LabelPlacer& labels) {
    for (const Arrow& arrow : arrows)
        for (int part = 0; part <= 6; ++part) labels.reserve(from + part / 6.5 * arrow.vector, 4);
    std::string drawing;
    for (const Arrow& arrow : arrows) {
        const Point tip = from + arrow.vector;
        const Point back = -std::min(13 / length(arrow.vector), 1.0) * arrow.vector;
        const Point side = 0.42 * Point{-back.y, back.x};
        const bool liesFlat = std::abs(arrow.vector.y) < 0.3 * std::abs(arrow.vector.x); // so its label goes below
        const std::string name = shorten(arrow.label, 24);
        drawing += element(
            "g class='arrow " + styleOf(arrow.role) + "'",
            curves("shaft", {{from, tip + back}}) + area("head", {{tip, tip + back + side, tip + back - side}}) +
                label("name", centreFor(labels, name, tip, liesFlat ? Point{0, 1} : arrow.vector, 4), name));
    }
    return drawing;
}

std::string drawBetterPoint(const Exhibit& exhibit, const Viewport& viewport, LabelPlacer& labels) {
    if (exhibit.betterPoint() == nullptr) return {};
    const Point at = viewport.toPixel(project(exhibit.state.axes, *exhibit.betterPoint(), exhibit.proof->objective));
    if (!viewport.pixels().contains(at)) return {};
    const std::string name = !exhibit.problem().hasObjective       ? "feasible"
                             : exhibit.problem().followers.empty() ? "better"
                                                                   : "best";
    return element("g class='better class-S'", diamond("ring", at, 11) + diamond("solid", at, 5.5) +
                                                   label("name", centreFor(labels, name, at, {1, 0}, 9), name));
}

} // namespace

std::string classStyle(std::string_view label) {
    if (label == "feasible") return "class-S";
    return label == "S" || label == "M" || label == "C" || label == "W" ? "class-" + std::string(label) : "class-none";
}

FindingsDrawing drawFindings(const Exhibit& exhibit, const Picture& picture) {
    const PlaneState& state = exhibit.state;
    LabelPlacer labels(picture.main().viewport);
    auto finding = exhibit.shows(Layer::Path) || state.probe ? picture.finding() : std::nullopt;
    if (finding && isRefuted(state.finding().reply.get())) finding->label = "only KKT";
    std::string points;
    for (const ClassMark& point : picture.points()) {
        points +=
            disc((point.isBest ? "best point " : "point ") + classStyle(point.label), point.at, point.isBest ? 8 : 5.5);
        labels.reserve(point.at, 8);
    }
    FindingsDrawing drawing;
    if (finding) {
        labels.reserve(finding->at, 9);
        drawing.under =
            exhibit.secret(exhibit.onLayer(Layer::Arrows, drawArrows(finding->at, picture.arrows(), labels)));
        const bool isAmongPoints = std::ranges::any_of(picture.points(), [&](const ClassMark& point) {
            return length(finding->at - point.at) < 2 && finding->label == point.label;
        });
        const Point at = isAmongPoints ? finding->at : centreFor(labels, finding->label, finding->at, {-1, -1}, 13);
        std::string named = isAmongPoints ? "" : exhibit.secret(badge(at, classStyle(finding->label), finding->label));
        if (state.hideVerdict) named += element("g class='until-revealed'", badge(at, classStyle("?"), "?"));
        drawing.over = state.probe ? disc("probe", finding->at, 8) + named : exhibit.onLayer(Layer::Path, named);
    }
    std::string badges;
    constexpr int mostAlike = 8; // without an objective, every badge says the same
    if (exhibit.problem().hasObjective || count(picture.points()) <= mostAlike)
        for (const ClassMark& point : picture.points()) {
            const std::string text = point.label + (point.isBest ? " best" : "");
            badges += badge(centreFor(labels, text, point.at, {-1, -1}, 13), classStyle(point.label), text);
        }
    drawing.under += exhibit.secret(points + drawBetterPoint(exhibit, picture.main().viewport, labels));
    drawing.over += exhibit.secret(badges);
    return drawing;
}

} // namespace mpcc::page
