// Stationary points. With affine constraints and a quadratic objective they are listed exactly. Otherwise they are
// found by solving branch by branch from several starts, which can miss some.
#pragma once

#include "core/study/probe.h"

namespace mpcc {

inline constexpr int mostPairsForPoints = 14;
inline constexpr int mostVariablesForPoints = 100;

/// The best objective first. Throws InputError for a problem past the limits above.
/// Every combination of corners is tried for up to 7 pairs; with more, every branch, the corner of all pairs at once,
/// and the single corners next to the best points.
std::vector<Finding> findStationaryPoints(const Model& model, const Options& options, const Stop& stop = {});

/// Of a connected set of stationary points.
struct Extent {
    int dimension = 0;
    Vector low; ///< the range of each variable
    Vector high;
};

struct PointList {
    std::vector<Finding> points;
    std::vector<Extent> extents; ///< of the piece that each point stands for; empty after a local search
    bool isComplete = false;
};

/// The same points, and what is known of the list.
PointList listStationaryPoints(const Model& model, const Options& options, const Stop& stop = {});

} // namespace mpcc
