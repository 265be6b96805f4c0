// Replaces a follower's problem by its KKT conditions, which makes a bilevel program an MPCC.
#pragma once

#include "core/language/builder.h"

namespace mpcc {

/// Adds the follower and its conditions to the problem. With L = f + λ·g + μ·h they are 0 ≤ λ ⊥ −g ≥ 0, h = 0, and
/// ∂L/∂y = 0 for each of its variables, or low ≤ y ≤ high ⊥ ∂L/∂y for one with bounds.
///
/// `follower.multipliers` holds those that have names already. `newMultiplier` makes each other one that is needed; its
/// argument tells whether for an equality. Throws InputError for a follower that is not smooth.
void addFollower(ProblemBuilder& builder, Follower follower, const std::function<int(bool)>& newMultiplier);

} // namespace mpcc
