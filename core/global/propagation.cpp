#include "core/global/propagation.h"

#include "core/global/polynomial.h"

namespace mpcc::rigorous {
namespace {

class Propagation {
public:
    Propagation(const Terms& terms, Ranges& box) : terms_(terms), box_(box) {}

    bool run() {
        constexpr int mostSweeps = 12;
        for (int sweep = 0; sweep < mostSweeps; ++sweep) {
            for (int term = 0; term < terms_.size(); ++term)
                if (!narrow(term, terms_.image(term, box_))) return false;
            hasMoved_ = false;
            if (!acrossPairs()) return false;
            for (int term = terms_.size() - 1; term >= terms_.variableCount(); --term)
                if (!passDown(terms_[term], box_[term])) return false;
            if (!hasMoved_) break;
        }
        return true;
    }

private:
    bool narrow(int term, Range to) {
        const Range narrowed = meet(box_[term], to);
        hasMoved_ = hasMoved_ || hasShrunk(box_[term], narrowed, 0.05);
        box_[term] = narrowed;
        return !narrowed.isEmpty();
    }

    bool acrossPairs() {
        for (int pair = 0; pair < terms_.model().pairCount(); ++pair) {
            if (box_[terms_.G(pair)].low > 0 && !narrow(terms_.H(pair), 0)) return false;
            if (box_[terms_.H(pair)].low > 0 && !narrow(terms_.G(pair), 0)) return false;
        }
        return true;
    }

    bool passDownSum(const Term& sum, Range value) {
        const int size = count(sum.parts);
        later_.assign(size + 1, sum.offset);
        for (int k = size - 1; k >= 0; --k) later_[k] = later_[k + 1] + sum.parts[k].factor * box_[sum.parts[k].term];
        Range rest = value;
        for (int k = 0; k < size && !value.contains(later_[0]); ++k) {
            const auto [term, factor] = sum.parts[k];
            if (!narrow(term, factorOf(rest - later_[k + 1], factor, box_[term]))) return false;
            rest = rest - factor * box_[term];
        }
        return sum.polynomial.empty() || narrow(sum.a, polynomialPreimage(sum.polynomial, value, box_[sum.a]));
    }

    bool passDown(const Term& t, Range value) {
        switch (t.kind) {
        case Kind::Sum: return passDownSum(t, value);
        case Kind::Product:
            return narrow(t.a, factorOf(value, box_[t.b], box_[t.a])) &&
                   narrow(t.b, factorOf(value, box_[t.a], box_[t.b]));
        case Kind::Quotient:
            return narrow(t.a, value * box_[t.b]) && narrow(t.b, factorOf(box_[t.a], value, box_[t.b]));
        case Kind::Larger:
            return narrow(t.a, {box_[t.b].high < value.low ? value.low : -infinity, value.high}) &&
                   narrow(t.b, {box_[t.a].high < value.low ? value.low : -infinity, value.high});
        case Kind::Curve:
            if (t.curve.isDefinedOn(box_[t.a]) && value.contains(t.curve.image(box_[t.a]))) return true;
            return narrow(t.a, t.curve.preimage(value, box_[t.a]));
        default: return true;
        }
    }

    const Terms& terms_;
    Ranges& box_;
    Ranges later_; // for each part of a sum, the sum from there on
    bool hasMoved_ = false;
};

} // namespace

bool hasShrunk(Range before, Range after, double share) {
    if (before.isBounded()) return after.width() < (1 - share) * before.width();
    const auto hasMoved = [&](double from, double to) {
        return from != to && (std::isinf(from) || std::abs(to - from) > share * std::abs(from));
    };
    return hasMoved(before.low, after.low) || hasMoved(before.high, after.high);
}

bool propagate(const Terms& terms, Ranges& box) {
    return Propagation(terms, box).run();
}

} // namespace mpcc::rigorous
