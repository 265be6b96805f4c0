// Where to look at a shadow.
#pragma once

#include "core/geometry/picture.h"
#include "core/shadow/shadow.h"

namespace mpcc {

/// The points of a run that are worth searching from, the limit first.
std::vector<Vector> shadowStarts(const Solution& solution);

/// A box around `near` and all of the shadow of F that a quick, wide search finds, but for its unbounded parts.
Box boxAroundShadow(const Model& model, Axes axes, const Box& near, const std::vector<Vector>& starts);

/// As framingFor, but where the state shows a shadow, with room for that too.
Framing framingOf(const PlaneState& state, bool wholeRun = false);

} // namespace mpcc
