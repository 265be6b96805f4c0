#include "widgets/plots/placers.h"

#include "widgets/style/brush.h"

namespace mpcc {
namespace {

double areaOf(const QRectF& box) {
    return box.width() * box.height();
}

} // namespace

void LabelPlacer::reserve(Point centre, double radius) {
    taken_.emplace_back(centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
}

QRectF LabelPlacer::place(QSizeF size, Point anchor, Point towards, double gap) {
    QRectF best;
    double leastHidden = infinity;
    for (const int turn : {0, 1, -1, 2, -2, 3, -3, 4}) {
        const double angle = std::atan2(towards.y, towards.x) + turn * pi / 4;
        QRectF box({}, size);
        box.moveCenter(qt(
            anchor + Point{std::cos(angle) * (gap + size.width() / 2), std::sin(angle) * (gap + size.height() / 2)}));
        double hidden = areaOf(box) - areaOf(box & plane_);
        for (const QRectF& other : taken_) hidden += areaOf(box & other);
        if (hidden > leastHidden - 1) continue;
        best = box;
        leastHidden = hidden;
        if (hidden < 1) break;
    }
    return taken_.emplace_back(best);
}

/// In pixels of F. Nothing that the timeline moves counts, so that the boxes keep still while it plays.
double CornerPlacer::hiddenBy(const QRectF& box) const {
    const Pane& pane = picture_.main();
    const Box inside{{box.left(), box.top()}, {box.right(), box.bottom()}};
    double hidden = 0;
    for (const QRectF& other : taken_) hidden += box.intersects(other) ? 1e5 : 0;
    for (const auto& mark : {pane.track.start, pane.track.limit, picture_.lensCorner()})
        if (mark && inside.grown({25, 25}).contains(*mark)) hidden += 1e3;
    const double arrows = arrowReach(pane.viewport) + 20; // with their labels
    if (pane.track.limit && inside.grown({arrows, arrows}).contains(*pane.track.limit)) hidden += 400;
    for (const Point lone : pane.backdrop.feasible.points) hidden += inside.grown({10, 10}).contains(lone) ? 1e3 : 0;
    for (const Polyline& curve : pane.backdrop.feasible.curves)
        for (const Polyline& part : clipToBox(curve, inside)) hidden += length(part.back() - part.front());
    return hidden;
}

QRectF CornerPlacer::place(QSizeF size, std::initializer_list<int> corners) {
    const Viewport& view = picture_.main().viewport;
    QRectF best;
    double leastHidden = infinity;
    for (const int corner : corners) {
        const QRectF box({corner == 0 || corner == 3 ? 8 : view.width - size.width() - 8,
                          corner < 2 ? top_ : view.height - size.height() - 8},
                         size);
        const double hidden = hiddenBy(box);
        if (hidden > leastHidden - 30) continue;
        best = box;
        leastHidden = hidden;
    }
    return taken_.emplace_back(best.toRect());
}

} // namespace mpcc
