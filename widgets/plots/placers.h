// Finds room on the plane for labels and boxes, where they hide least.
#pragma once

#include "core/geometry/picture.h"

#include <QRectF>

namespace mpcc {

class LabelPlacer {
public:
    explicit LabelPlacer(const Viewport& viewport) : plane_(0, 0, viewport.width, viewport.height) {}

    void reserve(Point centre, double radius);
    /// Beside `anchor` in the direction `towards`, or as near to that direction as is inside the plane and clear of
    /// what was placed before.
    QRectF place(QSizeF size, Point anchor, Point towards, double gap);

private:
    QRectF plane_;
    std::vector<QRectF> taken_;
};

/// For the legend, the objective along F and the lens.
class CornerPlacer {
public:
    CornerPlacer(const Picture& picture, double top) : picture_(picture), top_(top) {}

    /// Corners are numbered clockwise from the top left, and listed best first.
    QRectF place(QSizeF size, std::initializer_list<int> corners);

private:
    double hiddenBy(const QRectF& box) const;

    const Picture& picture_;
    double top_;
    std::vector<QRectF> taken_;
};

} // namespace mpcc
