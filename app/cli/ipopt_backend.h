// Ipopt with exact sparse Hessians. Its licence and QCustomPlot's cannot meet in one program, so only mpcc links it.
#pragma once

#include "core/solver/backend.h"

namespace mpcc {

/// Null in a build without Ipopt. With MUMPS it is not thread-safe: use it from one thread only.
const Backend* ipopt();

} // namespace mpcc
