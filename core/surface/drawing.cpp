#include "core/surface/drawing.h"

#include "core/surface/occlusion.h"

namespace mpcc::surface {
namespace {

/// The others are veils, through which lines are seen.
bool hidesLines(Material material) {
    return material == Material::Graph || material == Material::Minimum || material == Material::Feasible;
}

/// From a lamp above the viewer's left shoulder, on whichever side of the face is seen.
double lightOn(Point3 area) {
    constexpr Point3 lamp{-0.48, 0.6, 0.64};
    return length(area) == 0 ? 0.5 : 0.5 + (area.z < 0 ? -0.5 : 0.5) * dot(area, lamp) / length(area);
}

/// Within a cell: a graph, what lies on it, and F between the far and the near side of Fε, which holds it.
int rankInCell(Material material, Point3 area) {
    if (material == Material::Skin) return area.z > 0 ? 3 : 0;
    return material == Material::Feasible ? 2 : material == Material::Region ? 1 : 0;
}

/// A ray to the eye passes from cell to cell with each index changing one way only, so their signed sum orders them.
void addFacets(const Figure& figure, const Projector& projector, Occlusion& occlusion, Drawing& drawing) {
    struct Entry {
        int order;
        double depth;
        Facet facet;
    };
    std::vector<Entry> entries;
    entries.reserve(figure.parts.faces.size());
    Chain turned;
    for (const Face& face : figure.parts.faces) {
        turned.clear();
        double depth = 0;
        double height = 0;
        for (const Point3 corner : face.corners) {
            turned.push_back(projector.toEye(corner));
            drawing.corners.push_back(projector.toPixel(turned.back()));
            depth += turned.back().z;
            height += corner.z;
        }
        if (hidesLines(face.material)) occlusion.add(turned);
        const Point3 area = areaOf(turned);
        int order = 0;
        for (int axis = 0; axis < 3; ++axis) order += projector.approaches(axis) ? face.cell[axis] : -face.cell[axis];
        const int size = count(turned);
        entries.push_back({4 * order + rankInCell(face.material, area),
                           depth / size,
                           {face.material, count(drawing.corners) - size, size, lightOn(area), height / size}});
    }
    std::sort(entries.begin(), entries.end(),
              [](const Entry& a, const Entry& b) { return std::pair(a.order, a.depth) < std::pair(b.order, b.depth); });
    for (const Entry& entry : entries) drawing.facets.push_back(entry.facet);
}

void addLine(const Chain& points, const Projector& projector, const Occlusion& occlusion, Lines& lines) {
    constexpr double step = 0.006;
    Polyline* line = nullptr;
    bool wasHidden = false;
    for (int k = 1; k < count(points); ++k) {
        const Point3 a = projector.toEye(points[k - 1]);
        const Point3 b = projector.toEye(points[k]);
        const int parts = 1 + static_cast<int>(std::hypot(b.x - a.x, b.y - a.y) / step);
        for (int part = 0; part < parts; ++part) {
            const bool isHidden = occlusion.hides(between(a, b, (part + 0.5) / parts));
            if (line != nullptr && isHidden == wasHidden) continue;
            const Point at = projector.toPixel(between(a, b, 1.0 * part / parts));
            if (line != nullptr && part > 0) line->push_back(at);
            line = &(isHidden ? lines.hidden : lines.seen).emplace_back(1, at);
            wasHidden = isHidden;
        }
        if (line != nullptr) line->push_back(projector.toPixel(b));
    }
}

/// The corner of the cube from which an axis's labelled edge runs: a near edge of the floor, or the leftmost upright.
Point3 footOf(int axis, const Projector& projector) {
    Point3 best;
    double most = -infinity;
    for (const double side : {0.0, 1.0}) {
        for (const double other : {0.0, 1.0}) {
            const Point3 foot = axis == 0   ? Point3{0, side, 0}
                                : axis == 1 ? Point3{side, 0, 0}
                                            : Point3{side, other, 0};
            const Point3 eye = projector.toEye(foot);
            const double merit = axis == 2 ? -eye.x : -eye.y - 1e-6 * eye.x;
            if (merit > most) best = foot;
            most = std::max(most, merit);
        }
    }
    return best;
}

void addAxis(const Figure& figure, int axis, const Projector& projector, double tickGap, Drawing& drawing) {
    const auto at = [&](Point3 p, double along) {
        p[axis] = along;
        return projector.pixelOf(p);
    };
    Point3 far;
    for (int k = 0; k < 3; ++k) far[k] = projector.approaches(k) ? 0 : 1;
    std::array ends{far, far};
    for (const int k : {0, 1}) ends[k][(axis + 1 + k) % 3] = 1 - far[(axis + 1 + k) % 3];
    for (const Point3 edge : {far, ends[0], ends[1]}) drawing.frame.push_back({at(edge, 0), at(edge, 1)});

    const Point3 foot = footOf(axis, projector);
    const Point along = at(foot, 1) - at(foot, 0);
    if (length(along) < tickGap / 2) return;
    drawing.frame.push_back({at(foot, 0), at(foot, 1)});
    Point outwards = 1 / length(along) * Point{-along.y, along.x};
    if (dot(outwards, at(foot, 0.5) - projector.pixelOf({0.5, 0.5, 0.5})) < 0) outwards = -1 * outwards;
    DrawnAxis drawn{{figure.names[axis], at(foot, 0.5), outwards}, {}};
    const double low = figure.box.low[axis];
    const double high = figure.box.high[axis];
    const int digits = 3 + static_cast<int>(std::clamp(std::log10(std::max(-low, high) / (high - low)) + 1, 1.0, 13.0));
    for (const double value : roundValues(low, high, std::clamp(static_cast<int>(length(along) / tickGap), 3, 7))) {
        const double share = (value - low) / (high - low);
        drawing.grid.push_back({at(ends[0], share), at(far, share), at(ends[1], share)});
        drawing.frame.push_back({at(foot, share), at(foot, share) + tickGap / 16 * outwards});
        drawn.ticks.push_back({formatNumber(value, digits), drawing.frame.back().back(), outwards});
    }
    drawing.axes.push_back(std::move(drawn));
}

} // namespace

Drawing draw(const Figure& figure, const Camera& camera, const Box& room, double tickGap) {
    Drawing drawing;
    if (!figure.hasBox) return drawing;
    const Projector projector(camera, figure.proportions, room);
    for (int axis = 0; axis < 3; ++axis) addAxis(figure, axis, projector, tickGap, drawing);
    Occlusion occlusion;
    addFacets(figure, projector, occlusion, drawing);
    for (const Stroke& stroke : figure.parts.strokes)
        addLine(stroke.points, projector, occlusion, drawing.lines[stroke.ink]);
    for (const Mark& mark : figure.parts.marks) {
        const Point3 eye = projector.toEye(mark.at);
        const Spot spot{mark.symbol, projector.toPixel(eye), occlusion.hides(eye)};
        if (drawing.spots.empty() || drawing.spots.back().symbol != spot.symbol ||
            length(drawing.spots.back().at - spot.at) > 2)
            drawing.spots.push_back(spot);
    }
    std::stable_sort(drawing.spots.begin(), drawing.spots.end(),
                     [](const Spot& a, const Spot& b) { return a.symbol < b.symbol; });
    return drawing;
}

} // namespace mpcc::surface
