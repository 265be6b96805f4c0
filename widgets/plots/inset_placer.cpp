#include "widgets/plots/inset_placer.h"

#include "widgets/style/brush.h"

namespace mpcc {

InsetPlacer::InsetPlacer(const Picture& picture, double top) : picture_(picture), top_(top) {
    const Pane& pane = picture.main();
    for (const auto& mark : {pane.track.start, pane.track.limit, picture.lensCorner()})
        if (mark) keepClear(*mark);
    if (picture.finding()) keepClear(picture.finding()->at);
    for (const ClassMark& point : picture.points()) keepClear(point.at);
    for (const Point lone : pane.backdrop.feasible.points) keepClear(lone);
    for (const Polyline& curve : pane.backdrop.feasible.curves)
        for (const Point end : {curve.front(), curve.back()})
            if (pane.viewport.pixels().grown({-2, -2}).contains(end)) keepClear(end);
}

/// In pixels of F. Nothing that the timeline moves counts, so that the boxes keep still while it plays.
double InsetPlacer::hiddenBy(const QRectF& box) const {
    const Pane& pane = picture_.main();
    const Box inside{{box.left(), box.top()}, {box.right(), box.bottom()}};
    double hidden = 0;
    for (const QRectF& other : taken_) hidden += box.intersects(other) ? 1e5 : 0;
    for (const Point mark : marks_) hidden += inside.grown({22, 22}).contains(mark) ? 1e3 : 0;
    const double arrows = arrowReach(pane.viewport) + 20; // with their labels
    if (pane.track.limit && inside.grown({arrows, arrows}).contains(*pane.track.limit)) hidden += 100;
    for (const std::vector<Polyline>* lines : {&pane.backdrop.feasible.curves, &pane.track.whole})
        for (const Polyline& line : *lines)
            for (const Polyline& part : clipToBox(line, inside)) hidden += 50 + length(part.back() - part.front());
    return hidden;
}

QRectF InsetPlacer::place(QSizeF size, Point wanted) {
    constexpr int steps = 4;
    const Viewport& view = picture_.main().viewport;
    const Box room{{8, top_}, {view.width - size.width() - 8, view.height - size.height() - 8}};
    QRectF best;
    double leastCost = infinity;
    for (int place = 0; place < (steps + 1) * (steps + 1); ++place) {
        const int column = place % (steps + 1);
        const int row = place / (steps + 1);
        const Point share{std::abs(wanted.x - 1.0 * column / steps), std::abs(wanted.y - 1.0 * row / steps)};
        const int sidesLeft = (column % steps != 0 ? 1 : 0) + (row % steps != 0 ? 1 : 0);
        const double reluctance = 10 * length(share - wanted) + 20 * sidesLeft * sidesLeft;
        if (reluctance >= leastCost) continue;
        const QRectF box(qt(room.low + Point{share.x * room.size().x, share.y * room.size().y}), size);
        const double cost = reluctance + hiddenBy(box);
        if (cost >= leastCost) continue;
        best = box;
        leastCost = cost;
    }
    return taken_.emplace_back(best.toRect());
}

} // namespace mpcc
