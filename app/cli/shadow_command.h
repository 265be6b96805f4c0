// `mpcc shadow`: the projection of F or Fε onto two variables, over the box that the window would show.
#pragma once

#include "app/common/arguments.h"
#include "core/solver/continuation.h"

namespace mpcc {

ExitStatus printShadow(const Source& source, const Model& model, const Arguments& arguments, const RunContext& context);

} // namespace mpcc
