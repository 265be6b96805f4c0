// The sign of the Lagrangian's curvature on the critical cone of one branch.
#pragma once

#include "core/stationarity/multiplier_system.h"

namespace mpcc {

struct Curvature {
    enum Sign { Unknown, Positive, Negative };
    Sign sign = Unknown;
    Vector direction = {}; ///< of length 1, when it is negative
};

/// `w` solves the system on this branch. `spent` adds up the work of all calls, which share one budget.
Curvature curvatureOnBranch(Evaluator& at, const MultiplierSystem& system, const Vector& w, const Branch& branch,
                            double tolerance, double& spent);

} // namespace mpcc
