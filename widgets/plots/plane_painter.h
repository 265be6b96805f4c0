// Draws the main plane: its pane, and the marks, insets and caption on top.
#pragma once

#include "widgets/plots/pane_painter.h"

namespace mpcc {

/// A point of the plane that the user can drag.
struct Handle {
    Point at;
    QString label;
};

/// What the window adds to the picture, in the plane's units.
struct PlaneMarks {
    std::optional<Point> better;
    std::vector<Handle> handles;
};

/// The layer that stays while ε or the timeline moves.
void paintStillLayer(const Brush& brush, const Picture& picture, const PlaneState& state);
void paintMovingLayer(const Brush& brush, const Picture& picture, const PlaneState& state, const PlaneMarks& marks);

/// Null unless they belong to this plane.
const FollowerSets* followerSetsOf(const PlaneState& state);
/// Over F, which it wipes out.
void paintOnlyKkt(const Brush& brush, const Shape& outline, const Area& area = {});

} // namespace mpcc
