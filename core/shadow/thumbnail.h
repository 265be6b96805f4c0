// A small, finished picture of a problem, made in one call.
#pragma once

#include "core/geometry/picture.h"

namespace mpcc {

struct Thumbnail {
    Pane pane;
    std::string outcome; ///< the class of the limit, or else the run's status
};

/// The overview of the problem's run. Throws InputError.
Thumbnail thumbnailOf(const Source& source, double width, double height, const Stop& stop = {});

} // namespace mpcc
