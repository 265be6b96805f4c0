// The escape option: from a limit with a descent direction, solve on that direction's branch, and repeat.
#pragma once

#include "core/solver/course.h"

namespace mpcc {

/// Any ending but Converged is returned as it is.
Ending escape(Course& course, Ending ending);

} // namespace mpcc
