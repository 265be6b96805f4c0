// The first picture of a run. At its last ε the smoothing is thinner than a pixel, so this shows a larger one.
#pragma once

#include "core/geometry/picture.h"

namespace mpcc {

/// Whether the `show` line asks for the overview, or there is none.
bool opensAsOverview(const Display& display);

/// Goes to the run's end, and shows ε₁ times the power of 2 at which a corner's bulge is easy to see in this framing.
void showOverview(PlaneState& state, const Framing& framing);

} // namespace mpcc
