// The part of a plane that a picture shows, and its pixels. Pixel rows count downwards.
#pragma once

#include "core/base/numbers.h"
#include "core/base/point.h"

namespace mpcc {

struct Box {
    Point low;
    Point high;

    Point size() const { return high - low; }
    Point centre() const { return between(low, high, 0.5); }
    bool contains(Point p) const { return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y; }
    Box grown(Point margin) const { return {low - margin, high + margin}; }
    Box with(Point p) const {
        return {{std::min(low.x, p.x), std::min(low.y, p.y)}, {std::max(high.x, p.x), std::max(high.y, p.y)}};
    }
    bool operator==(const Box&) const = default;
};

struct Viewport {
    Box world{{0, 0}, {1, 1}};
    double width = 1;
    double height = 1;

    /// Shows all of the box, widened where needed so that both axes have the same scale.
    static Viewport equalScale(const Box& box, double width, double height);

    /// The width and height of one pixel.
    Point pixel() const { return {world.size().x / width, world.size().y / height}; }
    Box pixels() const { return {{0, 0}, {width, height}}; }
    Point toPixel(Point p) const { return {(p.x - world.low.x) / pixel().x, (world.high.y - p.y) / pixel().y}; }
    Point toWorld(Point p) const { return {world.low.x + p.x * pixel().x, world.high.y - p.y * pixel().y}; }

    /// With no more digits than a pixel can tell apart.
    Point toRoundWorld(Point p) const {
        return {roundToResolution(toWorld(p).x, 2 * pixel().x), roundToResolution(toWorld(p).y, 2 * pixel().y)};
    }

    Viewport panned(Point byPixels) const;
    /// A factor below 1 zooms in. Zooming stops where a pixel nears the rounding of its coordinates.
    Viewport zoomed(double factor, Point aboutPixel) const;
    /// Whether the two have about the same scale and overlap by at least a half.
    bool resembles(const Viewport& other) const;
    bool operator==(const Viewport&) const = default;
};

} // namespace mpcc
