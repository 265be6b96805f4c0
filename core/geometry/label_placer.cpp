#include "core/geometry/label_placer.h"

namespace mpcc {
namespace {

double overlap(const Box& a, const Box& b) {
    return std::max(0.0, std::min(a.high.x, b.high.x) - std::max(a.low.x, b.low.x)) *
           std::max(0.0, std::min(a.high.y, b.high.y) - std::max(a.low.y, b.low.y));
}

} // namespace

Box LabelPlacer::place(Point size, Point anchor, Point towards, double gap) {
    const Point half = 0.5 * size;
    Box best;
    double leastHidden = infinity;
    for (const int turn : {0, 1, -1, 2, -2, 3, -3, 4}) {
        const double angle = std::atan2(towards.y, towards.x) + turn * pi / 4;
        const Point way{std::cos(angle), std::sin(angle)};
        // Far enough for the box's side, or on a diagonal its corner, to clear the gap.
        const Point centre =
            anchor + gap * way +
            Point{std::clamp(2 * way.x, -1.0, 1.0) * half.x, std::clamp(2 * way.y, -1.0, 1.0) * half.y};
        const Box box{centre - half, centre + half};
        double hidden = overlap(box, box) - overlap(box, plane_);
        for (const Box& other : taken_) hidden += overlap(box, other);
        if (hidden > leastHidden - 1) continue;
        best = box;
        leastHidden = hidden;
    }
    return taken_.emplace_back(best);
}

} // namespace mpcc
