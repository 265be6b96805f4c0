// Sums that are zero wherever the problem is defined. They tie together terms that would else be bounded one by one.
#pragma once

#include "core/global/term_table.h"

namespace mpcc::rigorous {

/// Where a part of a sum is divided by the sum, the shares of all its parts add up to the whole. Without that, the
/// shares have no bound near the sum's zero.
std::vector<int> identitiesOfShares(TermTable& table);

/// If `form`, whose term is `sum`, has a convex or concave quadratic part with cross terms: the same as a sum of
/// squares.
std::optional<int> identityOfSquares(TermTable& table, const Form& form, int sum);

} // namespace mpcc::rigorous
