// Ranges of values over a box, to tell where a curve cannot be.
// Bounds are rounded to nearest, not outwards: they decide pixels, not proofs.
#pragma once

#include "core/expression/operation.h"

namespace mpcc {

struct Interval {
    double low = 0;
    double high = 0;
    bool hasGaps = false; ///< the function may be undefined somewhere in the box

    /// The function is undefined everywhere in the box.
    bool isEmpty() const { return std::isnan(low); }
    bool contains(double value) const { return low <= value && value <= high; }
};

Interval apply(Op op, const Interval& a, const Interval& b);

} // namespace mpcc
