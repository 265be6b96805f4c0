// Finds room on the plane for insets, where they hide least.
#pragma once

#include "core/geometry/picture.h"

#include <QRectF>

namespace mpcc {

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
