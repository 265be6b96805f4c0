// Whether a point is behind a face, by a ray to the eye through the faces of one square of a grid.
#pragma once

#include "core/surface/figure.h"

#include <span>

namespace mpcc::surface {

/// All in the eye's coordinates.
class Occlusion {
public:
    Occlusion();

    void add(std::span<const Point3> polygon);
    /// A point on a face, or as near to it as a mesh is to its surface, is not behind it.
    bool hides(Point3 point) const;

private:
    struct Blocker {
        int first;
        int size;
        Point3 normal; // of length 1, on the eye's side
        double offset;
        double turn; // the sign of the polygon's area
    };
    struct Link {
        int blocker;
        int next;
    };

    Chain corners_;
    std::vector<Blocker> blockers_;
    std::vector<int> heads_; // of each square's list
    std::vector<Link> links_;
};

} // namespace mpcc::surface
