// The last iterate is only near the limit. Refinement identifies the active set there and solves for the point on it.
#pragma once

#include "core/base/stop.h"
#include "core/model/evaluator.h"

namespace mpcc {

/// The stationary point of the active set near z; failing that, z projected onto the active set; failing that, z.
Vector refineLimit(Evaluator& evaluator, const Vector& z, const Stop& stop = {});

/// The nearest point at which every constraint within the relative distance `reach` is active, if it is feasible.
std::optional<Vector> snapToFeasible(Evaluator& evaluator, const Vector& z, double reach);

} // namespace mpcc
