// Which limit each start of a plane reaches.
#pragma once

#include "core/base/stop.h"
#include "core/geometry/marks.h"

namespace mpcc {

struct Basin {
    Status status = Status::Converged;
    Vector limit; ///< empty for a failure, and for the basin that gathers all limits past the first few
    double objective = 0;
    std::string label; ///< the class, or the status of a failure
};

struct BasinMap {
    Box box;
    int columns = 0;
    int rows = 0;
    std::vector<int> cells; ///< indices into `basins`, row by row from the top
    std::vector<Basin> basins;

    static constexpr int shades = 6;
    static constexpr int mostInLegend = 8;
    /// Basins of one hue take the shades in turn. The hue is the class's, and grey for all while classes are hidden.
    int shadeOf(int basin, bool hidesClasses) const;
};

struct BasinRequest {
    const Model& model;
    Options options;
    Axes axes;
    Viewport viewport;
    Stop stop;
    std::function<void(const BasinMap&)> onMap; ///< called with each finer map
    std::function<void(double)> onProgress;     ///< from 0 to 1; called from any thread
    std::vector<Basin> known;                   ///< of an earlier map of the same problem; they keep their indices
};

/// Runs on all cores. Cells of 32, 16 and 8 pixels are each solved; of 4 and 2, only those beside a border.
void mapBasins(const BasinRequest& request);

} // namespace mpcc
