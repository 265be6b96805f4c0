#include "core/expression/tidy.h"

#include <unordered_map>
#include <unordered_set>

namespace mpcc {
namespace {

/// factor · core, or the factor alone when the core is −1.
struct Scaled {
    double factor = 1;
    Expr core = -1;
};

bool isSum(Op op) {
    return op == Op::Add || op == Op::Subtract || op == Op::Negate;
}

class Tidier {
public:
    explicit Tidier(Graph& graph) : graph_(graph) {}

    Expr tidy(Expr root) {
        const std::vector<Expr> order = nodesUnder(graph_, root);
        // A sum that only one other sum uses is gathered with that one.
        for (const Expr at : order) {
            const Node node = graph_[at];
            for (const Expr operand : {isLeaf(node.op) ? -1 : node.a, node.b})
                if (operand >= 0) uses_[operand] += isSum(node.op) ? 1 : 2;
        }
        for (const Expr at : order)
            if (!isInnerSum(at)) forms_[at] = formOf(at);
        return expressionOf(forms_[root]);
    }

private:
    bool isInnerSum(Expr at) { return isSum(graph_[at].op) && uses_[at] == 1; }

    Expr expressionOf(const Scaled& form) {
        return form.core < 0 ? graph_.constant(form.factor) : graph_.multiply(graph_.constant(form.factor), form.core);
    }

    Scaled formOf(Expr at) {
        const Node node = graph_[at];
        if (isLeaf(node.op)) return node.op == Op::Constant ? Scaled{node.value} : Scaled{1, at};
        if (isSum(node.op)) return gathered(at);
        const Scaled a = forms_[node.a];
        const Scaled b = isBinary(node.op) ? forms_[node.b] : Scaled();
        const bool keepsRange = std::isnormal(a.factor * b.factor) && std::isnormal(a.factor / b.factor);
        if (node.op == Op::Multiply && keepsRange)
            return {a.factor * b.factor,
                    a.core < 0 || b.core < 0 ? std::max(a.core, b.core) : graph_.multiply(a.core, b.core)};
        if (node.op == Op::Divide && b.core < 0 && keepsRange &&
            std::abs(std::remainder(1000 * a.factor, b.factor)) == 0)
            return {a.factor / b.factor, a.core};
        const Expr made = graph_.make(node.op, expressionOf(a), isBinary(node.op) ? expressionOf(b) : -1);
        if (!graph_.isConstant(made)) return {1, made};
        return std::isfinite(graph_[made].value) ? Scaled{graph_[made].value} : Scaled{1, at};
    }

    Scaled gathered(Expr sum) {
        std::vector<Scaled> terms;
        std::unordered_map<Expr, int> positions;
        for (std::vector<Scaled> pending{{1, sum}}; !pending.empty();) {
            const auto [sign, at] = pending.back();
            pending.pop_back();
            if (const Node node = graph_[at]; at == sum || isInnerSum(at)) {
                if (node.op != Op::Negate) pending.push_back({node.op == Op::Add ? sign : -sign, node.b});
                pending.push_back({node.op == Op::Negate ? -sign : sign, node.a});
                continue;
            }
            const auto [position, isNew] = positions.try_emplace(forms_[at].core, count(terms));
            if (isNew) terms.push_back({0, forms_[at].core});
            terms[position->second].factor += sign * forms_[at].factor;
        }
        if (std::any_of(terms.begin(), terms.end(), [](const Scaled& term) { return !std::isfinite(term.factor); }))
            return {1, sum};
        std::erase_if(terms, [](const Scaled& term) { return term.factor == 0; });
        if (terms.size() < 2) return terms.empty() ? Scaled{0} : terms[0];
        const auto positive =
            std::find_if(terms.begin(), terms.end(), [](const Scaled& term) { return term.factor > 0; });
        if (positive != terms.end()) std::rotate(terms.begin(), positive, positive + 1);
        Expr total = expressionOf(terms[0]);
        for (int k = 1; k < count(terms); ++k)
            total = graph_.make(terms[k].factor > 0 ? Op::Add : Op::Subtract, total,
                                expressionOf({std::abs(terms[k].factor), terms[k].core}));
        return {1, total};
    }

    Graph& graph_;
    std::unordered_map<Expr, int> uses_;
    std::unordered_map<Expr, Scaled> forms_;
};

} // namespace

std::vector<Expr> nodesUnder(const Graph& graph, Expr root) {
    std::vector<Expr> order{root};
    std::unordered_set<Expr> seen{root};
    for (int next = 0; next < count(order); ++next) {
        const Node& node = graph[order[next]];
        for (const Expr operand : {isLeaf(node.op) ? -1 : node.a, node.b})
            if (operand >= 0 && seen.insert(operand).second) order.push_back(operand);
    }
    std::sort(order.begin(), order.end());
    return order;
}

Expr tidied(Graph& graph, Expr root) {
    return Tidier(graph).tidy(root);
}

} // namespace mpcc
