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

/// For the objective along F and the lens.
class InsetPlacer {
public:
    InsetPlacer(const Picture& picture, double top);

    void keepClear(Point pixel) { marks_.push_back(pixel); }
    /// Where it hides least, and of such places the nearest to `wanted`: (0, 0) is the top left, (1, 1) the bottom
    /// right.
    QRectF place(QSizeF size, Point wanted);

private:
    double hiddenBy(const QRectF& box) const;

    const Picture& picture_;
    double top_;
    std::vector<Point> marks_;
    std::vector<QRectF> taken_;
};

} // namespace mpcc
