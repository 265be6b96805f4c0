// A mathematical program with complementarity constraints:
//
//     minimise f(z)   subject to   g(z) ≤ 0,   h(z) = 0,   0 ≤ G(z) ⊥ H(z) ≥ 0
//
// Variable bounds are rows of g like any other, because maxvio and the constraint qualifications count them.
#pragma once

#include "core/expression/graph.h"
#include "core/model/display.h"

namespace mpcc {

struct Variable {
    std::string name;
    double start = 0;
    /// A helper, which users never see, has the value of this expression in their variables at every feasible point.
    Expr definition = -1;
};

/// Where a function came from.
struct Origin {
    std::string label;
    Place place;
};

struct Constraint {
    Expr function = -1;
    Origin origin;
};

struct Pair {
    Expr G = -1;
    Expr H = -1;
    Origin origin;
};

/// low ≤ y ≤ high ⊥ F, held as the pairs y − low ⊥ F + w and high − y ⊥ w with a helper variable w.
struct TwoSidedPair {
    int firstPair = 0;
    Expr F = -1;
};

struct Parameter {
    std::string name;
    double value = 0;
    double low = 0; ///< the range of its slider
    double high = 1;
    bool isDerived = false; ///< computed from other parameters, so it has no slider
    bool isWhole = false;   ///< a size or a subscript, so its slider takes whole numbers
};

struct NamedValue {
    std::string name;
    double value = 0;
};

/// The lower level of a bilevel program: it minimises its objective over its variables, with all others given.
struct Follower {
    std::vector<int> variables;
    Constraint objective; ///< already negated when `maximize` is set; its place is the block's
    bool maximize = false;
    std::vector<Constraint> inequalities; ///< ≤ 0, bounds included
    std::vector<Constraint> equalities;
    /// The variable that is each inequality's multiplier, and then each equality's; −1 where none is needed.
    std::vector<int> multipliers;
};

/// How many of the first inequalities, equalities and pairs are the leader's own. The rest are the followers' KKT
/// conditions.
struct LeaderRows {
    int inequalities = 0;
    int equalities = 0;
    int pairs = 0;
};

struct Problem {
    std::string title;
    std::string description;
    Graph graph;
    std::vector<Variable> variables; ///< the user's first, then the helpers
    std::vector<NamedValue> fixed;   ///< AMPL variables held at a value
    Constraint objective;            ///< f: already negated when `maximize` is set
    bool maximize = false;
    std::vector<Constraint> inequalities;
    std::vector<Constraint> equalities;
    std::vector<Pair> pairs;
    std::vector<TwoSidedPair> twoSided;
    std::vector<Parameter> parameters;
    Options options;
    Display display;
    std::vector<Diagnostic> notes;
    bool hasObjective = true;        ///< without one f is 0, and the problem is to find a feasible point
    std::vector<Follower> followers; ///< several play a Nash game
    LeaderRows leaderRows;           ///< set only when there are followers

    int userVariableCount() const;
    std::vector<std::string> variableNames() const;
    /// −1 when the user has no variable of that name.
    int findVariable(std::string_view name) const;
    /// The objective as the user wrote it, from f.
    double userObjective(double f) const { return maximize ? 0 - f : f; }
    /// f, then g, then h, then G and H of each pair in turn.
    std::vector<Expr> functions() const;
    /// Of the function with this index in functions().
    const Origin& originOf(int function) const;
    /// A short name such as "g1", "budget" or "H2".
    std::string nameOf(int function) const;
};

} // namespace mpcc
