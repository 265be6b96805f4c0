#pragma once

#include "core/study/solution.h"

namespace mpcc {

/// For each of the timeline's `length` positions, whether a remedy made that iterate.
std::vector<char> rescuedPositions(const Solution& solution, int length);

} // namespace mpcc
