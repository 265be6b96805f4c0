#include "core/global/identities.h"

#include <set>

namespace mpcc::rigorous {
namespace {

class Shares {
public:
    explicit Shares(TermTable& table) : table_(table) {
        for (int term = table.size() - 1; term >= 0; --term) addIdentitiesFor(term);
    }
    const std::vector<int>& found() const { return found_; }

private:
    bool isPartOf(int term, int sum) const {
        constexpr std::size_t mostParts = 12;
        const std::vector<Part>& parts = table_[sum].parts;
        return parts.size() > 1 && parts.size() <= mostParts && std::ranges::count(parts, term, &Part::term) > 0;
    }

    void addIdentitiesFor(int index) {
        const Term term = table_[index];
        if (term.kind == Kind::Quotient) {
            const Term above = table_[term.a];
            const auto over = [&](int numerator) { return table_.operation(Kind::Quotient, numerator, term.b); };
            if (isPartOf(term.a, term.b)) addIdentity(term.b, table_.curveOf(term.b, {Op::Power, -1}), {{}, 1}, over);
            if (above.kind != Kind::Product) return;
            for (const auto& [part, other] : {std::pair(above.a, above.b), {above.b, above.a}})
                if (isPartOf(part, term.b))
                    addIdentity(term.b, over(other), Form::of(other),
                                [&, factor = other](int each) { return over(table_.productOf(each, factor)); });
        }
        if (term.kind != Kind::Product) return;
        for (const auto& [part, other] : {std::pair(term.a, term.b), {term.b, term.a}}) {
            const Term unit = table_[other];
            const auto times = [&, factor = other](int each) { return table_.productOf(each, factor); };
            if (unit.kind == Kind::Quotient && isPartOf(part, unit.b))
                addIdentity(unit.b, other, Form::of(unit.a), times);
            const Range raised = Range(unit.curve.exponent) + 1;
            if (unit.kind == Kind::Curve && unit.curve.op == Op::Power && raised.isPoint() && raised.low < 1 &&
                isPartOf(part, unit.a))
                addIdentity(unit.a, other,
                            raised.isZero() ? Form{{}, 1} : Form::of(table_.curveOf(unit.a, {Op::Power, raised.low})),
                            times);
        }
    }

    /// sum · unit = whole, where timesUnit(t) is the term t · unit.
    void addIdentity(int sum, int unit, const Form& whole, const std::function<int(int)>& timesUnit) {
        if (!multiplied_.emplace(sum, unit).second) return;
        const Term term = table_[sum];
        Form zero = whole.times(-1);
        zero.add(Form::of(unit), term.offset);
        for (const Part& part : term.parts) zero.add(Form::of(timesUnit(part.term)), part.factor);
        found_.push_back(table_.termFor(zero));
    }

    TermTable& table_;
    std::set<std::pair<int, int>> multiplied_; // the sum and the unit of each identity
    std::vector<int> found_;
};

} // namespace

std::vector<int> identitiesOfShares(TermTable& table) {
    return Shares(table).found();
}

std::optional<int> identityOfSquares(TermTable& table, const Form& form, int sum) {
    constexpr std::size_t mostBases = 30;
    std::map<int, Form> rows; // the quadratic part is Σ base · rows[base]
    Form rest = form;
    for (const auto& [term, factor] : form.factors) {
        if (table[term].kind != Kind::Product) continue;
        rows[table[term].a].add(Form::of(table[term].b, factor), 0.5);
        rows[table[term].b].add(Form::of(table[term].a, factor), 0.5);
        rest.factors.erase(term);
    }
    if (rows.empty() || rows.size() > mostBases) return std::nullopt;
    for (const auto& [term, factor] : form.factors) {
        const auto [base, degree] = table.monomial(term);
        if (degree > 2 || !rows.contains(base) || !rest.factors.contains(term)) continue;
        rows[base].add(degree == 2 ? Form::of(base, factor) : Form{{}, factor * 0.5}, 1);
        rest.factors.erase(term);
    }
    // Symmetric elimination, in which each row's offset is half the factor of its base.
    std::vector<std::pair<Form, Range>> squares;
    for (auto& [base, row] : rows) {
        if (row.factors.empty()) {
            rest.add(Form::of(base, row.offset), 2);
            continue;
        }
        const Range pivot = row.factors.contains(base) ? row.factors[base] : 0;
        if (pivot.contains(0) || (!squares.empty() && (pivot * squares[0].second).low < 0)) return std::nullopt;
        row.factors.erase(base);
        Form inner = row.times(Range(1) / pivot);
        for (const auto& [other, factor] : row.factors) {
            rows[other].factors.erase(base);
            rows[other].add(inner, -factor);
        }
        rest.offset = rest.offset - row.offset * inner.offset;
        inner.factors[base] = 1;
        squares.emplace_back(std::move(inner), pivot);
    }
    for (const auto& [inner, pivot] : squares)
        rest.add(Form::of(table.curveOf(table.termFor(inner), {Op::Power, 2})), pivot);
    Form zero = Form::of(sum);
    zero.add(Form::of(table.termFor(rest)), -1);
    return table.termFor(zero);
}

} // namespace mpcc::rigorous
