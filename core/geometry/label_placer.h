// Finds room for labels beside the points that they name, in pixels.
#pragma once

#include "core/geometry/viewport.h"

namespace mpcc {

class LabelPlacer {
public:
    explicit LabelPlacer(const Viewport& viewport) : plane_(viewport.pixels()) {}

    void reserve(Point centre, double radius) { taken_.push_back(Box{centre, centre}.grown({radius, radius})); }
    /// Beside `anchor` in the direction `towards`, or as near to that direction as is inside the plane and clear of
    /// what was placed before.
    Box place(Point size, Point anchor, Point towards, double gap);

private:
    Box plane_;
    std::vector<Box> taken_;
};

} // namespace mpcc
