// An .nl file can pair a row only with a variable, so modelling systems add variables for the sides of a pair.
#pragma once

#include "core/language/nl/file.h"

namespace mpcc::nl {

/// A variable that stands for one side of one pair. It occurs there, linearly in the equality that defines it, and
/// nowhere else, so no helper's definition holds another.
struct Helper {
    int column = 0;
    int pair = 0;       ///< a row
    int definition = 0; ///< a row
    double factor = 0;  ///< its coefficient in the definition
};

std::vector<Helper> findHelpers(const File& file);

} // namespace mpcc::nl
