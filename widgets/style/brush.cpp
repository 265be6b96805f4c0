#include "widgets/style/brush.h"

#include <QPaintEngine>
#include <QPainterPath>

namespace mpcc {
namespace {

QPolygonF polygonOf(const Polyline& line) {
    QPolygonF polygon;
    polygon.reserve(count(line));
    for (const Point p : line) polygon.append(qt(p));
    return polygon;
}

/// The segments of a line, or of its dashes when `gap` is not 0.
void appendSegments(const Polyline& line, double dash, double gap, QList<QLineF>& segments) {
    double phase = 0;
    for (int k = 1; k < count(line); ++k) {
        const double size = length(line[k] - line[k - 1]);
        if (gap == 0) segments.append({qt(line[k - 1]), qt(line[k])});
        for (double from = -phase; gap > 0 && from < size; from += dash + gap)
            if (from + dash > 0 && size > 0)
                segments.append({qt(between(line[k - 1], line[k], std::max(from, 0.0) / size)),
                                 qt(between(line[k - 1], line[k], std::min(from + dash, size) / size))});
        phase = std::fmod(phase + size, dash + gap);
    }
}

} // namespace

Brush::Brush(QPainter& painter, const Theme& theme) : painter_(painter), theme_(theme) {
    painter.setRenderHint(QPainter::Antialiasing);
}

void Brush::curves(const std::vector<Polyline>& lines, const QColor& colour, double width, Qt::PenStyle style) const {
    const double thickness = scaled(width);
    painter_.setBrush(Qt::NoBrush);
    // Qt rasterises separate wide segments many times faster than it strokes a path, but only opaque ones may overlap.
    if (painter_.paintEngine()->type() == QPaintEngine::Raster && colour.alpha() == 255) {
        QList<QLineF> segments;
        for (const Polyline& line : lines)
            appendSegments(line, (style == Qt::DotLine ? 0.2 : 3) * thickness,
                           style == Qt::SolidLine ? 0 : 3 * thickness, segments);
        painter_.setPen(QPen(colour, thickness, Qt::SolidLine, Qt::SquareCap));
        painter_.drawLines(segments);
        return;
    }
    QPen pen(colour, thickness, style, Qt::SquareCap, Qt::RoundJoin);
    if (style != Qt::SolidLine) pen.setDashPattern({style == Qt::DotLine ? 0.2 : 3, 3});
    painter_.setPen(pen);
    for (const Polyline& line : lines) painter_.drawPolyline(polygonOf(line));
}

void Brush::shape(const Shape& shape, const QColor& colour, double width, Qt::PenStyle style) const {
    curves(shape.curves, colour, width, style);
    for (const Point p : shape.points) disc(p, width + 2, colour);
}

void Brush::area(const Area& area, const QBrush& fill) const {
    QPainterPath path;
    for (const Polyline& polygon : area) path.addPolygon(polygonOf(polygon));
    if (path.isEmpty()) return;
    painter_.setRenderHint(QPainter::Antialiasing, false); // an outline covers the edge
    painter_.fillPath(path, fill);
    painter_.setRenderHint(QPainter::Antialiasing);
}

void Brush::disc(Point at, double radius, const QColor& fill, const QColor& rim, double rimWidth) const {
    painter_.setPen(rim.alpha() == 0 ? QPen(Qt::NoPen) : QPen(rim, scaled(rimWidth)));
    painter_.setBrush(fill.alpha() == 0 ? QBrush() : QBrush(fill));
    painter_.drawEllipse(qt(at), scaled(radius), scaled(radius));
}

void Brush::square(Point at, double radius, const QColor& fill, const QColor& rim) const {
    const double r = scaled(radius);
    painter_.setPen(QPen(rim, scaled(1.5), Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter_.setBrush(fill);
    painter_.drawRect(QRectF(at.x - r, at.y - r, 2 * r, 2 * r));
}

void Brush::diamond(Point at, double radius, const QColor& fill, const QColor& rim) const {
    const double r = scaled(radius);
    painter_.setPen(QPen(rim, scaled(1.5)));
    painter_.setBrush(fill.alpha() == 0 ? QBrush() : QBrush(fill));
    painter_.drawPolygon(polygonOf({at + Point{r, 0}, at + Point{0, r}, at - Point{r, 0}, at - Point{0, r}}));
}

void Brush::arrow(Point from, Point to, const QColor& colour, double width) const {
    const Point back = std::min(scaled(6 + 2.5 * width), length(to - from)) / length(to - from) * (from - to);
    const Point side = 0.4 * Point{-back.y, back.x};
    curves({{from, to + back}}, colour, width);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(colour);
    painter_.drawPolygon(polygonOf({to, to + back + side, to + back - side}));
}

void Brush::label(Point centre, const QString& text, const QColor& colour, double size, bool bold) const {
    QRectF box(0, 0, widthOf(text, size, bold) + 4, scaled(size) + 3);
    box.moveCenter(qt(centre));
    painter_.fillRect(box.toAlignedRect(), faded(theme_.paper(), 0.8));
    this->text(box, Qt::AlignCenter, text, colour, size, bold);
}

void Brush::text(const QRectF& box, int alignment, const QString& text, const QColor& colour, double size,
                 bool bold) const {
    painter_.setFont(theme_.font(size, bold));
    painter_.setPen(colour);
    painter_.drawText(box, alignment | Qt::TextDontClip, text);
}

void Brush::frame(const QRectF& box, const QColor& fill, const QColor& rim) const {
    painter_.setRenderHint(QPainter::Antialiasing, false);
    if (fill.alpha() > 0) painter_.fillRect(box, fill);
    painter_.setPen(QPen(rim, 1));
    painter_.setBrush(Qt::NoBrush);
    painter_.drawRect(box);
    painter_.setRenderHint(QPainter::Antialiasing);
}

double Brush::widthOf(const QString& text, double size, bool bold) const {
    return theme_.widthOf(text, size, bold);
}

} // namespace mpcc
