#include "core/global/decomposition.h"

#include <map>

namespace mpcc::rigorous {
namespace {

constexpr int highestDegree = 12;

/// Σ factor · term + offset
struct Form {
    std::map<int, Range> factors;
    Range offset;

    static Form of(int term, Range factor = 1) { return {{{term, factor}}, 0}; }
    bool isMultiple() const { return factors.size() == 1 && offset.isZero(); }
    void add(const Form& other, Range times) {
        offset = offset + other.offset * times;
        for (const auto& [term, factor] : other.factors) {
            Range& sum = factors[term];
            sum = sum + factor * times;
            if (sum.isZero()) factors.erase(term);
        }
    }
    Form times(Range factor) const {
        Form product;
        product.add(*this, factor);
        return product;
    }
};

class Decomposer {
public:
    explicit Decomposer(const Problem& problem)
        : graph_(problem.graph), forms_(graph_.size()), termOf_(graph_.size(), -1), uses_(graph_.size()) {
        result_.terms.resize(problem.variables.size());
        const std::vector<Expr> roots = problem.functions();
        const std::vector<Expr> order = graph_.reachable(roots);
        for (const Expr root : roots) ++uses_[root];
        for (const Expr at : order) {
            if (!isLeaf(graph_[at].op)) ++uses_[graph_[at].a];
            if (isBinary(graph_[at].op)) ++uses_[graph_[at].b];
        }
        for (const Expr at : order) forms_[at] = formOf(graph_[at]);
        for (const Expr root : roots) result_.functions.push_back(termAt(root));
    }
    Decomposition take() { return std::move(result_); }

private:
    Form formOf(const Node& node) {
        switch (node.op) {
        case Op::Constant: return {{}, meantBy(node.value)};
        case Op::Variable: return Form::of(node.a);
        case Op::Add:
        case Op::Subtract: {
            Form sum = uses_[node.a] == 1 ? std::move(forms_[node.a]) : forms_[node.a]; // long sums stay linear in time
            sum.add(forms_[node.b], node.op == Op::Add ? 1 : -1);
            return sum;
        }
        case Op::Negate: return forms_[node.a].times(-1);
        case Op::Multiply: return product(node.a, node.b);
        case Op::Divide: return quotient(node.a, node.b);
        case Op::Power: return power(node.a, node.b);
        case Op::Max: return Form::of(operation(Kind::Larger, termAt(node.a), termAt(node.b)));
        case Op::Min: {
            const int a = termFor(forms_[node.a].times(-1));
            return Form::of(operation(Kind::Larger, a, termFor(forms_[node.b].times(-1))), -1);
        }
        case Op::Square: return wholePowerOf(node.a, 2);
        case Op::Sqrt: return Form::of(curveOf(termAt(node.a), {Op::Power, 0.5}));
        case Op::Log10: return Form::of(curveOf(termAt(node.a), {Op::Log}), Range(1) / Curve{Op::Log}.image(10));
        default: return Form::of(curveOf(termAt(node.a), {node.op}));
        }
    }

    /// An expression as factor · term.
    Part multiple(Expr at) {
        const Form& form = forms_[at];
        if (!form.isMultiple() || form.factors.begin()->second.contains(0)) return {termAt(at), 1};
        return {form.factors.begin()->first, form.factors.begin()->second};
    }

    /// A term as base ^ degree.
    std::pair<int, int> monomial(int index) const {
        const Term& term = result_.terms[index];
        const Curve& curve = term.curve;
        if (term.kind != Kind::Curve || curve.op != Op::Power || !curve.hasWholeExponent() || curve.exponent < 2 ||
            curve.exponent > highestDegree)
            return {index, 1};
        return {term.a, static_cast<int>(curve.exponent)};
    }

    int productOf(int a, int b) {
        const auto [first, m] = monomial(a);
        const auto [second, n] = monomial(b);
        if (first == second) return curveOf(first, {Op::Power, static_cast<double>(m + n)});
        return operation(Kind::Product, std::min(a, b), std::max(a, b));
    }

