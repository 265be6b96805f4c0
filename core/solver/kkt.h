// How well a point solves a subproblem. This, and never a solver's return code, decides whether a stage is solved.
#pragma once

#include "core/solver/backends/tolerances.h"
#include "core/solver/subproblem.h"

namespace mpcc {

/// Each error is relative, so scaling the objective or a constraint does not change it. Lengths are in the variables'
/// own units, and the origin matters only as far as rounding does.
struct Kkt {
    double infeasibility = infinity; ///< distance to satisfying the worst row
    double stationarity = infinity;  ///< of the Lagrangian's gradient and of complementary slackness
    Vector multipliers;              ///< one for each row
    bool feasible = false;

    double residual() const { return std::max(infeasibility, stationarity); }
    bool solved() const { return feasible && stationarity <= kkt_tolerance::stationary; }
};

/// Recovers multipliers by sign-constrained least squares, in which a row pays for its slack.
Kkt fitKkt(Subproblem& problem, const Vector& z);
/// Whether each row is violated by little beside its own terms. The relative measure above would pass x y ≥ 1 at (10²⁰,
/// 0).
bool holdsFarOut(Subproblem& problem, const Vector& z);

/// Checks multipliers that a solver supplied.
Kkt checkKkt(Subproblem& problem, const Vector& z, Vector multipliers);

} // namespace mpcc
