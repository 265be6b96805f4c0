// The terms of a problem while they are being made. Equal ones are shared.
#pragma once

#include "core/global/terms.h"

#include <map>

namespace mpcc::rigorous {

inline constexpr int highestDegree = 12;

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

class TermTable {
public:
    explicit TermTable(int variables) : terms_(variables) {}

    int size() const { return count(terms_); }
    /// Valid until the next term is made.
    const Term& operator[](int term) const { return terms_[term]; }
    std::vector<Term> take() { return std::move(terms_); }

    int operation(Kind kind, int a, int b) { return shared({.kind = kind, .a = a, .b = b}); }
    int curveOf(int a, Curve curve) { return shared({.kind = Kind::Curve, .a = a, .curve = curve}); }
    int productOf(int a, int b);
    int termFor(const Form& form);
    /// A term as base ^ degree.
    std::pair<int, int> monomial(int index) const;

private:
    int shared(Term term);

    std::vector<Term> terms_;
    std::map<Vector, int> known_;
};

} // namespace mpcc::rigorous
