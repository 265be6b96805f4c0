// Paints a figure with its axes, caption and legend.
#pragma once

#include "core/geometry/picture.h"
#include "core/surface/camera.h"
#include "widgets/style/brush.h"

namespace mpcc {

void paintSurface(const Brush& brush, QSize size, const surface::Figure& figure, const surface::Camera& camera,
                  const PlaneState& state);

} // namespace mpcc
