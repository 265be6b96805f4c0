// All weakly stationary points of a problem in the exact class. With their multipliers they form finitely many
// polyhedra, one for each way of meeting the complementarity conditions, and f is constant on each.
#pragma once

#include "core/base/stop.h"
#include "core/model/model.h"

namespace mpcc::exact {

/// A connected part of the stationary set.
struct StationaryPiece {
    Vector z;          ///< the point, or one inside the piece's largest polyhedron
    int dimension = 0; ///< of that polyhedron
    Vector low;        ///< the range of each variable over the piece
    Vector high;
};

/// The least f first. Nothing outside the class, with rounded constants, or when it would take more than `work`.
std::optional<std::vector<StationaryPiece>> stationarySetOf(const Model& model, const Stop& stop, double work);

} // namespace mpcc::exact
