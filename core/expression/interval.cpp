#include "core/expression/interval.h"

namespace mpcc {
namespace {

constexpr Interval nowhere{undefined, undefined, true};
constexpr Interval everything{-infinity, infinity};

Interval hull(double a, double b) {
    if (std::isnan(a) || std::isnan(b)) return everything;
    return {std::min(a, b), std::max(a, b)};
}

Interval product(const Interval& a, const Interval& b) {
    const Interval first = hull(a.low * b.low, a.low * b.high);
    const Interval second = hull(a.high * b.low, a.high * b.high);
    return {std::min(first.low, second.low), std::max(first.high, second.high)};
}

Interval magnitude(const Interval& a) {
    return {a.contains(0) ? 0 : std::min(std::abs(a.low), std::abs(a.high)), std::max(-a.low, a.high)};
}

/// An operation that is monotone on its domain [from, to].
Interval monotone(Op op, const Interval& a, double from = -infinity, double to = infinity, double b = 0) {
    if (a.high < from || a.low > to) return nowhere;
    Interval result = hull(apply(op, std::max(a.low, from), b), apply(op, std::min(a.high, to), b));
    result.hasGaps = a.low < from || a.high > to;
    return result;
}

/// Whether the interval holds offset + k · period for some integer k.
bool hits(const Interval& a, double offset, double period) {
    return !(std::ceil((a.low - offset) / period) > std::floor((a.high - offset) / period));
}

Interval wave(Op op, const Interval& a, double crest) {
    const Interval ends = monotone(op, a);
    return {hits(a, crest + pi, 2 * pi) ? -1 : ends.low, hits(a, crest, 2 * pi) ? 1 : ends.high};
}

/// A negative base has powers only at whole exponents, and they take either sign.
Interval varyingPower(const Interval& a, const Interval& b) {
    const Interval size = monotone(Op::Exp, product(b, monotone(Op::Log, magnitude(a))));
    if (a.low >= 0) return size;
    if (std::ceil(b.low) <= b.high) return {-size.high, size.high, true};
    return a.high < 0 ? nowhere : Interval{size.low, size.high, true};
}

Interval power(const Interval& a, const Interval& b) {
    if (b.low != b.high) return varyingPower(a, b);
    if (b.low != std::floor(b.low)) return monotone(Op::Power, a, 0, infinity, b.low);
    if (b.low < 0 && a.contains(0)) return everything;
    return monotone(Op::Power, std::fmod(b.low, 2) == 0 ? magnitude(a) : a, -infinity, infinity, b.low);
}

Interval range(Op op, const Interval& a, const Interval& b) {
    switch (op) {
    case Op::Add: return hull(a.low + b.low, a.high + b.high);
    case Op::Subtract: return hull(a.low - b.high, a.high - b.low);
    case Op::Multiply: return product(a, b);
    case Op::Divide: return b.contains(0) ? everything : product(a, {1 / b.high, 1 / b.low});
    case Op::Power: return power(a, b);
    case Op::Min: return {std::min(a.low, b.low), std::min(a.high, b.high)};
    case Op::Max: return {std::max(a.low, b.low), std::max(a.high, b.high)};
    case Op::Square: return {square(magnitude(a).low), square(magnitude(a).high)};
    case Op::Abs: return magnitude(a);
    case Op::Cosh: return monotone(op, magnitude(a));
    case Op::Sqrt:
    case Op::Log:
    case Op::Log10: return monotone(op, a, 0);
    case Op::Asin:
    case Op::Acos: return monotone(op, a, -1, 1);
    case Op::Sin: return wave(op, a, pi / 2);
    case Op::Cos: return wave(op, a, 0);
    case Op::Tan: return hits(a, pi / 2, pi) ? everything : monotone(op, a);
    default: return monotone(op, a);
    }
}

} // namespace

Interval apply(Op op, const Interval& a, const Interval& b) {
    if (a.isEmpty() || b.isEmpty()) return nowhere;
    Interval result = range(op, a, b);
    result.hasGaps = result.hasGaps || a.hasGaps || b.hasGaps;
    return result;
}

} // namespace mpcc
