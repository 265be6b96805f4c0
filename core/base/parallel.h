#pragma once

#include "core/base/stop.h"

#include <functional>

namespace mpcc {

/// Calls body(0) … body(size − 1) on all cores, and returns when they are done or `stop` is requested.
void parallelFor(int size, const Stop& stop, const std::function<void(int)>& body);

} // namespace mpcc
