// The state of the limit over a grid of two params. docs/sweep.md describes the method, and what it can miss.
#pragma once

#include "core/sweep/family.h"

namespace mpcc::sweep {

struct ClassMap {
    Axis across;
    Axis up;
    std::vector<State> states; ///< in the order in which `cells` first has them
    std::vector<int> cells;    ///< indices into `states`, row by row from the lowest values
    int solved = 0;            ///< cells that were run; each other one has the state of the runs around it
    bool isComplete = false;   ///< false while borders are still coarse

    int columns() const { return count(across.values); }
    int rows() const { return count(up.values); }
    int at(int column, int row) const { return cells[row * columns() + column]; }
};

struct MapRequest {
    const Family& family;
    Stop stop;
    OnProgress onProgress;
    std::function<void(const ClassMap&)> onMap; ///< gets each map before the last
    /// In the end every cell is run, if that looks like taking no longer than this.
    double spareSeconds = 0;
};

/// Runs on all cores. When stopped, it returns the last map made, which may have no cells.
ClassMap mapClasses(const MapRequest& request);

} // namespace mpcc::sweep
