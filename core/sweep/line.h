// The limit as one param moves, and the places where it changes. docs/sweep.md describes the method.
#pragma once

#include "core/sweep/family.h"

namespace mpcc::sweep {

/// A place where the status, the class or the active set changes. At an end of the range, one side is the end itself.
struct Change {
    double at = 0; ///< for a whole param, the first value with the new state
    State from;
    State to;
    std::optional<State> only; ///< holds at this value, and on neither side
    bool isJump = false;       ///< the limit is not continuous here
};

/// A range in which the runs switch between these states too often for the places to mean anything.
struct Unsteady {
    double from = 0;
    double to = 0;
    std::vector<State> states;

    bool holds(double value) const { return value >= from && value <= to; }
};

struct Line {
    Axis axis;
    std::vector<Sample> samples; ///< every run that was made, by rising value
    std::vector<Change> changes;
    std::vector<Unsteady> unsteady; ///< whose switches and jumps are not listed
    Vector jumps;                   ///< where the limit jumps, whether or not its state changes
    double leastJump = 0;           ///< a shorter step of the limit does not count as one
    bool isComplete = false;        ///< false when it was stopped, or had too many changes to locate

    /// The runs at the axis's own values.
    std::vector<const Sample*> runs() const;
};

struct LineRequest {
    const Family& family;
    Stop stop;
    OnProgress onProgress;
    std::function<void(const Line&)> onScan; ///< gets the evenly spaced runs, before any change is located
};

/// Runs on all cores.
Line followLimit(const LineRequest& request);

} // namespace mpcc::sweep
