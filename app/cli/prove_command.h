// mpcc prove
#pragma once

#include "app/common/arguments.h"
#include "core/solver/continuation.h"

namespace mpcc {

/// Throws InputError for a box or a gap that cannot be read.
ExitStatus runProve(const Arguments& arguments, const Source& source, const Model& model, const RunContext& context);

} // namespace mpcc
