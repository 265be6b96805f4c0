// A problem's functions on one plane: two variables vary, and the others stay at the values of a base point.
// With one variable the second axis is the objective, so that sets are drawn on its graph.
#pragma once

#include "core/geometry/viewport.h"
#include "core/model/model.h"

namespace mpcc {

struct Axes {
    int x = 0;
    int y = 1; ///< −1 for the objective

    bool operator==(const Axes&) const = default;
};

/// From the problem's `view`, else the objective's variables before multipliers, and free ones before those that they
/// determine.
Axes usualAxes(const Problem& problem);

struct PlaneFunction {
    Tape value;
    Tape withGradient; ///< the value, ∂/∂x, ∂/∂y
    Tape slopeX;
    Tape slopeY;
    std::optional<double> constant;
    bool isAffine = true;

    /// The value and the gradient at one point.
    std::pair<double, Point> at(Point p) const;
};

class Slice {
public:
    Slice(const Problem& problem, Axes axes, const Vector& base);

    Axes axes() const { return axes_; }
    /// Whether the plane is the problem's whole space, not one slice of it.
    bool isWhole() const { return whole_; }
    /// Whether the functions are too many or too long to draw at once; only the objective is then kept.
    bool isTooComplex() const { return tooComplex_; }
    /// Whether both give the same picture.
    bool isSameAs(const Slice& other) const { return fingerprint_ == other.fingerprint_; }

    /// In the user's sense.
    const PlaneFunction& objective() const { return objective_; }
    /// y − objective(x), with one variable.
    const std::optional<PlaneFunction>& graph() const { return graph_; }

    struct Constraint {
        PlaneFunction function;
        bool isEquality;
        int index; ///< among the model's functions
    };
    struct Pair {
        PlaneFunction G;
        PlaneFunction H;
        int index;
        /// For the first of the two pairs that hold low ≤ y ≤ high ⊥ F.
        std::optional<PlaneFunction> F;
    };
    /// In a slice, those that do not involve its axes are left out.
    const std::vector<Constraint>& constraints() const { return constraints_; }
    const std::vector<Pair>& pairs() const { return pairs_; }

private:
    Axes axes_;
    bool whole_;
    bool tooComplex_ = false;
    Vector fingerprint_;
    PlaneFunction objective_;
    std::optional<PlaneFunction> graph_;
    std::vector<Constraint> constraints_;
    std::vector<Pair> pairs_;
};

} // namespace mpcc
