// Which params a sweep moves, and through which values.
#pragma once

#include "core/language/source.h"

namespace mpcc::sweep {

struct Axis {
    std::string name;
    Vector values; ///< rising; at least two
    bool isWhole = false;

    double low() const { return values.front(); }
    double high() const { return values.back(); }
    /// The index of the nearest value.
    int indexOf(double value) const;
};

/// What the user asked for. A slider's range stands in for a missing end.
struct AxisChoice {
    std::string name;
    std::optional<double> from;
    std::optional<double> to;
    std::optional<int> steps; ///< the number of values, both ends included
};

/// They put a run on the round values of a round range.
inline constexpr int usualSteps = 101;
inline constexpr int usualMapSteps = 201;

/// `steps` evenly spaced values, or fewer where they must be whole.
Vector spread(double low, double high, int steps, bool isWhole = false);
/// The params that have sliders.
std::vector<Parameter> movableParameters(const Problem& problem);
/// One axis or two; with no choices, the first params. `problem` is what the source reads as. Throws InputError.
std::vector<Axis> axesFor(const Source& source, const Overrides& overrides, const Problem& problem,
                          std::vector<AxisChoice> choices);

} // namespace mpcc::sweep
