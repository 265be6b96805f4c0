// Points that bear witness to a status. They are judged against rounding, and never against their own size, beside
// which any constant vanishes far enough out.
#pragma once

#include "core/base/stop.h"
#include "core/solver/subproblem.h"

namespace mpcc {

/// The unit of distances at a point.
inline double reachOf(const Vector& z) {
    return std::max(1.0, maxNorm(z));
}

Branch branchAt(Evaluator& at, const Vector& z);
/// Whether no row is violated by more than the tolerance and the rounding of its own terms.
bool holds(Subproblem& problem, const Vector& z, double tolerance);
/// A point near z that holds.
std::optional<Vector> project(Subproblem& problem, const Vector& z, double tolerance, const Stop& stop);

/// Looks for feasible points ever further from the feasible `anchor`, at which f falls without levelling off: on the
/// ray through the path's end, and along it if it ran off.
/// Returns the furthest whose maxvio is below the tolerance.
std::optional<Vector> fallToInfinity(Subproblem& branch, const Vector& anchor, const std::vector<Vector>& path,
                                     bool ranOff, double tolerance, const Stop& stop);
/// Likewise for points ever nearer to an edge of f's domain beside z.
std::optional<Vector> fallIntoPole(Subproblem& branch, const Vector& z, double tolerance);

} // namespace mpcc
