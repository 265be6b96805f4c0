// The classes are defined by gradients, so a kink or a pole at the point leaves them undecided.
#pragma once

#include "core/stationarity/activity.h"

namespace mpcc {

/// The first of f and the active functions without a gradient at or right beside the point, or −1.
int functionWithoutGradient(const Evaluator& at, const Activity& activity);

} // namespace mpcc
