#include "core/global/terms.h"

#include "core/global/decomposition.h"
#include "core/global/polynomial.h"

namespace mpcc::rigorous {
namespace {

/// t log t ≥ −√t, where the product of their ranges would give −∞ near 0. And t^t ≥ 1 + t log t.
Range entropyFloor(Range t) {
    return nonNegative - squareRoot(t);
}

} // namespace

Terms::Terms(const Model& model) : model_(&model) {
    Decomposition parts = decompose(model.problem());
    terms_ = std::move(parts.terms);
    functions_ = std::move(parts.functions);
    identities_ = std::move(parts.identities);
}

Range Terms::allowed(int function) const {
    if (function == Model::f) return anyNumber;
    return function < model_->h(0) ? nonPositive : function < model_->G(0) ? Range(0) : nonNegative;
}

Ranges Terms::wholeBox() const {
    Ranges box(terms_.size(), anyNumber);
    for (int function = 0; function < count(functions_); ++function)
        box[of(function)] = meet(box[of(function)], allowed(function));
    for (const int identity : identities_) box[identity] = 0;
    return box;
}

Range Terms::image(int term, const Ranges& box) const {
    const Term& t = terms_[term];
    switch (t.kind) {
    case Kind::Variable: return box[term];
    case Kind::Sum: {
        Range sum = t.offset;
        for (const Part& part : t.parts) sum = sum + part.factor * box[part.term];
        return t.polynomial.empty() ? sum : meet(sum, polynomialImage(t.polynomial, box[t.a]));
    }
    case Kind::Product: {
        const Term& second = terms_[t.b];
        const bool isEntropy = second.kind == Kind::Curve && second.curve.op == Op::Log && second.a == t.a;
        return meet(box[t.a] * box[t.b], isEntropy ? entropyFloor(box[t.a]) : anyNumber);
    }
    case Kind::Quotient: return box[t.a] / box[t.b];
    case Kind::Larger: return {std::max(box[t.a].low, box[t.b].low), std::max(box[t.a].high, box[t.b].high)};
    case Kind::Power: {
        const bool isOwnPower = t.a == t.b && box[t.a].low >= 0;
        return meet(varyingPower(box[t.a], box[t.b]), isOwnPower ? entropyFloor(box[t.a]) + 1 : anyNumber);
    }
    case Kind::Curve: return t.curve.image(box[t.a]);
    }
    return anyNumber;
}

bool Terms::isDefinedOn(int term, const Ranges& box) const {
    const Term& t = terms_[term];
    switch (t.kind) {
    case Kind::Quotient: return !box[t.b].contains(0);
    case Kind::Power:
        return box[t.b].isPoint() ? Curve{Op::Power, box[t.b].low}.isDefinedOn(box[t.a])
                                  : box[t.a].low > 0 || (box[t.a].low == 0 && box[t.b].low > 0);
    case Kind::Curve: return t.curve.isDefinedOn(box[t.a]);
    default: return true;
    }
}

bool Terms::evaluate(Ranges& box) const {
    box.resize(terms_.size());
    for (int term = 0; term < size(); ++term) {
        box[term] = image(term, box);
        if (!isDefinedOn(term, box) || !box[term].isBounded()) return false;
    }
    return true;
}

Ranges Terms::slopes(const Ranges& box, int variable) const {
    Ranges d(terms_.size());
    d[variable] = 1;
    for (int term = variableCount(); term < size(); ++term) {
        const Term& t = terms_[term];
        for (const Part& part : t.parts)
            if (!d[part.term].isZero()) d[term] = d[term] + part.factor * d[part.term];
        if (t.kind == Kind::Sum || (d[t.a].isZero() && (t.b < 0 || d[t.b].isZero()))) continue;
        const Range a = box[t.a];
        const Range b = t.b < 0 ? 0 : box[t.b];
        switch (t.kind) {
        case Kind::Product: d[term] = d[t.a] * b + a * d[t.b]; break;
        case Kind::Quotient: d[term] = (d[t.a] - box[term] * d[t.b]) / b; break;
        case Kind::Larger: d[term] = a.low > b.high ? d[t.a] : b.low > a.high ? d[t.b] : join(d[t.a], d[t.b]); break;
        case Kind::Power:
            d[term] = a.low > 0 ? box[term] * (d[t.b] * Curve{Op::Log}.image(a) + b * d[t.a] / a) : anyNumber;
            break;
        default: d[term] = t.curve.isUnbrokenOn(a) ? t.curve.slope(a) * d[t.a] : anyNumber;
        }
        if (d[term].isEmpty()) d[term] = anyNumber;
    }
    return d;
}

} // namespace mpcc::rigorous
