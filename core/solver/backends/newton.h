// Newton's method on the KKT equations of a fixed active set, in null-space form with exact second derivatives.
// It goes to the nearest stationary point, saddle or not, and copes with dependent constraints and flat directions.
#pragma once

#include "core/base/stop.h"
#include "core/solver/subproblem.h"

namespace mpcc {

struct NewtonOptions {
    int steps = 12;
    double radius = 0.1;      ///< give up further than this from the start, in units or relatively
    bool onlyProject = false; ///< satisfy the active rows and ignore f
    Stop stop;
};

struct NewtonResult {
    std::vector<Vector> path; ///< the points after the start; none when it is already the solution
    bool converged = false;
};

NewtonResult solveByNewton(Subproblem& problem, const std::vector<int>& activeRows, const Vector& start,
                           const NewtonOptions& options);

/// The equalities, and the rows with a multiplier.
std::vector<int> rowsInUse(const Subproblem& problem, const Vector& multipliers);

} // namespace mpcc
