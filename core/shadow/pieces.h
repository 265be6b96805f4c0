// What can be asked of a finished shadow: its outline, and what lies above a point of it.
#pragma once

#include "core/geometry/projection.h"
#include "core/shadow/shadow.h"

namespace mpcc {

struct PlaceOnPiece {
    double pixels = infinity; ///< how far off the piece is; 0 inside a region
    Vector z;                 ///< between the full points of the nearest vertices, so only nearly feasible
};

PlaceOnPiece placeOn(const ShadowPiece& piece, Point at, const Viewport& viewport);

/// The pieces together: regions are merged, and what they or curves cover is left out.
Silhouette silhouetteOf(const std::vector<ShadowPiece>& pieces, const Viewport& viewport);

struct PointAbove {
    Vector z;
    ShadowBranch branch;
};

/// The point of F above the nearest point of its shadow, if one is within `reach` pixels. Where there are many, the
/// best that a local search finds.
std::optional<PointAbove> pointAbove(const Model& model, const Shadow& shadow, Point at, double reach);

/// The functions that it holds at zero, such as "3x - y - 3 = 0, l2 = 0".
std::string describeBranch(const Problem& problem, const ShadowBranch& branch);

} // namespace mpcc
