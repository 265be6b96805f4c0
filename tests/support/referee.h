// An exact referee for small problems with a quadratic objective and affine constraints. It solves every face in
// rational arithmetic, and shares no code with the product.
#pragma once

#include "core/base/numbers.h"

#include <gmpxx.h>

namespace mpcc::test {

using Rationals = std::vector<mpq_class>;

/// a · x + b
struct Affine {
    Rationals a;
    mpq_class b;

    mpq_class at(const Rationals& x) const;
};

/// The problem's variables in other units and from another origin: t = shift + scale · x.
struct Rescaling {
    Vector shift;
    Vector scale;
    bool multipliedOut = false; ///< each constraint is written with one constant, and no brackets

    Vector fromExact(const Rationals& x) const;
    Vector toOwn(const Vector& t) const;
};

/// min ½ xᵀ Q x + cᵀ x subject to g ≤ 0, h = 0 and 0 ≤ G ⊥ H ≥ 0, with small whole numbers.
struct ExactProblem {
    std::vector<Rationals> Q;
    Rationals c;
    std::vector<Affine> g;
    std::vector<Affine> h;
    std::vector<std::pair<Affine, Affine>> pairs;
    Rationals start;

    static ExactProblem random(Random& random);
    int size() const { return count(c); }
    Rescaling ownUnits() const { return {Vector(size(), 0), Vector(size(), 1)}; }
    std::string text(const Rescaling& coordinates) const;

    bool isFeasible() const;
    bool isFeasible(const Rationals& x) const;
    bool isUnbounded() const;
    /// Of a problem that is feasible and bounded.
    mpq_class minimum() const;
    /// The feasible points that are the only stationary point of some face.
    std::vector<Rationals> facePoints() const;
    /// A point near x at which f is stationary on the face of these sets ("00", "+0", "0+") and of the inequalities
    /// that x all but meets.
    std::optional<Rationals> stationaryPointNear(const Vector& x, const std::vector<std::string>& sets) const;

    // At a feasible point
    std::vector<std::string> indexSets(const Rationals& x) const;
    /// Those of "WACMSB" that hold.
    std::string classes(const Rationals& x) const;
    /// 1 at a strict local minimiser, 0 at one that is not strict, and else −1.
    int localMinimality(const Rationals& x) const;
};

} // namespace mpcc::test
