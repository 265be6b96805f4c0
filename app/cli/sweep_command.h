// `mpcc sweep`: the limit as one param moves, or a map of its classes over two.
#pragma once

#include "app/common/arguments.h"
#include "core/solver/continuation.h"

namespace mpcc {

ExitStatus printSweep(const Source& source, const Arguments& arguments, const RunContext& context);

} // namespace mpcc
