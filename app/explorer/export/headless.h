// mpcc-explorer without a window: solve, and write one export.
#pragma once

#include "app/common/arguments.h"

namespace mpcc {

/// With `printRun` it also prints the run, as `mpcc solve` does. Throws InputError, with `source` naming what to blame.
ExitStatus exportWithoutWindow(Source& source, const Arguments& arguments, bool printRun);

} // namespace mpcc
