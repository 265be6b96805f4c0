// The strokes that every plot is drawn with, at the theme's scale.
#pragma once

#include "core/geometry/shape.h"
#include "widgets/style/theme.h"

#include <QPainter>

namespace mpcc {

inline QPointF qt(Point p) {
    return {p.x, p.y};
}

class Brush {
public:
    Brush(QPainter& painter, const Theme& theme);

    QPainter& painter() const { return painter_; }
    const Theme& theme() const { return theme_; }
    double scaled(double size) const { return size * theme_.scale; }

    void curves(const std::vector<Polyline>& lines, const QColor& colour, double width,
                Qt::PenStyle style = Qt::SolidLine) const;
    /// Its lone points become discs.
    void shape(const Shape& shape, const QColor& colour, double width, Qt::PenStyle style = Qt::SolidLine) const;
    void area(const Area& area, const QBrush& fill) const;
    void disc(Point at, double radius, const QColor& fill, const QColor& rim = Qt::transparent,
              double rimWidth = 1.5) const;
    void square(Point at, double radius, const QColor& fill, const QColor& rim) const;
    void diamond(Point at, double radius, const QColor& fill, const QColor& rim) const;
    void arrow(Point from, Point to, const QColor& colour, double width) const;
    /// Text centred on a point, on a patch of paper.
    void label(Point centre, const QString& text, const QColor& colour, double size = 11, bool bold = false) const;
    void text(const QRectF& box, int alignment, const QString& text, const QColor& colour, double size = 12,
              bool bold = false) const;
    void frame(const QRectF& box, const QColor& fill, const QColor& rim) const;
    double widthOf(const QString& text, double size = 12, bool bold = false) const;

private:
    QPainter& painter_;
    const Theme& theme_;
};

} // namespace mpcc
