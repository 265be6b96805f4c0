// SLSQP begins with the identity as its Hessian, so it fails where the variables differ wildly in scale.
#pragma once

#include "core/model/evaluator.h"

namespace mpcc {

/// A unit for each variable. They are the model's, unless the curvatures of f here show that the scales still differ
/// by a million or more.
Vector unitsAt(Evaluator& at);

} // namespace mpcc
