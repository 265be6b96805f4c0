// Where a figure is first seen from.
#pragma once

#include "core/surface/camera.h"

namespace mpcc::surface {

/// The subject's usual camera, unless another shows F and the run much better.
Camera vantageOn(const Figure& figure);

} // namespace mpcc::surface