    Form product(Expr a, Expr b) {
        const Form& left = forms_[a];
        const Form& right = forms_[b];
        if (left.factors.empty()) return right.times(left.offset);
        if (right.factors.empty()) return left.times(right.offset);
        if (left.factors.size() == 1 && right.factors.size() == 1 &&
            left.factors.begin()->first == right.factors.begin()->first) { // x (1 − x) is a parabola
            const auto [term, factor] = *left.factors.begin();
            Form expanded = right.times(left.offset);
            expanded.add(Form::of(term, factor), right.offset);
            expanded.add(Form::of(productOf(term, term), factor), right.factors.begin()->second);
            return expanded;
        }
        const Part first = multiple(a);
        const Part second = multiple(b);
        return Form::of(productOf(first.term, second.term), first.factor * second.factor);
    }

    Form quotient(Expr a, Expr b) {
        if (forms_[b].factors.empty() && !forms_[b].offset.contains(0))
            return forms_[a].times(Range(1) / forms_[b].offset);
        const Part below = multiple(b);
        if (forms_[a].factors.empty())
            return Form::of(curveOf(below.term, {Op::Power, -1}), forms_[a].offset / below.factor);
        const Part above = multiple(a);
        return Form::of(operation(Kind::Quotient, above.term, below.term), above.factor / below.factor);
    }

    Form wholePowerOf(Expr a, int exponent) {
        const Part base = multiple(a);
        return Form::of(curveOf(base.term, {Op::Power, static_cast<double>(exponent)}),
                        wholePower(base.factor, exponent));
    }

    Form power(Expr a, Expr b) {
        if (graph_.isConstant(b)) {
            const Curve curve{Op::Power, graph_[b].value};
            if (curve.hasWholeExponent() && std::abs(curve.exponent) <= highestDegree)
                return wholePowerOf(a, static_cast<int>(curve.exponent));
            return Form::of(curveOf(termAt(a), curve));
        }
        if (forms_[a].factors.empty() && forms_[a].offset.low > 0)
            return Form::of(curveOf(termFor(forms_[b].times(Curve{Op::Log}.image(forms_[a].offset))), {Op::Exp}));
        return Form::of(operation(Kind::Power, termAt(a), termAt(b)));
    }

    int termAt(Expr at) {
        if (termOf_[at] < 0) termOf_[at] = termFor(forms_[at]);
        return termOf_[at];
    }

    /// The powers of one base are gathered in a sum of their own.
    int termFor(const Form& form) {
        if (form.isMultiple() && Range(1).contains(form.factors.begin()->second)) return form.factors.begin()->first;
        std::map<int, std::vector<Part>> byBase;
        for (const auto& [term, factor] : form.factors) byBase[monomial(term).first].push_back({term, factor});
        Term sum{.kind = Kind::Sum, .offset = form.offset};
        for (const auto& [base, parts] : byBase) {
            if (parts.size() == 1) {
                sum.parts.push_back(parts[0]);
                continue;
            }
            Term powers{.kind = Kind::Sum, .a = base, .parts = parts};
            for (const Part& part : parts) {
                const int degree = monomial(part.term).second;
                powers.polynomial.resize(std::max(count(powers.polynomial), degree + 1));
                powers.polynomial[degree] = part.factor;
            }
            sum.parts.push_back({shared(std::move(powers)), 1});
        }
        return shared(std::move(sum));
    }

    int operation(Kind kind, int a, int b) { return shared({.kind = kind, .a = a, .b = b}); }
    int curveOf(int a, Curve curve) { return shared({.kind = Kind::Curve, .a = a, .curve = curve}); }

    /// Sums with inexact factors are never taken for equal: the same ranges may hold different numbers.
    int shared(Term term) {
        Vector key{static_cast<double>(term.kind),     static_cast<double>(term.a), static_cast<double>(term.b),
                   static_cast<double>(term.curve.op), term.curve.exponent,         term.offset.low};
        bool isExact = term.offset.isPoint();
        for (const Part& part : term.parts) {
            key.insert(key.end(), {static_cast<double>(part.term), part.factor.low});
            isExact = isExact && part.factor.isPoint();
        }
        const int next = count(result_.terms);
        const int index = isExact ? known_.emplace(std::move(key), next).first->second : next;
        if (index == next) result_.terms.push_back(std::move(term));
        return index;
    }

    const Graph& graph_;
    std::vector<Form> forms_;
    std::vector<int> termOf_;
    std::vector<int> uses_;
    std::map<Vector, int> known_;
    Decomposition result_;
};

} // namespace

Decomposition decompose(const Problem& problem) {
    return Decomposer(problem).take();
}

} // namespace mpcc::rigorous
