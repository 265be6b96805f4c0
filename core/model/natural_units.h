// The length that is natural to each variable, so that a solver's thresholds do not depend on the user's units.
#pragma once

#include "core/model/model.h"

namespace mpcc {

/// Each function suggests for each of its variables the length over which it changes by 1. Rescaling a variable moves
/// all its suggestions and rescaling a function only one, so the unit is the suggestion nearest to 1, and 1 where they
/// lie on both sides. Units are powers of two, which scale without rounding.
Vector naturalUnits(const Model& model);

} // namespace mpcc
