// One follower's own problem, and what its form says about its KKT conditions.
#pragma once

#include "core/model/problem.h"

namespace mpcc {

/// The problem that the follower solves when all other variables are as in z. It starts at the follower's values in z.
Problem followerProblem(const Problem& problem, const Follower& follower, const Vector& z);
/// z with the follower's variables set to a point of that problem.
Vector withReply(const Follower& follower, Vector z, const Vector& reply);
/// The user's variables that are neither a follower's nor multipliers.
std::vector<int> leaderVariables(const Problem& problem);
/// Whether the leader's objective or constraints mention a follower's multiplier.
bool leaderUsesMultipliers(const Problem& problem);

struct FollowerForm {
    /// For each inequality and then each equality: it is affine in the follower's own variables.
    std::vector<char> isAffine;
    /// It has no root or the like, at the edge of whose domain a minimiser could lack a gradient.
    bool isDifferentiable = true;
    /// Its objective is a convex quadratic in its own variables, and its constraints are affine in them.
    bool isConvex = false;
    /// How much its objective varies when the variables move by about 1, and at most 1.
    double scale = 1;

    bool hasAffineConstraints() const { return std::find(isAffine.begin(), isAffine.end(), 0) == isAffine.end(); }
};

FollowerForm formOf(const Problem& problem, const Follower& follower);
/// The inequalities, and then the equalities.
std::vector<Expr> rowsOf(const Follower& follower);

} // namespace mpcc
