// For programs that include this path.
#pragma once

#include "core/library/table1.h"
