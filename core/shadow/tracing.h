// From one point of a cell to the shadow of the part that it lies in. One file a way.
#pragma once

#include "core/shadow/cell.h"

namespace mpcc {

/// Exactly, from its farthest points in the directions of its own edges' normals.
ShadowPiece tracePolyhedron(ShadowCell& cell, const Vector& seed);

/// For a cell of dimension 1, by continuation in both directions.
ShadowPiece traceCurve(ShadowCell& cell, const Vector& seed);

struct Sweep {
    std::vector<ShadowPiece> pieces;
    std::vector<Vector> leftOver; ///< points of the cell beyond a gap, to sweep from later
};

/// Column by column, each solved from its neighbour, until the cell ends or runs into the `known` pieces.
Sweep sweepRegion(ShadowCell& cell, const Vector& seed, const std::vector<ShadowPiece>& known);

} // namespace mpcc
