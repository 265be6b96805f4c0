// Ranges in which the runs switch between states at every scale, as when rounding chooses between two equal minimisers.
// Any list of changes there would show only which values happened to be run.
#pragma once

#include "core/sweep/line.h"

namespace mpcc::sweep {

/// Replaces such changes of the line by its `unsteady` ranges.
void gatherUnsteady(const Family& family, Line& line, const Stop& stop);

} // namespace mpcc::sweep
