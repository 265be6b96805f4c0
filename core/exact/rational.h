// Rational numbers, and what a double in a problem is taken to mean.
#pragma once

#include "core/base/numbers.h"

#include <gmpxx.h>

namespace mpcc::exact {

using Integer = mpz_class;
using Rational = mpq_class;
using Rationals = std::vector<Rational>;
/// The affine function row[0] + row[1] x₁ + row[2] x₂ + …
using Row = std::vector<Integer>;
using Rows = std::vector<Row>;

/// The short decimal or fraction within four units in the last place of a finite value, so that 0.1 is 1/10, 1.0 / 3 is
/// 1/3 and 0.1 + 0.2 is 3/10. Nothing for a value such as √2, which has no short form.
std::optional<Rational> shortForm(double value);
/// The nearest double.
double toDouble(const Rational& value);
Vector toDoubles(const Rationals& values);
Rational ratio(const Integer& numerator, const Integer& denominator);

/// The multiple of a direction whose largest entry is 1 in size.
Rationals scaledToOne(Rationals direction);
/// A positive multiple of the values, in whole numbers.
Row wholeMultiple(const Rationals& values);
Rational valueAt(const Row& row, const Rationals& x);
/// row[1] d₁ + row[2] d₂ + …
Rational slopeAlong(const Row& row, const Rationals& d);

} // namespace mpcc::exact
