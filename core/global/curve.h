// The functions of one number, on ranges. Their values come from MPFR, which rounds correctly, and never from libm.
#pragma once

#include "core/expression/operation.h"
#include "core/global/range.h"

namespace mpcc::rigorous {

struct Curve {
    Op op = Op::Power; ///< squares and roots are powers too
    double exponent = 1;

    /// The values at those points of t where there are any.
    Range image(Range t) const;
    /// Those points of t at which the value can lie in `values`.
    Range preimage(Range values, Range t) const;
    bool isDefinedOn(Range t) const;
    /// Whether it is free of poles and jumps between the ends of t, as slope and curvature require.
    bool isUnbrokenOn(Range t) const;
    Range slope(Range t) const;
    /// Holds the second derivative; a kink counts as an infinite one.
    Range curvature(Range t) const;
    bool hasWholeExponent() const { return exponent == std::floor(exponent); }
};

/// base ^ exponent where both vary. A negative base has powers at whole exponents.
Range varyingPower(Range base, Range exponent);

} // namespace mpcc::rigorous
