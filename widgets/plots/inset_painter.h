// The small pictures that lie on the plane: the lens on a corner, and the objective along F.
#pragma once

#include "widgets/plots/inset_placer.h"
#include "widgets/plots/pane_painter.h"

namespace mpcc {

void paintLens(const Brush& brush, const Picture& picture, const Layers& layers, InsetPlacer& placer);
void paintProfile(const Brush& brush, const ProfilePane& profile, InsetPlacer& placer);

} // namespace mpcc
