#include "widgets/plots/pane_painter.h"

#include "widgets/style/strings.h"

namespace mpcc {

void paintBackdrop(const Brush& brush, const Pane& pane, const Layers& layers) {
    const Theme& theme = brush.theme();
    const Backdrop& backdrop = pane.backdrop;
    brush.area(backdrop.undefinedArea, QBrush(theme.contour(), Qt::BDiagPattern));
    for (const Contour& contour : backdrop.contours) brush.curves(contour.curves, theme.contour(), 1);
    for (const Contour& contour : backdrop.contours)
        if (contour.labelAt) brush.label(*contour.labelAt, qt(formatNumber(contour.level, 12)), theme.muted(), 10);
    brush.shape(backdrop.graph, theme.contour(), 1.5);
    if (layers.has(Layer::Feasible)) brush.area(backdrop.feasibleArea, faded(theme.ink(), 0.13));
    for (const NamedCurve& curve : backdrop.constraints)
        if (layers.has(Layer::Constraints))
            brush.shape(curve.shape, theme.constraint(), 1.3, curve.isEquality ? Qt::SolidLine : Qt::DashLine);
}

void paintBiactive(const Brush& brush, const Shape& biactive) {
    const Theme& theme = brush.theme();
    brush.curves(biactive.curves, theme.ink(), 4.5);
    brush.curves(biactive.curves, theme.paper(), 1.8);
    for (const Point p : biactive.points) brush.square(p, 4, theme.paper(), theme.ink());
}

void paintSets(const Brush& brush, const Pane& pane, const Layers& layers) {
    const Theme& theme = brush.theme();
    if (layers.has(Layer::Region)) {
        // The broad, pale edge keeps a sliver visible under F when it is thinner than a pixel.
        brush.area(pane.smoothing.area, faded(theme.region(), 0.25));
        brush.shape(pane.smoothing.boundary, tint(theme.region(), theme.paper(), 0.3), 6);
    }
    for (int age = 0; age < count(pane.history); ++age)
        brush.shape(pane.history[age], tint(theme.region(), theme.paper(), 0.8 - 0.16 * age), 1);
    if (layers.has(Layer::Region)) brush.shape(pane.smoothing.boundary, theme.region(), 1.5);
    if (layers.has(Layer::Phi)) brush.shape(pane.smoothing.phi, theme.phi(), 1.8, Qt::DashLine);
    if (layers.has(Layer::Feasible)) brush.shape(pane.backdrop.feasible, theme.ink(), 2.5);
    if (layers.has(Layer::Feasible)) paintBiactive(brush, pane.biactive);
    if (layers.has(Layer::Region))
        for (const Point p : pane.smoothing.boundary.points) brush.disc(p, 10, Qt::transparent, theme.region(), 2);
}

void paintTrack(const Brush& brush, const Track& track, double size) {
    const Theme& theme = brush.theme();
    if (track.done != track.whole) brush.curves(track.whole, tint(theme.path(), theme.paper(), 0.4), 1, Qt::DotLine);
    brush.curves(track.done, theme.path(), 1.6 * size);
    brush.curves(track.rescued, theme.remedy(), 1.6 * size, Qt::DashDotLine);
    for (const Point p : track.rescuedIterates) brush.diamond(p, 3.4 * size, theme.remedy(), theme.remedy());
    for (const Point p : track.iterates) brush.disc(p, 2.3 * size, theme.path());
    for (const Point p : track.stageEnds) brush.disc(p, 4.2 * size, theme.paper(), theme.path(), 1.7 * size);
    if (track.start) brush.disc(*track.start, 7 * size, theme.handle(), theme.ink(), 1.2);
    if (track.limit) brush.diamond(*track.limit, 9 * size, Qt::transparent, theme.ink());
    if (track.current) brush.disc(*track.current, 4.6 * size, theme.path(), theme.paper(), 1.2);
}

} // namespace mpcc
