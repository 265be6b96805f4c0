// Modellers count on their solver to move a start off its bounds: x ≥ 0 with log(x) is often given none.
#pragma once

#include "core/language/nl/translation.h"

namespace mpcc::nl {

/// Moves the start inside the bounds, with a note, if that gives every function a value and one had none.
void mendStart(const File& file, Translation& translation);

} // namespace mpcc::nl
