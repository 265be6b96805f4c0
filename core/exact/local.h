// Whether a point of a problem in the exact class is a local minimiser. Near a point the feasible set is a cone, so it
// is one exactly when f has no negative slope on that cone, and no negative curvature where the slope is zero.
#pragma once

#include "core/base/stop.h"
#include "core/model/model.h"

namespace mpcc::exact {

struct LocalShape {
    enum Kind { StrictMinimiser, Minimiser, NotMinimiser };
    Kind kind = NotMinimiser;
    Vector direction;          ///< feasible; f falls along it for NotMinimiser, and is constant for Minimiser
    std::vector<bool> raisesG; ///< by pair, whether G grows along it
};

/// Of the exact point, within the relative distance `reach` of z, at which just these inequalities and functions of
/// pairs are zero and f is stationary on their face. Nothing outside the class, without such a point, with rounded
/// constants, or when it would take more than `work`.
std::optional<LocalShape> localShapeNear(const Model& model, const Vector& z, const std::vector<int>& activeFunctions,
                                         double reach, const Stop& stop, double work);

} // namespace mpcc::exact
