// A verdict in words that a student can follow.
#pragma once

#include "core/model/problem.h"
#include "core/solver/run.h"

namespace mpcc {

inline constexpr std::string_view noObjective = "There is no objective, so the problem is to find a feasible point.";

/// Why the run stopped, in words that suit the problem.
std::string messageOf(const Problem& problem, const Run& run);
/// "Strongly stationary", "C-stationary", "Not stationary", …
std::string headlineOf(const Verdict& verdict);
/// One plain sentence saying why the point has its class and no better one.
std::string reasonFor(const Problem& problem, const Verdict& verdict);
/// Whether it is a local optimum, and along what the objective improves if not.
std::string optimalityOf(const Problem& problem, const Verdict& verdict);
/// "strict local minimiser", "not a maximiser", …: the result in the sense of the user's objective.
std::string secondOrderWords(const Problem& problem, SecondOrder order);
/// One line for each branch that the second-order test looked at, as in JSON, where f is always minimised.
std::vector<std::string> branchLines(const Problem& problem, const Verdict& verdict);
/// The same lines for a reader, in the sense of the user's objective.
std::vector<std::string> branchWords(const Problem& problem, const Verdict& verdict);

/// "(1, 0)" for a few variables, else the first entries by name.
std::string describeVector(const Problem& problem, const Vector& z, int digits = 6);
/// "(x, y) = (1, 0)"
std::string describePoint(const Problem& problem, const Vector& z, int digits = 6);
/// The pair's label, or its number from 1.
std::string pairName(const Problem& problem, int pair);
/// "✓", "✗" or "?"
std::string_view markOf(Answer answer);

} // namespace mpcc
