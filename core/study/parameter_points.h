// Parameters that together are a point of the plane, such as the target (a, b) of (x − a)² + (y − b)².
#pragma once

#include "core/language/source.h"
#include "core/model/model.h"

namespace mpcc {

/// Adding δ to the parameter moves a function's graph by δ along the variable, and along no other.
struct ParameterShift {
    int function = 0;
    int parameter = 0;
    int variable = 0;
};

/// Found by reading the text again with each slider moved, so it does not matter how the function is written. Only for
/// problems that are small enough for that to go unnoticed.
std::vector<ParameterShift> parameterShifts(const Source& source, const Model& model);

/// Indices of parameters.
struct ParameterPoint {
    int across = 0;
    int up = 0;

    bool operator==(const ParameterPoint&) const = default;
};

/// The pairs that shift one function along these two variables.
std::vector<ParameterPoint> parameterPoints(const std::vector<ParameterShift>& shifts, int across, int up);

} // namespace mpcc
