// One steep variable can hide the whole slope of another, as in 10⁸ x − y. So verdicts are reached in balanced
// variables t, with z = scales · t, in which each function's coefficients are as even as they can be. The scales follow
// any change of the user's units, so the balanced problem stays the same.
#pragma once

#include "core/stationarity/activity.h"

namespace mpcc {

/// Powers of 2, one for each variable.
class Scales {
public:
    Scales() = default;
    explicit Scales(Vector values) : values_(std::move(values)) {}

    bool areAllOne() const { return values_.empty(); }
    double operator[](int variable) const { return values_.empty() ? 1 : values_[variable]; }
    /// Turns a direction in t into one in z, or a gradient in z into one in t.
    void apply(Vector& v) const {
        for (int j = 0; j < count(values_); ++j) v[j] *= values_[j];
    }

private:
    Vector values_;
};

/// Fits the logarithms of the coefficients by least squares (Curtis and Reid, 1972).
class Balancer {
public:
    explicit Balancer(int variables) : variables_(variables) {}

    /// A coefficient of z[first], or of z[first] · z[second].
    void add(double size, int first, int second = -1);
    /// The coefficients added since the last call belong to one function, whose own scale is free.
    void endFunction();
    Scales scales() const;

private:
    struct Term {
        int first;
        int second;
        int exponent;
        double weight = 1;
        bool isLast = false;
    };

    int variables_;
    std::vector<Term> terms_;
    int begin_ = 0;
    bool isEven_ = true;
};

/// The size of each slope of a function, in the order of Model::pattern, such that the tolerance times the size is
/// what is unknown of the slope: its rounding, and its change over a move as small as the tolerance.
void sizeSlopes(Evaluator& at, const Activity& activity, int function, double tolerance, Vector& sizes);

/// Adds those sizes as one function. `sizes` is workspace.
void addSlopes(Evaluator& at, const Activity& activity, int function, double tolerance, Vector& sizes,
               Balancer& balancer);

/// The length of a function's slopes, or of their sizes, in balanced variables.
double balancedLength(std::span<const int> pattern, std::span<const double> slopes, const Scales& scales);

/// Turns a direction in t into one of length 1 in z, without the components that are rounding.
void toUnitDirection(Vector& direction, const Scales& scales);

} // namespace mpcc
