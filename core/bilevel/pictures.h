// What the plane and the Follower view show of a bilevel program. All in world coordinates.
#pragma once

#include "core/bilevel/reply.h"
#include "core/geometry/picture.h"

namespace mpcc {

struct FollowerSets {
    Axes axes;
    Silhouette allowed; ///< where the followers' constraints hold
    Silhouette onlyKkt; ///< the parts of F above which no true reply was found
};

FollowerSets followerSets(const Solution& solution, Axes axes, const Viewport& viewport, const Stop& stop);

/// One follower's own problem at one decision of the others.
struct FollowerPicture {
    PlaneState state; ///< with its KKT points, the best first
    Framing framing;
    std::string caption;
};

/// `view` has the ranges that the plane shows of the whole problem's variables.
FollowerPicture followerPicture(const Solution& solution, int follower, const Vector& z,
                                const std::vector<AxisRange>& view, const Stop& stop);

/// Sliders for the leader's variables at z, each over its range in `view` or else about its value at the limit.
std::vector<Parameter> leaderSliders(const Solution& solution, const Vector& z, const std::vector<AxisRange>& view);

} // namespace mpcc
