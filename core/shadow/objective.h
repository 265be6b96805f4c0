// The objective on a shadow of F: along it where it is a curve, and as contours where it is a region.
#pragma once

#include "core/geometry/projection.h"
#include "core/shadow/shadow.h"

namespace mpcc {

/// Empty unless the shadow is made of curves, with one value of f above each point of a curve.
Profile profileOf(const Model& model, const Shadow& shadow);

/// Of f with the other variables solved for, on a mesh of `spacing` pixels. Empty unless the axes determine them.
std::vector<Contour> contoursOf(const ShadowRequest& request, const Shadow& shadow, double spacing);

} // namespace mpcc
