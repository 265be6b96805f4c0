// Settles an inconclusive second-order test exactly, where the constraints are affine and the objective is quadratic.
#pragma once

#include "core/base/stop.h"
#include "core/stationarity/activity.h"

namespace mpcc {

/// Replaces the verdict's branches by one report on them all. A minimiser that is not strict has no value in
/// SecondOrder, so it stays Inconclusive, and its report gains a direction along which f is constant.
void settleSecondOrder(const Model& model, const Vector& z, const Activity& activity, const Stop& stop,
                       Verdict& verdict);

/// That direction, for a point proved to be a local minimiser that is not strict; else null.
const Vector* levelDirection(const Verdict& verdict);

} // namespace mpcc
