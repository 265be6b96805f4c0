// The run in a figure.
#pragma once

#include "core/study/solution.h"
#include "core/surface/relief.h"

namespace mpcc::surface {

/// `path` has a point of the cube for each position of the timeline. It is laid onto `relief`, if there is one.
void addTrack(const Solution& solution, const Chain& path, double position, const Relief* relief, Parts& parts);

} // namespace mpcc::surface
