#include "core/geometry/viewport.h"

namespace mpcc {

Viewport Viewport::equalScale(const Box& box, double width, double height) {
    const double pixel = std::max(box.size().x / width, box.size().y / height);
    return {Box{box.centre(), box.centre()}.grown(pixel / 2 * Point{width, height}), width, height};
}

Viewport Viewport::panned(Point byPixels) const {
    const Point shift{-byPixels.x * pixel().x, byPixels.y * pixel().y};
    return {{world.low + shift, world.high + shift}, width, height};
}

Viewport Viewport::zoomed(double factor, Point aboutPixel) const {
    const Point about = toWorld(aboutPixel);
    const double finest =
        std::max({1e-14 * std::abs(about.x) / pixel().x, 1e-14 * std::abs(about.y) / pixel().y, 1e-30 / pixel().x});
    const double allowed = std::max(std::min(factor, 1e30 / world.size().x), std::min(finest, 1.0));
    return {{between(about, world.low, allowed), between(about, world.high, allowed)}, width, height};
}

bool Viewport::resembles(const Viewport& other) const {
    return std::abs(std::log(world.size().x / other.world.size().x)) < 0.4 &&
           std::abs(std::log(world.size().y / other.world.size().y)) < 0.4 && world.contains(other.world.centre());
}

} // namespace mpcc
