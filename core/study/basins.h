// For programs that include this path.
#pragma once

#include "core/geometry/basins.h"
