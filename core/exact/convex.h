// A quadratic function on a polyhedron: whether it is convex there, and if so its minimum.
#pragma once

#include "core/exact/polyhedron.h"

namespace mpcc::exact {

/// A positive multiple of a symmetric form in (1, x), written in (1, t) for the columns t of the tableau.
Rows formInColumns(const Rows& form, const Tableau& tableau);

struct Bend {
    int sign = 1;  ///< of the least eigenvalue of the quadratic part
    Row direction; ///< of negative curvature, or else of none, by column; entry 0 is zero
};
Bend leastBend(const Rows& form, Effort& effort);

struct Descent {
    Rationals x;
    Rationals ray; ///< empty when x is a minimiser; else f falls without end along it
};
/// `reduced` is formInColumns() of a function that is convex on the polyhedron.
Descent minimiseConvex(const Polyhedron& polyhedron, const Rows& reduced);
/// May move the polyhedron's corner.
Descent minimiseLinear(Polyhedron& polyhedron, const Row& objective);

} // namespace mpcc::exact
