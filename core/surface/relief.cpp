#include "core/surface/relief.h"

namespace mpcc::surface {
namespace {

Chain onFloor(const Polyline& pixels, const Viewport& viewport) {
    Chain line;
    for (const Point p : pixels) line.push_back({p.x / viewport.width, 1 - p.y / viewport.height, 0});
    return line;
}

void addLevelCurve(const Chain& polygon, double level, Ink ink, Parts& parts) {
    Chain ends;
    for (int k = 0; k < count(polygon); ++k) {
        const Point3 a = polygon[k];
        const Point3 b = polygon[(k + 1) % count(polygon)];
        if ((a.z < level) != (b.z < level)) ends.push_back(between(a, b, (level - a.z) / (b.z - a.z)));
        if (ends.size() == 2) parts.addStroke(ink, std::exchange(ends, {}));
    }
}

} // namespace

Point3 Relief::over(Point3 p) const {
    const Point3 world = box_.toWorld(p);
    return {p.x, p.y, box_.toUnit({0, 0, height_({world.x, world.y})}).z};
}

int Relief::cellAt(double coordinate) const {
    return static_cast<int>(std::upper_bound(lines_.begin() + 1, lines_.end() - 1, coordinate) - lines_.begin()) - 1;
}

Chain Relief::draped(const Chain& line) const {
    Chain lifted;
    for (int k = 0; k < count(line); ++k) {
        Vector fractions;
        for (int axis = 0; axis < 2 && k > 0; ++axis)
            for (const double at : lines_)
                if ((line[k - 1][axis] - at) * (line[k][axis] - at) < 0)
                    fractions.push_back((at - line[k - 1][axis]) / (line[k][axis] - line[k - 1][axis]));
        std::sort(fractions.begin(), fractions.end());
        for (const double fraction : fractions) lifted.push_back(over(between(line[k - 1], line[k], fraction)));
        lifted.push_back(over(line[k]));
    }
    return lifted;
}

void Relief::addSheet(Material material, Ink ink, const Vector& levels, Parts& parts) const {
    const int nodes = count(lines_);
    Chain grid;
    for (const double y : lines_)
        for (const double x : lines_) grid.push_back(over({x, y, 0}));
    Vector heights{0, 1}; // where the box cuts the graph off
    for (const double level : levels) heights.push_back(box_.toUnit({0, 0, level}).z);
    for (int j = 0; j + 1 < nodes; ++j) {
        for (int i = 0; i + 1 < nodes; ++i) {
            const int node = j * nodes + i;
            const Chain quad{grid[node], grid[node + 1], grid[node + nodes + 1], grid[node + nodes]};
            // A cell that is far from flat is folded along the diagonal that is nearer to the graph.
            std::vector<Chain> polygons{quad};
            if (std::abs(quad[0].z + quad[2].z - quad[1].z - quad[3].z) > 0.004) {
                const double twice = 2 * over(between(quad[0], quad[2], 0.5)).z;
                const int k = std::abs(quad[0].z + quad[2].z - twice) < std::abs(quad[1].z + quad[3].z - twice) ? 0 : 1;
                polygons = {{quad[k], quad[k + 1], quad[k + 2]}, {quad[k], quad[k + 2], quad[(k + 3) % 4]}};
            }
            for (Chain& polygon : polygons) {
                for (const double height : heights) addLevelCurve(polygon, height, ink, parts);
                parts.addFace(material, {i, j, storey_}, std::move(polygon));
            }
        }
    }
    parts.addStroke(ink, draped({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0}}));
}

void Relief::addPatches(const Parts& flat, Parts& parts) const {
    for (Face face : flat.faces) {
        for (Point3& corner : face.corners) corner = over(corner);
        parts.addFace(face.material, {face.cell[0], face.cell[1], storey_}, std::move(face.corners));
    }
}

void Relief::addShape(const Shape& shape, const Viewport& viewport, Ink ink, std::optional<Symbol> symbol,
                      Parts& parts) const {
    for (const Polyline& curve : shape.curves) parts.addStroke(ink, draped(onFloor(curve, viewport)));
    for (const Point3 p : onFloor(shape.points, viewport))
        if (symbol) parts.addMark(*symbol, over(p));
}

void Relief::addCurtains(const Shape& shape, const Viewport& viewport, Parts& parts) const {
    const auto below = [](Point3 p) { return Point3{p.x, p.y, 0}; };
    for (const Polyline& curve : shape.curves) {
        parts.addStroke(Ink::Footprint, onFloor(curve, viewport));
        const Chain top = draped(onFloor(curve, viewport));
        for (int k = 1; k < count(top); ++k) {
            const Point3 middle = between(top[k - 1], top[k], 0.5);
            if (middle.z > 0)
                parts.addFace(Material::Curtain, {cellAt(middle.x), cellAt(middle.y), storey_ - 1},
                              {below(top[k - 1]), below(top[k]), top[k], top[k - 1]});
        }
    }
    for (const Point3 p : onFloor(shape.points, viewport)) parts.addStroke(Ink::Footprint, {p, over(p)});
}

} // namespace mpcc::surface
