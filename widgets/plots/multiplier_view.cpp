#include "widgets/plots/multiplier_view.h"

#include "widgets/style/brush.h"
#include "widgets/style/strings.h"

namespace mpcc {
namespace {

constexpr const char* classesTip =
    "The multipliers of the chosen pair. On a biactive pair, S needs the upper right quadrant; M also "
    "allows the axes;\n"
    "C also the lower left quadrant; W anything. The diamond proves the class, and the black set holds all "
    "valid (u, v).";

} // namespace

MultiplierView::MultiplierView(QWidget* parent) : PaintedPlot("The multipliers u and v", parent) {
    setMinimumSize(150, 150);
}

void MultiplierView::setState(const PlaneState& state) {
    const bool isNew = state.solution != state_.solution || state.probe != state_.probe || state.pair != state_.pair;
    if (isNew) plane_ = multiplierPlane(state);
    if (isNew || state.position != state_.position || state.hideVerdict != state_.hideVerdict) update();
    state_ = state;
    setToolTip(state.solution && !state.solution->problem().hasObjective ? "" : classesTip);
}

void MultiplierView::paintRegions(const Brush& brush, const Viewport& view) const {
    const Point centre = view.toPixel({});
    const auto quadrant = [&](const char* name, Point corner, int alignment) {
        const QRectF box = QRectF(qt(centre), qt(corner)).normalized();
        brush.painter().fillRect(box.toRect(), tint(theme().ofClass(name), theme().paper(), 0.2));
        brush.text(box.adjusted(6, 3, -6, -3), alignment, name, theme().ofClass(name), 14, true);
    };
    quadrant("S", {view.width, 0}, Qt::AlignRight | Qt::AlignTop);
    quadrant("W", {0, 0}, Qt::AlignLeft | Qt::AlignTop);
    quadrant("C", {0, view.height}, Qt::AlignLeft | Qt::AlignBottom);
    quadrant("W", {view.width, view.height}, Qt::AlignRight | Qt::AlignBottom);
    brush.curves({{{3, centre.y}, centre, {centre.x, view.height - 3}}}, faded(theme().ofClass("M"), 0.55), 6);
    const double gap = brush.scaled(13);
    for (const Point at : {Point{gap, centre.y - gap}, Point{centre.x + gap, view.height - gap}})
        brush.text({qt(at), QSizeF()}, Qt::AlignCenter, "M", theme().ofClass("M"), 14, true);
}

/// Where one function of the pair is positive its multiplier is 0, and the other's sign bears on no class.
void MultiplierView::paintFreeAxis(const Brush& brush, const Viewport& view) const {
    const Point centre = view.toPixel({});
    const bool uIsFree = plane_.set == IndexSet::HPositive;
    brush.frame({0, 0, view.width, view.height}, theme().grid(), theme().grid());
    brush.curves({uIsFree ? Polyline{{3, centre.y}, {view.width - 3, centre.y}}
                          : Polyline{{centre.x, 3}, {centre.x, view.height - 3}}},
                 theme().contour(), 6);
    if (brush.widthOf("so u = 0;", 11) + brush.scaled(14) > centre.x) return; // the caption says as much
    brush.text({5, 3, centre.x - 10, centre.y}, Qt::AlignTop | Qt::AlignLeft,
               uIsFree ? "\nH > 0,\nso v = 0;\nu is free" : "\nG > 0,\nso u = 0;\nv is free", theme().muted(), 11);
}

void MultiplierView::paintAxes(const Brush& brush, const Viewport& view) const {
    const Point centre = view.toPixel({});
    brush.curves({{{0, centre.y}, {view.width, centre.y}}, {{centre.x, 0}, {centre.x, view.height}}}, theme().muted(),
                 1);
    brush.text({view.width - 4, centre.y - 2, 0, 0}, Qt::AlignRight | Qt::AlignBottom, "u", theme().ink());
    brush.text({centre.x + 5, 1, 0, 0}, Qt::AlignLeft | Qt::AlignTop, "v", theme().ink());
    const QString edge = qt(formatNumber(plane_.reach, 2));
    brush.text({view.width - 3, centre.y + 2, 0, 0}, Qt::AlignRight | Qt::AlignTop, edge, theme().muted(), 9);
    brush.text({centre.x - 4, 3, 0, 0}, Qt::AlignRight | Qt::AlignTop, edge, theme().muted(), 9);
}

void MultiplierView::paint(QPainter& painter, QSize size, const QRect& /*exposed*/) {
    const Brush brush(painter, theme());
    if (!state_.solution || state_.solution->model().pairCount() == 0)
        return brush.text(QRect({}, size), Qt::AlignCenter, state_.solution ? "No pairs" : "", theme().muted());
    if (!state_.solution->problem().hasObjective)
        return brush.text(QRect({}, size).adjusted(8, 8, -8, -8), Qt::AlignCenter | Qt::TextWordWrap,
                          qt(plane_.caption), theme().muted());
    const QString caption = state_.hideVerdict ? "Where will (u, v) be?" : unbroken(qt(plane_.caption));
    const double footer =
        std::max(brush.scaled(30), QFontMetricsF(theme().font(11))
                                           .boundingRect({0, 0, size.width() - 8.0, 1000}, Qt::TextWordWrap, caption)
                                           .height() +
                                       2);
    const double side = std::clamp<double>(size.height() - footer - 6, 20, std::max(20, size.width() - 8));
    brush.text({4, side + 6, size.width() - 8.0, footer}, Qt::AlignCenter | Qt::TextWordWrap, caption, theme().muted(),
               11);
    painter.translate(std::round((size.width() - side) / 2), 4);
    const Viewport view{{{-plane_.reach, -plane_.reach}, {plane_.reach, plane_.reach}}, side, side};
    if (plane_.set == IndexSet::Biactive || state_.hideVerdict)
        paintRegions(brush, view);
    else
        paintFreeAxis(brush, view);
    paintAxes(brush, view);
    if (state_.hideVerdict) return;

    const auto inPixels = [&](Polyline points) {
        for (Point& p : points) p = view.toPixel(p);
        return points;
    };
    if (plane_.admissible.size() > 1) {
        Polyline outline = inPixels(plane_.admissible);
        brush.area({outline}, faded(theme().ink(), 0.2));
        if (outline.size() > 2) outline.push_back(outline.front());
        brush.curves({outline}, theme().ink(), 2.5);
    }
    const Polyline trail =
        state_.probe ? Polyline() : inPixels(state_.solution->multiplierTrail(state_.pair, state_.position));
    brush.curves(clipToBox(trail, view.pixels()), theme().path(), 1.5);
    for (const Point p : trail)
        if (view.pixels().contains(p))
            brush.disc(p, p == trail.back() ? 4.5 : 3.2, p == trail.back() ? theme().path() : theme().paper(),
                       theme().path());
    if (plane_.witness) brush.diamond(view.toPixel(*plane_.witness), 8, Qt::transparent, theme().ink());
}

} // namespace mpcc
