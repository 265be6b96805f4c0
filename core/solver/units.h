// SLSQP begins with the identity as its Hessian, so it fails where the variables differ wildly in scale.
#pragma once

#include "core/model/evaluator.h"

namespace mpcc {

/// A unit for each variable. All are 1 unless the curvatures of f show that the scales differ by a million or more.
Vector unitsAt(Evaluator& at);

} // namespace mpcc
