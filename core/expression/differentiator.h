// Exact sparse derivatives, by a reverse sweep that builds them as new nodes of the same graph.
#pragma once

#include "core/expression/graph.h"

namespace mpcc {

struct Partial {
    int variable;
    Expr derivative;
};

class Differentiator {
public:
    explicit Differentiator(Graph& graph) : graph_(graph) {}

    /// The partial derivatives that are not identically zero, by increasing variable.
    std::vector<Partial> gradient(Expr root);
    /// Nodes visited so far: a measure of the work done.
    long visits() const { return visits_; }

private:
    void collect(Expr root);
    void passDown(Expr at);
    void accumulate(Expr operand, Expr contribution);
    Expr slope(Expr at);

    Graph& graph_;
    std::vector<Expr> adjoint_; // −1 outside the current sweep
    std::vector<Expr> order_;
    long visits_ = 0;
};

} // namespace mpcc
