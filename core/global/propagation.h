// Narrows a box by passing ranges up and down the terms, and across the pairs. No feasible point is ever lost.
#pragma once

#include "core/global/terms.h"

namespace mpcc::rigorous {

/// False if the box holds no feasible point.
bool propagate(const Terms& terms, Ranges& box);

/// Whether `after` has lost at least this share of `before`, or an infinite end.
bool hasShrunk(Range before, Range after, double share);

} // namespace mpcc::rigorous
