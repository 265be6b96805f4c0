// The shadow of F or Fε on two variables: the points for which some values of the others are feasible.
// All in world coordinates. Every vertex keeps the full point above it.
#pragma once

#include "core/base/stop.h"
#include "core/geometry/shape.h"
#include "core/geometry/slice.h"
#include "core/smoothing/method.h"

#include <cstdint>

namespace mpcc {

/// Which function of a pair is held at zero.
enum class ZeroSide : std::uint8_t { G, H, Both };
/// One entry a pair. Empty for Fε, which has no branches.
using ShadowBranch = std::vector<ZeroSide>;

struct ShadowVertex {
    Point at;
    Vector z;
    double objective = 0;      ///< in the user's sense
    std::vector<int> biactive; ///< the pairs with G = H = 0
};

/// The shadow of a connected part of one branch.
struct ShadowPiece {
    enum class Kind { Point, Curve, Region };
    Kind kind = Kind::Point;
    ShadowBranch branch{};
    /// Of the part itself, in the space of all variables, going by its equalities. At 1 a curve's vertices trace it
    /// in that space too; above that they are some of its points.
    int dimension = 0;
    /// The point, the curve, or a region's lower edge from left to right.
    std::vector<ShadowVertex> vertices{};
    /// A region's upper edge: one vertex straight above each of the lower edge.
    std::vector<ShadowVertex> upper{};
};

enum class Coverage {
    Exact,    ///< every branch is a polyhedron, and all were examined
    Searched, ///< followed from several starts, which can miss a separate piece
    Partial,  ///< the search ran out of effort, or was stopped
    TooLarge  ///< not attempted
};

struct Shadow {
    Axes axes;
    Viewport viewport;
    std::vector<ShadowPiece> pieces;
    /// The points and curves where a pair is biactive. Those of a curve's vertices are among them.
    std::vector<ShadowPiece> biactive;
    Coverage coverage = Coverage::Searched;
};

/// About a second's work.
inline constexpr double usualShadowEffort = 1e9;

struct ShadowRequest {
    const Model& model;
    Axes axes;
    /// The shadow is cut off at its edges, and is accurate to a fraction of its pixels: fewer pixels are faster.
    Viewport viewport;
    /// Points to search from, such as a run's limit and iterates. They need not be feasible.
    std::vector<Vector> starts{};
    Stop stop{};
    /// In arithmetic operations, roughly, so that a search which gives up does so alike on every machine.
    double effort = usualShadowEffort;
};

Shadow shadowOfFeasibleSet(const ShadowRequest& request);
/// Of Fε. It grows from `feasible`, the shadow of F on the same axes.
Shadow shadowOfSmoothedSet(const ShadowRequest& request, const Shadow& feasible, const Method& method, double eps);

} // namespace mpcc
