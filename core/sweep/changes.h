// From runs that bracket every difference of state to the changes that they stand for.
#pragma once

#include "core/sweep/line.h"

namespace mpcc::sweep {

/// Fills in the line's changes, unsteady ranges and jumps from its samples.
void findChanges(const Family& family, Line& line, const Stop& stop, const OnProgress& onProgress);

} // namespace mpcc::sweep
