// The basin map. A basin has the colour of its limit's class; shades and borders tell limits of one class apart.
#pragma once

#include "core/geometry/basins.h"
#include "widgets/style/brush.h"

namespace mpcc {

/// Translucent. With `hidesClasses` every basin is a grey.
QColor colourOfBasin(const Theme& theme, const BasinMap& map, int index, bool hidesClasses);
void paintBasins(const Brush& brush, const BasinMap& map, const Viewport& viewport, bool hidesClasses);

} // namespace mpcc
