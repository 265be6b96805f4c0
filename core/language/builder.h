// Turns relations between expressions into the g, h, G and H of a Problem, for both front ends.
#pragma once

#include "core/model/problem.h"

namespace mpcc {

/// terms[0] links[0] terms[1] …, where each link is "<=", ">=" or "=". A lone expression has no links.
struct Relation {
    std::vector<Expr> terms;
    std::vector<std::string_view> links;
};

/// For the links "+", "-", "*" and "/".
inline Op operationOf(std::string_view link) {
    return link == "+" ? Op::Add : link == "-" ? Op::Subtract : link == "*" ? Op::Multiply : Op::Divide;
}

/// Adds a note, unless the problem has it or has very many.
void addNote(Problem& problem, const Diagnostic& note);

class ProblemBuilder {
public:
    /// For what needs no building: the title, options and so on.
    Problem& problem() { return problem_; }
    Graph& graph() { return problem_.graph; }

    /// Returns the new variable's number, which holds until finish().
    int addVariable(std::string name, const Place& place);
    /// Graph::make, refusing constants without a value and graphs past the limit.
    Expr make(Op op, Expr a, Expr b, const Place& place);
    /// A call of a function with any number of arguments.
    Expr call(Op op, const std::vector<Expr>& arguments, const Place& place);
    void note(const Place& place, const std::string& message);

    void setObjective(Expr objective, bool maximize, Origin origin);
    void addConstraint(const Relation& relation, const Origin& origin);
    void addComplementarity(const Relation& left, const Relation& right, const Origin& origin);

    /// `order` lists the numbers of all the user's variables as they are to appear.
    Problem finish(const std::vector<int>& order);

private:
    Expr slack(Expr smaller, Expr larger, const Origin& origin);
    Expr nonNegativeSide(const Relation& side, const Origin& origin);
    void addTwoSided(const Relation& range, Expr F, const Origin& origin);

    Problem problem_;
    std::vector<int> helpers_;
};

} // namespace mpcc
