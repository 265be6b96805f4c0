#include "widgets/plots/inset_painter.h"

#include "widgets/style/strings.h"

namespace mpcc {

void paintLens(const Brush& brush, const Picture& picture, const Layers& layers, InsetPlacer& placer) {
    const Theme& theme = brush.theme();
    const Pane& lens = *picture.lens();
    const QRectF box = placer.place({lens.viewport.width, lens.viewport.height}, {1, 1});
    if (const auto corner = picture.lensCorner(); corner && picture.main().viewport.pixels().contains(*corner)) {
        const Point nearest{corner->x < box.center().x() ? box.left() : box.right(),
                            corner->y < box.center().y() ? box.top() : box.bottom()};
        brush.curves({{*corner, nearest}}, theme.muted(), 1, Qt::DotLine);
    }
    QPainter& painter = brush.painter();
    painter.fillRect(box, theme.paper());
    painter.save();
    painter.setClipRect(box, Qt::IntersectClip);
    painter.translate(box.topLeft());
    paintBackdrop(brush, lens, layers);
    paintSets(brush, lens, layers);
    if (layers.has(Layer::Path)) paintTrack(brush, lens.track, 0.85);
    painter.restore();
    brush.frame(box, Qt::transparent, theme.muted());
    const double factor = picture.main().viewport.pixel().x / lens.viewport.pixel().x;
    const QString zoom = "corner ×" + qt(formatNumber(roundToResolution(factor, factor / 10), 4));
    brush.label({box.right() - brush.widthOf(zoom, 10) / 2 - 5, box.top() + brush.scaled(9)}, zoom, theme.muted(), 10);
}

void paintProfile(const Brush& brush, const ProfilePane& profile, InsetPlacer& placer) {
    const Theme& theme = brush.theme();
    const Box& range = profile.range;
    const Viewport& view = profile.viewport;
    const auto tick = [](double value, double span) {
        return qt(formatNumber(roundToResolution(value, span / 50), 6));
    };
    const QString lowest = tick(range.low.y, view.world.size().y);
    const QString highest = tick(range.high.y, view.world.size().y);
    const double left = std::max(brush.widthOf(lowest, 10), brush.widthOf(highest, 10)) + 9;
    const double row = brush.scaled(16);
    const QRectF box = placer.place({left + view.width + 6, view.height + 2 * row}, {1, 0});
    brush.frame(box, theme.paper(), theme.muted());
    brush.text({box.left(), box.top(), box.width(), row}, Qt::AlignCenter, "f along F", theme.ink(), 11);
    brush.painter().save();
    brush.painter().translate(box.left() + left, box.top() + row);
    brush.curves({{{0, 0}, {0, view.height}, {view.width, view.height}}}, theme.contour(), 1);
    for (const auto& [text, corner] : {std::pair(lowest, range.low), {highest, range.high}})
        brush.text({-left, view.toPixel(corner).y - row / 2, left - 4, row}, Qt::AlignRight | Qt::AlignVCenter, text,
                   theme.muted(), 10);
    const QRectF below(0, view.height, view.width, row);
    brush.text(below, Qt::AlignLeft | Qt::AlignVCenter, tick(range.low.x, range.size().x), theme.muted(), 10);
    brush.text(below, Qt::AlignCenter, qt(profile.along), theme.ink(), 10);
    brush.text(below, Qt::AlignRight | Qt::AlignVCenter, tick(range.high.x, range.size().x), theme.muted(), 10);
    brush.shape(profile.graph, theme.ink(), 1.8);
    for (const Point kink : profile.kinks) brush.square(kink, 3, theme.paper(), theme.ink());
    if (profile.probe) brush.disc(*profile.probe, 6, Qt::transparent, theme.handle(), 2.5);
    paintTrack(brush, {.current = profile.iterate});
    brush.painter().restore();
}

} // namespace mpcc
