// Where a state ends when nothing is excused by a tolerance.
//
// A run calls x = 10⁻⁶ zero, so where x = a/1000 its active set changes at a = 0.001, and where x = a² too. The true
// place is found by following the limit on its active set, which no solver's tolerance blurs, and judging it ever
// more strictly.
#pragma once

#include "core/sweep/stretches.h"

namespace mpcc::sweep {

struct Edge {
    double at;
    double doubt; ///< the last correction made to it
};

/// Whether a stretch keeps its state under a strict tolerance somewhere away from its middle and its ends.
bool isSolid(const Family& family, const std::vector<Sample>& samples, Stretch stretch, const Stop& stop);

/// The end of a solid stretch on the side of the sample `farthest`. Nothing when its state could go on past that
/// sample, as it can where the limit jumps, or when stricter tolerances do not agree.
std::optional<Edge> edgeOf(const Family& family, const std::vector<Sample>& samples, Stretch stretch, int farthest,
                           const Stop& stop);

} // namespace mpcc::sweep
