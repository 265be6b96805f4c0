// `mpcc suite`: runs the instances of an index and scores them against their best known values.
#pragma once

#include "app/common/arguments.h"
#include "core/solver/continuation.h"

namespace mpcc {

/// Succeeds when every scored instance is reached. Throws InputError about the index itself.
ExitStatus runSuite(const Arguments& arguments, const RunContext& context);

} // namespace mpcc
