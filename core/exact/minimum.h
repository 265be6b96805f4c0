// The global minimum of a program, by a search over faces.
//
// Where f is convex on a face, its minimum there without the pairs is a bound, and the search splits a pair that this
// minimiser breaks. Elsewhere it splits every pair, and then follows a direction of negative curvature: either that
// runs on for ever, or each point can slide along it, downhill, to a smaller face.
#pragma once

#include "core/exact/program.h"
#include "core/exact/tableau.h"

namespace mpcc::exact {

struct Minimum {
    bool isFeasible = false;
    Rationals x;   ///< a global minimiser, or the foot of the ray
    Rationals ray; ///< empty, or a feasible ray along which f falls without end
    Rational value;
    long faces = 0; ///< that were examined

    bool isUnbounded() const { return !ray.empty(); }
};

/// Throws OutOfEffort.
Minimum minimumOf(const Program& program, Effort& effort);

} // namespace mpcc::exact
