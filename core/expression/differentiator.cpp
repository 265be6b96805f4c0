#include "core/expression/differentiator.h"

namespace mpcc {

std::vector<Partial> Differentiator::gradient(Expr root) {
    if (graph_.isConstant(root)) return {};
    collect(root);
    adjoint_[root] = graph_.constant(1);
    std::vector<Partial> partials;
    for (const Expr at : order_) {
        if (!graph_.equals(adjoint_[at], 0)) {
            if (graph_[at].op == Op::Variable)
                partials.push_back({graph_[at].a, adjoint_[at]});
            else
                passDown(at);
        }
        adjoint_[at] = -1;
    }
    std::sort(partials.begin(), partials.end(), [](Partial a, Partial b) { return a.variable < b.variable; });
    return partials;
}

void Differentiator::collect(Expr root) {
    const Expr zero = graph_.constant(0);
    adjoint_.resize(graph_.size(), -1);
    order_.assign(1, root);
    for (int next = 0; next < count(order_); ++next) {
        const Node& node = graph_[order_[next]];
        if (isLeaf(node.op)) continue;
        for (const Expr operand : {node.a, node.b}) {
            if (operand < 0 || graph_.isConstant(operand) || adjoint_[operand] >= 0) continue;
            adjoint_[operand] = zero;
            order_.push_back(operand);
        }
    }
    std::sort(order_.begin(), order_.end(), std::greater<>());
    visits_ += count(order_);
}

void Differentiator::accumulate(Expr operand, Expr contribution) {
    if (!graph_.isConstant(operand)) adjoint_[operand] = graph_.add(adjoint_[operand], contribution);
}

void Differentiator::passDown(Expr at) {
    Graph& g = graph_;
    const auto [op, a, b, value] = g[at];
    const Expr w = adjoint_[at];
    const bool aVaries = !g.isConstant(a);
    const bool bVaries = b >= 0 && !g.isConstant(b);
    switch (op) {
    case Op::Add:
    case Op::Subtract:
        accumulate(a, w);
        if (bVaries) accumulate(b, op == Op::Add ? w : g.negate(w));
        break;
    case Op::Multiply:
        if (aVaries) accumulate(a, g.multiply(w, b));
        if (bVaries) accumulate(b, g.multiply(w, a));
        break;
    case Op::Divide:
        accumulate(a, g.divide(w, b));
        if (bVaries) accumulate(b, g.negate(g.multiply(g.divide(w, b), at)));
        break;
    case Op::Power:
        if (aVaries) accumulate(a, g.multiply(g.multiply(w, b), g.make(Op::Power, a, g.subtract(b, g.constant(1)))));
        if (bVaries) accumulate(b, g.multiply(w, g.multiply(at, g.make(Op::Log, a))));
        break;
    case Op::Min:
    case Op::Max: { // the chosen operand gets weight 1, and each gets ½ at a tie
        const Expr half = g.constant(0.5);
        const Expr lean = g.multiply(half, g.make(Op::Sign, op == Op::Max ? g.subtract(a, b) : g.subtract(b, a)));
        accumulate(a, g.multiply(w, g.add(half, lean)));
        accumulate(b, g.multiply(w, g.subtract(half, lean)));
        break;
    }
    default: accumulate(a, g.multiply(w, slope(at)));
    }
}

Expr Differentiator::slope(Expr at) {
    Graph& g = graph_;
    const Expr a = g[at].a;
    const Expr one = g.constant(1);
    switch (g[at].op) {
    case Op::Negate: return g.constant(-1);
    case Op::Square: return g.multiply(g.constant(2), a);
    case Op::Sqrt: return g.divide(g.constant(0.5), at);
    case Op::Exp: return at;
    case Op::Log: return g.divide(one, a);
    case Op::Log10: return g.divide(g.constant(std::numbers::log10e), a);
    case Op::Sin: return g.make(Op::Cos, a);
    case Op::Cos: return g.negate(g.make(Op::Sin, a));
    case Op::Tan: return g.add(one, g.make(Op::Square, at));
    case Op::Asin: return g.divide(one, g.make(Op::Sqrt, g.subtract(one, g.make(Op::Square, a))));
    case Op::Acos: return g.divide(g.constant(-1), g.make(Op::Sqrt, g.subtract(one, g.make(Op::Square, a))));
    case Op::Atan: return g.divide(one, g.add(one, g.make(Op::Square, a)));
    case Op::Sinh: return g.make(Op::Cosh, a);
    case Op::Cosh: return g.make(Op::Sinh, a);
    case Op::Tanh: return g.subtract(one, g.make(Op::Square, at));
    case Op::Abs: return g.make(Op::Sign, a);
    default: return g.constant(0);
    }
}

} // namespace mpcc
