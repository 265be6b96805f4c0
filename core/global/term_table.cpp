#include "core/global/term_table.h"

namespace mpcc::rigorous {

std::pair<int, int> TermTable::monomial(int index) const {
    const Term& term = terms_[index];
    const Curve& curve = term.curve;
    if (term.kind != Kind::Curve || curve.op != Op::Power || !curve.hasWholeExponent() || curve.exponent < 2 ||
        curve.exponent > highestDegree)
        return {index, 1};
    return {term.a, static_cast<int>(curve.exponent)};
}

int TermTable::productOf(int a, int b) {
    const auto [first, m] = monomial(a);
    const auto [second, n] = monomial(b);
    if (first == second) return curveOf(first, {Op::Power, static_cast<double>(m + n)});
    return operation(Kind::Product, std::min(a, b), std::max(a, b));
}

/// The powers of one base are gathered in a sum of their own.
int TermTable::termFor(const Form& form) {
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

/// Sums with inexact factors are never taken for equal: the same ranges may hold different numbers.
int TermTable::shared(Term term) {
    Vector key{static_cast<double>(term.kind),     static_cast<double>(term.a), static_cast<double>(term.b),
               static_cast<double>(term.curve.op), term.curve.exponent,         term.offset.low};
    bool isExact = term.offset.isPoint();
    for (const Part& part : term.parts) {
        key.insert(key.end(), {static_cast<double>(part.term), part.factor.low});
        isExact = isExact && part.factor.isPoint();
    }
    const int next = count(terms_);
    const int index = isExact ? known_.emplace(std::move(key), next).first->second : next;
    if (index == next) terms_.push_back(std::move(term));
    return index;
}

} // namespace mpcc::rigorous
