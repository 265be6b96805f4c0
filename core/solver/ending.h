// From the stages to a status. Each function states the evidence that its status needs, and returns nothing without it.
#pragma once

#include "core/solver/course.h"

namespace mpcc {

/// Undefined: a function has no value at the start. Stalled: there is no back end for the problem.
std::optional<Ending> cannotStart(Course& course);

/// Cancelled, or Limit: the user or the clock said so.
std::optional<Ending> interrupted(const Course& course);

/// Converged, at the refined limit of a solve's end:
/// - it is feasible, and not merely ever nearer to feasible as the iterates run off;
/// - the iterates have settled;
/// - it is stationary, or shown to lack a constraint qualification.
/// Where the iterates have not settled, or lie beside a pole, the result may be Unbounded or Stalled instead.
/// `stoodStill` says that this solve and the one before, on different programs, ended at the same point.
std::optional<Ending> converged(Course& course, const Outcome& outcome, bool stoodStill = false);

/// Unbounded: the branch has a feasible point, and from there feasible points along which f falls without levelling
/// off. The solve only shows where to look: a subproblem can be unbounded where the MPCC is not.
std::optional<Ending> unbounded(Course& course, const Branch& branch, const Outcome& outcome);
/// The same for the last stage, if it ran off.
std::optional<Ending> unbounded(Course& course);

/// Infeasible: no feasible point has been seen, and a search for the least violation ended clearly above zero.
/// This is a local finding, and no proof.
std::optional<Ending> infeasible(Course& course);

/// Limit: the stages are used up.
Ending outOfStages(Course& course);

/// For a run that is stuck: the first of the above that has its evidence, else Stalled, which claims nothing.
Ending failed(Course& course);

} // namespace mpcc
