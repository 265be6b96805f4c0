#include "core/global/ray.h"

#include "core/global/polynomial.h"

namespace mpcc::rigorous {
namespace {

/// A term along the ray. At each t ≥ 0 it is Σ cₖ tᵏ for some cₖ in these ranges.
struct Growth {
    Ranges factors{0};
    int trend = 0; ///< ±1 if it is known to tend to ±∞

    Range range() const { return horner(factors, nonNegative); }
    Growth& settle() {
        while (factors.size() > 1 && factors.back().isZero()) factors.pop_back();
        if (trend == 0 && factors.size() > 1 && !factors.back().contains(0)) {
            const int sign = factors.back().low > 0 ? 1 : -1;
            const auto holdsOut = [&](Range factor) { return (factor * sign).low > -infinity; };
            if (std::all_of(factors.begin(), factors.end(), holdsOut)) trend = sign;
        }
        return *this;
    }
    bool followsOrStays(int sign) const { return trend == sign || (range() * sign).low > -infinity; }
    /// ±1 if it keeps away from zero in the end.
    int finalSign() const { return trend != 0 ? trend : range().low > 0 ? 1 : range().high < 0 ? -1 : 0; }
};

Growth plus(const Growth& a, const Growth& b) {
    Growth sum{a.factors};
    sum.factors.resize(std::max(a.factors.size(), b.factors.size()));
    for (int k = 0; k < count(b.factors); ++k) sum.factors[k] = sum.factors[k] + b.factors[k];
    if (a.trend != 0 && b.followsOrStays(a.trend)) sum.trend = a.trend;
    if (b.trend != 0 && a.followsOrStays(b.trend)) sum.trend = b.trend;
    return sum.settle();
}

Growth times(const Growth& a, const Growth& b) {
    constexpr std::size_t longest = 40;
    Growth product{{a.range() * b.range()}, a.trend != 0 || b.trend != 0 ? a.finalSign() * b.finalSign() : 0};
    if (a.factors.size() + b.factors.size() > longest) return product;
    product.factors.assign(a.factors.size() + b.factors.size() - 1, 0);
    for (int i = 0; i < count(a.factors); ++i)
        for (int k = 0; k < count(b.factors); ++k)
            product.factors[i + k] = product.factors[i + k] + a.factors[i] * b.factors[k];
    return product.settle();
}

Growth along(const Curve& curve, const Growth& a) {
    if (curve.op == Op::Power && curve.hasWholeExponent() && curve.exponent >= 1 && curve.exponent <= 16) {
        Growth power = a;
        for (int k = 1; k < curve.exponent; ++k) power = times(power, a);
        return power;
    }
    if (curve.op == Op::Abs && a.range().low >= 0) return a;
    if (curve.op == Op::Abs && a.range().high <= 0) return times(a, {{-1}});
    Growth result{{curve.image(a.range())}};
    const bool rises = curve.op == Op::Exp || curve.op == Op::Log || (curve.op == Op::Power && curve.exponent > 0);
    if (rises && a.trend > 0) result.trend = 1;
    if (curve.op == Op::Sinh) result.trend = a.trend;
    if (curve.op == Op::Cosh || curve.op == Op::Abs) result.trend = std::abs(a.trend);
    return result;
}

/// To a multiple of 1 / parts.
double onGrid(double value, double parts) {
    return std::round(value * parts) / parts + 0.0;
}

} // namespace

bool provesUnbounded(const Terms& terms, const Ray& ray) {
    std::vector<Growth> growth(terms.size());
    Ranges box(terms.size());
    for (int term = 0; term < terms.size(); ++term) {
        const Term& t = terms[term];
        if (!terms.isDefinedOn(term, box)) return false;
        Growth& g = growth[term];
        switch (t.kind) {
        case Kind::Variable: g = Growth{{ray.start[term], ray.direction[term]}}.settle(); break;
        case Kind::Sum:
            g = {{t.offset}};
            for (const Part& part : t.parts) g = plus(g, times(growth[part.term], {{part.factor}}));
            break;
        case Kind::Product: g = times(growth[t.a], growth[t.b]); break;
        case Kind::Quotient: g = times(growth[t.a], {{Range(1) / box[t.b]}}); break;
        case Kind::Curve: g = along(t.curve, growth[t.a]); break;
        default: g = {{terms.image(term, box)}};
        }
        if (t.kind == Kind::Larger) {
            const Range lead = plus(growth[t.a], times(growth[t.b], {{-1}})).range();
            if (lead.low >= 0 || lead.high <= 0) g = growth[lead.low >= 0 ? t.a : t.b];
        }
        box[term] = g.range();
    }
    for (int function = 0; function < terms.model().functionCount(); ++function)
        if (!terms.allowed(function).contains(box[terms.of(function)])) return false;
    for (int pair = 0; pair < terms.model().pairCount(); ++pair)
        if (!box[terms.G(pair)].isZero() && !box[terms.H(pair)].isZero()) return false;
    return growth[terms.objective()].trend < 0;
}

std::optional<Ray> findRay(const Terms& terms, const Vector& near, const Vector& far) {
    Vector way = far;
    addScaled(way, -1, near);
    const double length = maxNorm(way);
    if (!(length > 0) || !allFinite(way)) return std::nullopt;
    for (const double parts : {1, 2, 3, 4, 5, 6, 8, 10, 60, 1024}) {
        Ray ray{near, way};
        for (double& entry : ray.direction) entry = onGrid(entry / length * parts, 1);
        for (const Vector* start : {&near, &far}) {
            for (const double grid : {1.0, 1024.0, 0x1p60}) {
                for (int j = 0; j < count(way); ++j) ray.start[j] = onGrid((*start)[j], grid);
                if (allFinite(ray.start) && provesUnbounded(terms, ray)) return ray;
            }
        }
    }
    return std::nullopt;
}

} // namespace mpcc::rigorous
