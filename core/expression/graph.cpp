#include "core/expression/graph.h"

#include <bit>

namespace mpcc {

Expr Graph::constant(double value) {
    return intern({Op::Constant, -1, -1, value + 0.0});
}

Expr Graph::variable(int index) {
    return intern({Op::Variable, index, -1, 0});
}

Expr Graph::make(Op op, Expr a, Expr b) {
    if (isConstant(a) && (b < 0 || isConstant(b)))
        return constant(apply(op, nodes_[a].value, b < 0 ? 0 : nodes_[b].value));
    if (const auto simpler = simplified(op, a, b)) return *simpler;
    return intern({op, a, b, 0});
}

std::optional<Expr> Graph::simplified(Op op, Expr a, Expr b) {
    switch (op) {
    case Op::Add:
        if (equals(a, 0)) return b;
        if (equals(b, 0)) return a;
        if (nodes_[b].op == Op::Negate) return subtract(a, nodes_[b].a);
        break;
    case Op::Subtract:
        if (equals(b, 0)) return a;
        if (equals(a, 0)) return negate(b);
        break;
    case Op::Multiply:
        if (equals(a, 0) || equals(b, 1)) return a;
        if (equals(b, 0) || equals(a, 1)) return b;
        if (equals(a, -1)) return negate(b);
        if (equals(b, -1)) return negate(a);
        if (a == b) return make(Op::Square, a);
        break;
    case Op::Divide:
        if (equals(b, 1)) return a;
        break;
    case Op::Power:
        if (equals(b, 0)) return constant(1);
        if (equals(b, 1)) return a;
        if (equals(b, 2)) return make(Op::Square, a);
        if (equals(b, 0.5)) return make(Op::Sqrt, a);
        break;
    case Op::Negate:
        if (nodes_[a].op == Op::Negate) return nodes_[a].a;
        break;
    default: break;
    }
    return std::nullopt;
}

Expr& Graph::slotOf(const Node& node) {
    const auto bits = std::bit_cast<std::uint64_t>(node.value);
    std::uint64_t hash = bits ^ (bits >> 32U);
    for (const int part : {static_cast<int>(node.op), node.a, node.b}) {
        hash = (hash + static_cast<std::uint64_t>(part)) * 0x9E3779B97F4A7C15ULL;
        hash ^= hash >> 29U;
    }
    for (;; ++hash) {
        Expr& slot = table_[hash & (table_.size() - 1)];
        if (slot < 0) return slot;
        const Node& other = nodes_[slot];
        if (other.op == node.op && other.a == node.a && other.b == node.b &&
            std::bit_cast<std::uint64_t>(other.value) == bits)
            return slot;
    }
}

Expr Graph::intern(const Node& node) {
    if (2 * nodes_.size() >= table_.size()) {
        table_.assign(std::max<std::size_t>(64, 2 * table_.size()), -1);
        for (Expr known = 0; known < size(); ++known) slotOf(nodes_[known]) = known;
    }
    Expr& slot = slotOf(node);
    if (slot < 0) {
        slot = size();
        nodes_.push_back(node);
    }
    return slot;
}

std::vector<Expr> Graph::reachable(const std::vector<Expr>& roots) const {
    std::vector<char> needed(nodes_.size());
    for (const Expr root : roots) needed[root] = 1;
    std::vector<Expr> order;
    for (Expr at = size() - 1; at >= 0; --at) {
        if (needed[at] == 0) continue;
        order.push_back(at);
        if (!isLeaf(nodes_[at].op)) needed[nodes_[at].a] = 1;
        if (isBinary(nodes_[at].op)) needed[nodes_[at].b] = 1;
    }
    std::reverse(order.begin(), order.end());
    return order;
}

Vector Graph::valuesAt(const std::vector<Expr>& roots, const Vector& z) const {
    Vector values(nodes_.size());
    for (const Expr at : reachable(roots)) {
        const Node& node = nodes_[at];
        if (isLeaf(node.op))
            values[at] = node.op == Op::Constant ? node.value : z[node.a];
        else
            values[at] = apply(node.op, values[node.a], isBinary(node.op) ? values[node.b] : 0);
    }
    return values;
}

std::vector<Expr> Graph::import(const Graph& source, const std::vector<Expr>& roots,
                                const std::function<Expr(int)>& substitute) {
    std::vector<Expr> copy(source.size(), -1);
    for (const Expr at : source.reachable(roots)) {
        const Node node = source[at];
        if (node.op == Op::Constant)
            copy[at] = constant(node.value);
        else if (node.op == Op::Variable)
            copy[at] = substitute(node.a);
        else
            copy[at] = make(node.op, copy[node.a], isBinary(node.op) ? copy[node.b] : -1);
    }
    std::vector<Expr> result = roots;
    for (Expr& root : result) root = copy[root];
    return result;
}

} // namespace mpcc
