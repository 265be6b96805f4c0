// Expressions as one graph in which equal subexpressions are the same node.
// A node's operands always precede it, so no algorithm on the graph needs recursion.
#pragma once

#include "core/expression/operation.h"

#include <functional>

namespace mpcc {

/// The index of a node in its graph.
using Expr = int;

struct Node {
    Op op = Op::Constant;
    Expr a = -1; ///< the first operand, or a Variable's index
    Expr b = -1;
    double value = 0;
};

class Graph {
public:
    Expr constant(double value);
    Expr variable(int index);
    /// Folds constants and drops neutral operands. Zero times anything is zero.
    Expr make(Op op, Expr a, Expr b = -1);

    Expr add(Expr a, Expr b) { return make(Op::Add, a, b); }
    Expr subtract(Expr a, Expr b) { return make(Op::Subtract, a, b); }
    Expr multiply(Expr a, Expr b) { return make(Op::Multiply, a, b); }
    Expr divide(Expr a, Expr b) { return make(Op::Divide, a, b); }
    Expr negate(Expr a) { return make(Op::Negate, a); }

    const Node& operator[](Expr expression) const { return nodes_[expression]; }
    int size() const { return count(nodes_); }
    bool isConstant(Expr expression) const { return nodes_[expression].op == Op::Constant; }
    bool equals(Expr expression, double value) const {
        return isConstant(expression) && nodes_[expression].value == value;
    }

    /// The nodes that the roots depend on, operands first.
    std::vector<Expr> reachable(const std::vector<Expr>& roots) const;
    /// The value of each of those nodes at z, by node. A Tape is far faster for repeated use.
    Vector valuesAt(const std::vector<Expr>& roots, const Vector& z) const;
    /// Copies expressions of another graph into this one, with each variable replaced by what `substitute` gives.
    std::vector<Expr> import(const Graph& source, const std::vector<Expr>& roots,
                             const std::function<Expr(int)>& substitute);

private:
    std::optional<Expr> simplified(Op op, Expr a, Expr b);
    Expr intern(const Node& node);
    Expr& slotOf(const Node& node);

    std::vector<Node> nodes_;
    std::vector<Expr> table_; // open addressing; −1 is empty
};

} // namespace mpcc
