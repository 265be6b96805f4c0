// Neither SLSQP nor Ipopt copes with equalities that repeat others, or that outnumber the variables.
#pragma once

#include "core/solver/subproblem.h"

namespace mpcc {

/// Whether the equalities, if independent, would leave no freedom.
bool equalitiesFillTheSpace(const Subproblem& problem);

/// The rows, in order, of the equalities that depend on the others all around z, and not merely at z. Leaves the
/// problem at z.
std::vector<int> repeatedEqualities(Subproblem& problem, const Vector& z);

} // namespace mpcc
