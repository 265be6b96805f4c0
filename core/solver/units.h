// The path under which the first release installed this header.
#pragma once

#include "core/solver/backends/units.h"
