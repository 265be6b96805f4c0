// What the verdict adds to the plane, as SVG: classes, arrows, stationary points and a better point.
#pragma once

#include "core/page/exhibit.h"

namespace mpcc::page {

/// Under and over the run's path.
struct FindingsDrawing {
    std::string under;
    std::string over;
};

FindingsDrawing drawFindings(const Exhibit& exhibit, const Picture& picture);
/// The class in drawing.css that colours a label such as "S" or "none".
std::string classStyle(std::string_view label);

} // namespace mpcc::page
