// Sweeps for the window and its exports.
#pragma once

#include "core/sweep/family.h"

namespace mpcc {

/// A map's remaining cells are all run when that takes about this long at most.
inline constexpr double spareMapSeconds = 8;

/// Its members are solved just as the session solves them. `program` is the path of mpcc. Throws InputError.
sweep::Family familyForWindow(const Source& source, const Overrides& overrides,
                              const std::vector<sweep::AxisChoice>& choices, const std::string& program);

} // namespace mpcc
