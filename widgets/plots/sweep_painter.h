// The strokes that both pictures of a sweep are drawn with.
#pragma once

#include "core/sweep/figures.h"
#include "widgets/style/brush.h"

namespace mpcc {

/// A box of the world, shown in a rectangle of a picture.
struct SweepFrame {
    QRectF rect;
    Box world;

    Viewport viewport() const { return {world, rect.width(), rect.height()}; }
    Point toPixel(Point p) const { return viewport().toPixel(p) + Point{rect.left(), rect.top()}; }
    Point toWorld(QPointF p) const { return viewport().toWorld({p.x() - rect.left(), p.y() - rect.top()}); }
    /// Without what lies outside the rectangle.
    Shape toPixels(Shape shape) const;
};

/// The rim and the ticks. An axis without a name gets no numbers; `yName` may be blank.
void paintAxes(const Brush& brush, const SweepFrame& frame, const QString& xName, const QString& yName, bool withGrid);

QColor colourOf(const sweep::State& state, const Theme& theme);
/// In the state's colour, with a pattern of its own.
void paintState(const Brush& brush, const std::vector<QRectF>& boxes, const sweep::State& state);
/// The longest words for the state that fit the width; perhaps none.
QString wordsWithin(const Brush& brush, const sweep::State& state, double width, double size);

} // namespace mpcc
