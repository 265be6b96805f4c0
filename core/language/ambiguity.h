// Names in .mpcc need no declaration, so a slip can make a new variable. These checks refuse the likely slips.
#pragma once

#include "core/base/diagnostic.h"

#include <vector>

namespace mpcc {

struct NameUse {
    std::string name;
    Place place;
    bool declared = false;      ///< by var, param or let
    bool touchesBracket = true; ///< every use is followed at once by "("
    bool isPowerBase = true;    ///< every use is raised to a power that varies
};

/// Throws InputError for xy beside x and y, x1 beside x_1, an unknown function, or e^x.
void refuseAmbiguousNames(const std::vector<NameUse>& uses);

} // namespace mpcc
