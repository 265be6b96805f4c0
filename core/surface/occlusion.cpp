#include "core/surface/occlusion.h"

namespace mpcc::surface {
namespace {

constexpr int squares = 96;
constexpr double nearness = 0.006;

int squareAt(double coordinate) {
    return static_cast<int>(std::clamp((coordinate / 1.8 + 0.5) * squares, 0.0, squares - 1.0));
}

} // namespace

Occlusion::Occlusion() : heads_(std::size_t{squares} * squares, -1) {}

void Occlusion::add(std::span<const Point3> polygon) {
    Point3 area;
    Point3 low = polygon[0];
    Point3 high = low;
    for (int k = 1; k < count(polygon); ++k) {
        area = area + cross(polygon[k - 1] - polygon[0], polygon[k] - polygon[0]);
        low = {std::min(low.x, polygon[k].x), std::min(low.y, polygon[k].y), 0};
        high = {std::max(high.x, polygon[k].x), std::max(high.y, polygon[k].y), 0};
    }
    if (std::abs(area.z) < 1e-12) return;
    const double turn = area.z > 0 ? 1 : -1;
    const Point3 normal = turn / length(area) * area;
    for (int row = squareAt(low.y); row <= squareAt(high.y); ++row) {
        for (int column = squareAt(low.x); column <= squareAt(high.x); ++column) {
            links_.push_back({count(blockers_), heads_[row * squares + column]});
            heads_[row * squares + column] = count(links_) - 1;
        }
    }
    blockers_.push_back({count(corners_), count(polygon), normal, dot(normal, polygon[0]), turn});
    corners_.insert(corners_.end(), polygon.begin(), polygon.end());
}

bool Occlusion::hides(Point3 point) const {
    for (int link = heads_[squareAt(point.y) * squares + squareAt(point.x)]; link >= 0; link = links_[link].next) {
        const Blocker& face = blockers_[links_[link].blocker];
        if (dot(face.normal, point) > face.offset - nearness) continue;
        bool isInside = true;
        for (int k = 0; k < face.size && isInside; ++k) {
            const Point3 a = corners_[face.first + k];
            const Point3 b = corners_[face.first + (k + 1) % face.size];
            isInside = face.turn * cross(b - a, point - a).z >= -1e-12;
        }
        if (isInside) return true;
    }
    return false;
}

} // namespace mpcc::surface
