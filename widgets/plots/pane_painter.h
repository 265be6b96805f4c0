// Draws the sets and the run of one pane: the main plane, its lens, or a pair's own plane.
#pragma once

#include "core/geometry/picture.h"
#include "widgets/style/brush.h"

namespace mpcc {

/// What ε and the timeline do not change.
void paintBackdrop(const Brush& brush, const Pane& pane, const Layers& layers);
void paintSets(const Brush& brush, const Pane& pane, const Layers& layers);
/// `size` scales the marks, for small panes.
void paintTrack(const Brush& brush, const Track& track, double size = 1);
/// Hollow lines and squares.
void paintBiactive(const Brush& brush, const Shape& biactive);

} // namespace mpcc
