// Shows that a feasible point exists at or beside a computed one, by Krawczyk's interval Newton test.
#pragma once

#include "core/global/terms.h"

namespace mpcc::rigorous {

/// The range of f over a tiny box about z that certainly holds a feasible point. Nothing if that cannot be shown, as
/// when active constraints are dependent.
std::optional<Range> objectiveOfFeasiblePointNear(const Terms& terms, const Vector& z);

} // namespace mpcc::rigorous
