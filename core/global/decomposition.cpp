#include "core/global/decomposition.h"

#include "core/global/identities.h"

#include <set>

namespace mpcc::rigorous {
namespace {

class Decomposer {
public:
    explicit Decomposer(const Problem& problem)
        : graph_(problem.graph), forms_(graph_.size()), termOf_(graph_.size(), -1), uses_(graph_.size()),
          table_(count(problem.variables)) {
        const std::vector<Expr> roots = problem.functions();
        const std::vector<Expr> order = graph_.reachable(roots);
        for (const Expr root : roots) ++uses_[root];
        for (const Expr at : order) {
            if (!isLeaf(graph_[at].op)) ++uses_[graph_[at].a];
            if (isBinary(graph_[at].op)) ++uses_[graph_[at].b];
        }
        for (const Expr at : order) forms_[at] = formOf(graph_[at]);
        for (const Expr root : roots) result_.functions.push_back(termAt(root));
        result_.identities = identitiesOfShares(table_);
        for (const Expr root : roots)
            if (const auto identity = identityOfSquares(table_, forms_[root], termAt(root)))
                result_.identities.push_back(*identity);
        result_.terms = table_.take();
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
        case Op::Max: return Form::of(table_.operation(Kind::Larger, termAt(node.a), termAt(node.b)));
        case Op::Min: {
            const int a = table_.termFor(forms_[node.a].times(-1));
            return Form::of(table_.operation(Kind::Larger, a, table_.termFor(forms_[node.b].times(-1))), -1);
        }
        case Op::Square: return wholePowerOf(node.a, 2);
        case Op::Sqrt: return Form::of(table_.curveOf(termAt(node.a), {Op::Power, 0.5}));
        case Op::Log10: return Form::of(table_.curveOf(termAt(node.a), {Op::Log}), Range(1) / Curve{Op::Log}.image(10));
        default: return Form::of(table_.curveOf(termAt(node.a), {node.op}));
        }
    }

    /// An expression as factor · term.
    Part multiple(Expr at) {
        const Form& form = forms_[at];
        if (!form.isMultiple() || form.factors.begin()->second.contains(0)) return {termAt(at), 1};
        return {form.factors.begin()->first, form.factors.begin()->second};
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
            expanded.add(Form::of(table_.productOf(term, term), factor), right.factors.begin()->second);
            return expanded;
        }
        const Part first = multiple(a);
        const Part second = multiple(b);
        return Form::of(table_.productOf(first.term, second.term), first.factor * second.factor);
    }

    Form quotient(Expr a, Expr b) {
        if (forms_[b].factors.empty() && !forms_[b].offset.contains(0))
            return forms_[a].times(Range(1) / forms_[b].offset);
        const Part below = multiple(b);
        if (forms_[a].factors.empty())
            return Form::of(table_.curveOf(below.term, {Op::Power, -1}), forms_[a].offset / below.factor);
        const Part above = multiple(a);
        return Form::of(table_.operation(Kind::Quotient, above.term, below.term), above.factor / below.factor);
    }

    Form wholePowerOf(Expr a, int exponent) {
        const Part base = multiple(a);
        return Form::of(table_.curveOf(base.term, {Op::Power, static_cast<double>(exponent)}),
                        wholePower(base.factor, exponent));
    }

    Form power(Expr a, Expr b) {
        if (graph_.isConstant(b)) {
            const Curve curve{Op::Power, graph_[b].value};
            if (curve.hasWholeExponent() && std::abs(curve.exponent) <= highestDegree)
                return wholePowerOf(a, static_cast<int>(curve.exponent));
            return Form::of(curve.hasWholeExponent() ? table_.curveOf(termAt(a), curve)
                                                     : fractionalPower(termAt(a), curve.exponent));
        }
        if (forms_[a].factors.empty() && forms_[a].offset.low > 0)
            return Form::of(
                table_.curveOf(table_.termFor(forms_[b].times(Curve{Op::Log}.image(forms_[a].offset))), {Op::Exp}));
        return Form::of(table_.operation(Kind::Power, termAt(a), termAt(b)));
    }

    /// Beside t ^ e, an exponent that is e − 1 but for rounding is taken to mean just that, as in a derivative.
    int fractionalPower(int base, double exponent) {
        for (const int other : powersOf_[base]) {
            const Range difference = Range(table_[other].curve.exponent) - exponent - 1;
            if (exponent < 0 && !difference.isZero() && difference.magnitude() < 0x1p-51 * std::abs(exponent))
                return table_.operation(Kind::Quotient, other, base);
        }
        const int power = table_.curveOf(base, {Op::Power, exponent});
        powersOf_[base].insert(power);
        return power;
    }

    int termAt(Expr at) {
        if (termOf_[at] < 0) termOf_[at] = table_.termFor(forms_[at]);
        return termOf_[at];
    }

    const Graph& graph_;
    std::vector<Form> forms_;
    std::vector<int> termOf_;
    std::vector<int> uses_;
    TermTable table_;
    std::map<int, std::set<int>> powersOf_; // by base
    Decomposition result_;
};

} // namespace

Decomposition decompose(const Problem& problem) {
    return Decomposer(problem).take();
}

} // namespace mpcc::rigorous
