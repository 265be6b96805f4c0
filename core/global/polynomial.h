// Polynomials in one number. Term by term, t⁴ − 3t² is ∞ − ∞ on an unbounded range; as a whole it has a bound.
#pragma once

#include "core/global/range.h"

namespace mpcc::rigorous {

/// By Horner's rule. The factors are by degree.
Range horner(const Ranges& factors, Range t);
Range polynomialImage(const Ranges& factors, Range t);
/// Those points of t at which the value can lie in `values`.
Range polynomialPreimage(const Ranges& factors, Range values, Range t);

} // namespace mpcc::rigorous
