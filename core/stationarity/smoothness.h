// The classes are defined by gradients, so a kink or a pole at the point leaves them undecided.
#pragma once

#include "core/stationarity/activity.h"

namespace mpcc {

/// The first of f and the active functions without a gradient at or right beside the point, or −1.
int functionWithoutGradient(const Evaluator& at, const Activity& activity);

/// Whether an abs, min or max in these functions changes sides here. Second derivatives then hold on one side only.
bool isAtSwitch(const Evaluator& at, const std::vector<int>& functions);
bool isAtSwitch(const Evaluator& at, const std::vector<int>& functions, const Activity& activity);

/// Whether all functions still have values after a step along the direction as small as the usual tolerance.
bool staysInDomain(const Evaluator& at, const Activity& activity, const Vector& direction);

} // namespace mpcc
