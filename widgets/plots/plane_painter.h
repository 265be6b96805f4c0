// Draws the main plane: its pane, and the marks, lens, legend and caption on top.
#pragma once

#include "widgets/plots/pane_painter.h"

namespace mpcc {

/// The layer that stays while ε or the timeline moves.
void paintStillLayer(const Brush& brush, const Picture& picture, const PlaneState& state);
void paintMovingLayer(const Brush& brush, const Picture& picture, const PlaneState& state);

} // namespace mpcc
