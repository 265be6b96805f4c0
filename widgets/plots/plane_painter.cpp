#include "widgets/plots/plane_painter.h"

#include "core/bilevel/pictures.h"
#include "core/geometry/label_placer.h"
#include "core/report/explain.h"
#include "widgets/plots/basin_painter.h"
#include "widgets/plots/inset_painter.h"
#include "widgets/plots/inset_placer.h"
#include "widgets/style/strings.h"

namespace mpcc {
namespace {

void paintBadge(const Brush& brush, const ClassMark& mark, LabelPlacer& labels) {
    const QString text = qt(mark.label) + (mark.isBest ? " best" : "");
    const Box room = labels.place({brush.widthOf(text, 12, true) + brush.scaled(9), brush.scaled(17)}, mark.at,
                                  {-1, -1}, brush.scaled(14));
    const QRectF box(qt(room.low), qt(room.high));
    brush.painter().setPen(Qt::NoPen);
    brush.painter().setBrush(brush.theme().ofClass(mark.label));
    brush.painter().drawRoundedRect(box, 4, 4);
    brush.text(box, Qt::AlignCenter, text, brush.theme().paper(), 12, true);
}

std::pair<QColor, double> penOf(const Theme& theme, Arrow::Role role) {
    switch (role) {
    case Arrow::Role::Objective: return {theme.muted(), 3};
    case Arrow::Role::Pair: return {theme.region(), 1.8};
    case Arrow::Role::Constraint: return {theme.constraint(), 1.8};
    default: return {theme.error(), 3.2};
    }
}

void paintArrows(const Brush& brush, Point from, const std::vector<Arrow>& arrows, LabelPlacer& labels) {
    for (const Arrow& arrow : arrows) {
        const auto [colour, width] = penOf(brush.theme(), arrow.role);
        brush.arrow(from, from + arrow.vector, colour, width);
        for (int part = 0; part <= 6; ++part) labels.reserve(from + part / 6.5 * arrow.vector, brush.scaled(4));
    }
    for (const Arrow& arrow : arrows) {
        const QString text = qt(arrow.label);
        const bool liesFlat = std::abs(arrow.vector.y) < 0.3 * std::abs(arrow.vector.x); // so its label goes below
        const Box box = labels.place({brush.widthOf(text, 12, true) + 4, brush.scaled(15)}, from + arrow.vector,
                                     liesFlat ? Point{0, 1} : arrow.vector, brush.scaled(5));
        brush.label(box.centre(), text, penOf(brush.theme(), arrow.role).first, 12, true);
    }
}

/// The stationary points, the arrows, the path over them, and on top each point's class.
void paintFindings(const Brush& brush, const Picture& picture, const PlaneState& state) {
    const Theme& theme = brush.theme();
    auto finding = state.layers.has(Layer::Path) || state.probe ? picture.finding() : std::nullopt;
    if (finding && !state.hideVerdict &&
        isRefuted((state.probe ? state.probe->reply : state.solution->run().reply).get()))
        finding->label = "only KKT";
    LabelPlacer labels(picture.main().viewport);
    bool isAmongPoints = false;
    for (const ClassMark& mark : picture.points()) {
        brush.disc(mark.at, mark.isBest ? 8 : 5.5, theme.ofClass(mark.label),
                   mark.isBest ? theme.handle() : theme.paper(), mark.isBest ? 3 : 1.5);
        labels.reserve(mark.at, brush.scaled(8));
        isAmongPoints = isAmongPoints || (finding && length(finding->at - mark.at) < 2 && finding->label == mark.label);
    }
    if (finding) {
        labels.reserve(finding->at, brush.scaled(9));
        paintArrows(brush, finding->at, picture.arrows(), labels);
    }
    if (state.layers.has(Layer::Path)) paintTrack(brush, picture.main().track);
    if (finding && state.probe) brush.disc(finding->at, 8, Qt::transparent, theme.handle(), 3);
    if (finding && !isAmongPoints) paintBadge(brush, *finding, labels);
    if (!state.solution->problem().hasObjective && picture.points().size() > 8) return; // they would all say the same
    for (const ClassMark& mark : picture.points()) paintBadge(brush, mark, labels);
}

/// Returns where the space below it begins.
double paintCaption(const Brush& brush, const Picture& picture) {
    if (picture.caption().empty()) return 8;
    const QString text = qt(picture.caption()).trimmed();
    const QRectF room(6, 3, picture.main().viewport.width - 12, 1000);
    const double height = QFontMetricsF(brush.theme().font(11)).boundingRect(room, Qt::TextWordWrap, text).height();
    brush.painter().fillRect(QRectF(1, 1, room.width() + 10, height + 5), faded(brush.theme().paper(), 0.9));
    brush.text(room, Qt::TextWordWrap, text, brush.theme().ink(), 11);
    return height + 12;
}

void paintBetterPoint(const Brush& brush, const Viewport& viewport, Point world, bool isReply) {
    if (!viewport.world.contains(world)) return;
    const Point at = viewport.toPixel(world);
    const QColor colour = brush.theme().ofClass("S");
    brush.diamond(at, 11, Qt::transparent, colour);
    brush.diamond(at, 6, colour, brush.theme().paper());
    brush.label(at + Point{brush.scaled(at.x > viewport.width - brush.scaled(60) ? -34 : 34), 0},
                isReply ? "best" : "better", colour, 12, true);
}

void paintHandle(const Brush& brush, const Viewport& viewport, const Handle& handle) {
    if (!viewport.world.contains(handle.at)) return;
    const Point at = viewport.toPixel(handle.at);
    brush.square(at, 6, brush.theme().handle(), brush.theme().ink());
    brush.label(at + Point{0, brush.scaled(at.y < brush.scaled(30) ? 18 : -18)}, handle.label, brush.theme().ink());
}

} // namespace

const FollowerSets* followerSetsOf(const PlaneState& state) {
    const bool apply =
        state.followerSets && state.followerSets->axes == state.axes && !state.solution->problem().followers.empty();
    return apply ? state.followerSets.get() : nullptr;
}

void paintOnlyKkt(const Brush& brush, const Shape& outline, const Area& area) {
    const Theme& theme = brush.theme();
    brush.area(area, QBrush(theme.error(), Qt::FDiagPattern));
    brush.shape(outline, theme.paper(), 3.5);
    brush.shape(outline, theme.error(), 2.5, Qt::DotLine);
}

void paintStillLayer(const Brush& brush, const Picture& picture, const PlaneState& state) {
    if (state.basins && state.layers.has(Layer::Basins))
        paintBasins(brush, *state.basins, picture.main().viewport, state.hideVerdict);
    if (const FollowerSets* sets = followerSetsOf(state); sets != nullptr && state.layers.has(Layer::Constraints))
        brush.area(areaInPixels(sets->allowed, picture.main().viewport), faded(brush.theme().constraint(), 0.1));
    paintBackdrop(brush, picture.main(), state.layers);
}

void paintMovingLayer(const Brush& brush, const Picture& picture, const PlaneState& state, const PlaneMarks& marks) {
    const Theme& theme = brush.theme();
    brush.shape(picture.highlight(), faded(theme.handle(), 0.55), 9);
    paintSets(brush, picture.main(), state.layers);
    if (const FollowerSets* sets = followerSetsOf(state);
        sets != nullptr && state.layers.has(Layer::Feasible) && !state.hideVerdict)
        paintOnlyKkt(brush, outlineInPixels(sets->onlyKkt, picture.main().viewport),
                     areaInPixels(sets->onlyKkt, picture.main().viewport));
    paintFindings(brush, picture, state);
    const Viewport& viewport = picture.main().viewport;
    InsetPlacer placer(picture, paintCaption(brush, picture));
    if (marks.better) {
        paintBetterPoint(brush, viewport, *marks.better, !state.solution->problem().followers.empty());
        placer.keepClear(viewport.toPixel(*marks.better));
    }
    for (const Handle& handle : marks.handles) {
        paintHandle(brush, viewport, handle);
        placer.keepClear(viewport.toPixel(handle.at));
    }
    if (picture.profile()) paintProfile(brush, *picture.profile(), placer);
    if (picture.lens() != nullptr) paintLens(brush, picture, state.layers, placer);
}

} // namespace mpcc
