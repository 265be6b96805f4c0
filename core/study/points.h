// Stationary points, found by solving branch by branch from several starts. Local solvers can miss some,
// so the list is never known to be complete.
#pragma once

#include "core/study/probe.h"

namespace mpcc {

inline constexpr int mostPairsForPoints = 14;
inline constexpr int mostVariablesForPoints = 100;

/// The best objective first. Throws InputError for a problem past the limits above.
/// Every combination of corners is tried for up to 7 pairs; with more, every branch, the corner of all pairs at once,
/// and the single corners next to the best points.
std::vector<Finding> findStationaryPoints(const Model& model, const Options& options, const Stop& stop = {});

} // namespace mpcc
