// The exact class: affine constraints and a quadratic objective, in rational numbers.
#pragma once

#include "core/exact/rational.h"
#include "core/model/model.h"

namespace mpcc::exact {

/// Minimise scale · (1, x)ᵀ form (1, x) where the equalities are zero, the rows are not negative, and of each pair of
/// rows one is zero. Rows and equalities are positive multiples of −g, G, H and h, in the model's order.
struct Program {
    int size = 0;
    Rows form; ///< symmetric
    Rational scale = 1;
    Rows equalities;
    Rows rows; ///< the inequalities, then G and H of each pair in turn
    int pairs = 0;
    // Where some constant has no short form, and so stands for a number that is known only to rounding
    bool hasRoundedObjective = false;
    std::vector<int> roundedRows;
    std::vector<int> roundedEqualities;

    int inequalities() const { return count(rows) - 2 * pairs; }
    int G(int pair) const { return inequalities() + 2 * pair; }
    int H(int pair) const { return G(pair) + 1; }
    bool hasRoundedConstraints() const { return !roundedRows.empty() || !roundedEqualities.empty(); }
    bool isRounded() const { return hasRoundedObjective || hasRoundedConstraints(); }
    /// Adds an inequality, behind the others.
    void require(Row row);
    /// Adds the inequality sign · (x[variable] − limit) ≥ 0.
    void bound(int variable, int sign, const Rational& limit);
    Rational objective(const Rationals& x) const;
    /// The gradient, up to the positive factor 2 · scale.
    Rationals gradient(const Rationals& x) const;
    /// dᵀ ∇²f d, up to the same factor.
    Rational curvature(const Rationals& d) const;
};

inline constexpr int mostVariables = 120;
inline constexpr int mostFunctions = 500;

/// Nothing for a problem outside the class, or past the limits above.
std::optional<Program> programOf(const Model& model);

} // namespace mpcc::exact
