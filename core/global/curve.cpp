#include "core/global/curve.h"

#include <mpfr.h>

#include <bit>

namespace mpcc::rigorous {
namespace {

using Function = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

constexpr Range piRange{3.141592653589793, 3.1415926535897936};
constexpr Range unitRange{-1, 1};

/// MPFR takes microseconds, and the search asks for the same ends again and again.
class Values {
public:
    Values() = default;
    Values(const Values&) = delete;
    Values& operator=(const Values&) = delete;
    ~Values() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }

    /// function(x), or without a function x ^ exponent.
    Range at(Function function, double x, double exponent) {
        std::uint64_t hash = std::bit_cast<std::uint64_t>(x) + 31 * std::bit_cast<std::uint64_t>(exponent) +
                             std::bit_cast<std::uintptr_t>(function);
        hash = (hash ^ (hash >> 32U)) * 0x9E3779B97F4A7C15ULL;
        Entry& entry = entries_[hash >> (64U - bits)];
        if (entry.function != function || entry.x != x || entry.exponent != exponent)
            entry = {function, x, exponent, compute(function, x, exponent)};
        return entry.value;
    }

private:
    static Range compute(Function function, double x, double exponent) {
        MPFR_DECL_INIT(argument, 53);
        MPFR_DECL_INIT(power, 53);
        MPFR_DECL_INIT(result, 53);
        mpfr_set_d(argument, x == 0 ? 0 : x, MPFR_RNDN);
        mpfr_set_d(power, exponent, MPFR_RNDN);
        const int inexact =
            function != nullptr ? function(result, argument, MPFR_RNDD) : mpfr_pow(result, argument, power, MPFR_RNDD);
        const double low = mpfr_get_d(result, MPFR_RNDD);
        if (inexact != 0) mpfr_nextabove(result);
        return {low, mpfr_get_d(result, MPFR_RNDU)};
    }

    struct Entry {
        Function function = nullptr;
        double x = undefined;
        double exponent = 0;
        Range value;
    };
    static constexpr unsigned bits = 12;
    std::vector<Entry> entries_ = std::vector<Entry>(1U << bits);
};

/// The values between those at the ends: all of them, if the function is monotone.
Range between(Function function, Range t, double exponent = 0) {
    thread_local Values values;
    if (t.isEmpty()) return noNumber;
    const Range all = join(values.at(function, t.low, exponent), values.at(function, t.high, exponent));
    return all.low == infinity || all.high == -infinity ? noNumber : all;
}

/// Of the part of t that is not negative.
Range positivePower(Range t, double exponent) {
    t = meet(t, nonNegative);
    if (exponent == 0.5) return squareRoot(t);
    if (exponent == std::floor(exponent) && std::abs(exponent) <= 16) return wholePower(t, static_cast<int>(exponent));
    return between(nullptr, t, exponent);
}

/// The t ≥ 0 whose power lies in `values`. libm guesses each end, and the power of the guess confirms it.
Range positiveRoot(Range values, double exponent) {
    values = meet(values, nonNegative);
    if (exponent < 0) return positiveRoot(Range(1) / values, -exponent);
    if (values.isEmpty()) return noNumber;
    if (exponent == 1) return values;
    if (exponent == 2) return squareRoot(values);
    if (exponent == 0.5) return squared(values);
    const double low = std::pow(values.low, 1 / exponent) * (1 - 1e-14);
    const double high = std::pow(values.high, 1 / exponent) * (1 + 1e-14);
    return {std::isfinite(low) && positivePower(low, exponent).high <= values.low ? low : 0,
            std::isfinite(high) && positivePower(high, exponent).low >= values.high ? high : infinity};
}

bool isOdd(double exponent) {
    return std::fmod(exponent, 2) != 0;
}

/// Whether t may hold (offset + k · period) π for a whole k.
bool mayHit(Range t, double offset, double period) {
    const Range k = (t / piRange - offset) / period;
    return std::ceil(k.low) <= k.high;
}

Range waveImage(Function function, Range t, double crest) {
    const bool hasTop = mayHit(t, crest, 2);
    const bool hasBottom = mayHit(t, crest + 1, 2);
    const Range ends = hasTop && hasBottom ? unitRange : between(function, t);
    return {hasBottom ? -1 : ends.low, hasTop ? 1 : ends.high};
}

Range eitherSign(Range size, Range t) {
    return join(meet(t, size), meet(t, -size));
}

/// t ^ (exponent − less), though the difference may not be a double.
Range loweredPower(const Curve& curve, Range t, double less) {
    const Range exponent = Range(curve.exponent) - less;
    if (exponent.isPoint()) return Curve{Op::Power, exponent.low}.image(t);
    return curve.hasWholeExponent() ? anyNumber : join(positivePower(t, exponent.low), positivePower(t, exponent.high));
}

} // namespace

Range Curve::image(Range t) const {
    if (t.isEmpty()) return noNumber;
    switch (op) {
    case Op::Power: {
        if (exponent == 2) return squared(t);
        const Range right = positivePower(t, exponent);
        if (!hasWholeExponent()) return right;
        const Range left = positivePower(-t, exponent);
        return join(right, isOdd(exponent) ? -left : left);
    }
    case Op::Exp: return between(mpfr_exp, t);
    case Op::Log: return between(mpfr_log, meet(t, nonNegative));
    case Op::Sin: return waveImage(mpfr_sin, t, 0.5);
    case Op::Cos: return waveImage(mpfr_cos, t, 0);
    case Op::Tan: return mayHit(t, 0.5, 1) ? anyNumber : between(mpfr_tan, t);
    case Op::Asin: return between(mpfr_asin, meet(t, unitRange));
    case Op::Acos: return between(mpfr_acos, meet(t, unitRange));
    case Op::Atan: return between(mpfr_atan, t);
    case Op::Sinh: return between(mpfr_sinh, t);
    case Op::Cosh: return between(mpfr_cosh, absolute(t));
    case Op::Tanh: return between(mpfr_tanh, t);
    case Op::Abs: return absolute(t);
    case Op::Sign: return {apply(op, t.low, 0), apply(op, t.high, 0)};
    default: return anyNumber;
    }
}

Range Curve::preimage(Range values, Range t) const {
    switch (op) {
    case Op::Power: {
        const Range right = meet(t, positiveRoot(values, exponent));
        if (!hasWholeExponent()) return right;
        return join(right, meet(t, -positiveRoot(isOdd(exponent) ? -values : values, exponent)));
    }
    case Op::Exp: return meet(t, between(mpfr_log, meet(values, nonNegative)));
    case Op::Log: return meet(t, between(mpfr_exp, values));
    case Op::Asin: return meet(t, waveImage(mpfr_sin, values, 0.5));
    case Op::Acos: return meet(t, waveImage(mpfr_cos, values, 0));
    case Op::Atan: {
        const double quarter = piRange.low / 2;
        return meet(t, {std::abs(values.low) < quarter ? between(mpfr_tan, values.low).low : -infinity,
                        std::abs(values.high) < quarter ? between(mpfr_tan, values.high).high : infinity});
    }
    case Op::Sinh: return meet(t, between(mpfr_asinh, values));
    case Op::Cosh: return eitherSign(between(mpfr_acosh, meet(values, {1, infinity})), t);
    case Op::Tanh: return meet(t, between(mpfr_atanh, meet(values, unitRange)));
    case Op::Abs: return eitherSign(meet(values, nonNegative), t);
    default: return t;
    }
}

bool Curve::isDefinedOn(Range t) const {
    switch (op) {
    case Op::Power: return (hasWholeExponent() || t.low >= 0) && (exponent >= 0 || !t.contains(0));
    case Op::Log: return t.low > 0;
    case Op::Tan: return !mayHit(t, 0.5, 1);
    case Op::Asin:
    case Op::Acos: return unitRange.contains(t);
    default: return true;
    }
}

bool Curve::isUnbrokenOn(Range t) const {
    if (op == Op::Sign) return !t.contains(0);
    if (op == Op::Log || (op == Op::Power && t.low == 0)) return t.low >= 0;
    return isDefinedOn(t);
}

Range Curve::slope(Range t) const {
    switch (op) {
    case Op::Power: return loweredPower(*this, t, 1) * exponent;
    case Op::Exp: return image(t);
    case Op::Log: return Range(1) / t;
    case Op::Sin: return Curve{Op::Cos}.image(t);
    case Op::Cos: return -Curve{Op::Sin}.image(t);
    case Op::Tan: return squared(image(t)) + 1;
    case Op::Asin: return Range(1) / squareRoot(Range(1) - squared(t));
    case Op::Acos: return -Curve{Op::Asin}.slope(t);
    case Op::Atan: return Range(1) / (squared(t) + 1);
    case Op::Sinh: return Curve{Op::Cosh}.image(t);
    case Op::Cosh: return Curve{Op::Sinh}.image(t);
    case Op::Tanh: return Range(1) - squared(image(t));
    case Op::Abs: return Curve{Op::Sign}.image(t);
    default: return 0;
    }
}

Range Curve::curvature(Range t) const {
    switch (op) {
    case Op::Power:
        return (hasWholeExponent() ? loweredPower(*this, t, 2) : nonNegative) * exponent * (Range(exponent) - 1);
    case Op::Exp:
    case Op::Sinh:
    case Op::Cosh: return image(t);
    case Op::Log: return -squared(slope(t));
    case Op::Sin:
    case Op::Cos: return -image(t);
    case Op::Tan: return image(t) * slope(t) * 2;
    case Op::Asin:
    case Op::Acos: return t * wholePower(slope(t), 3);
    case Op::Atan: return t * squared(slope(t)) * -2;
    case Op::Tanh: return image(t) * slope(t) * -2;
    case Op::Abs: return nonNegative;
    default: return 0;
    }
}

Range varyingPower(Range base, Range exponent) {
    if (exponent.isPoint()) return Curve{Op::Power, exponent.low}.image(base);
    const auto ofSize = [&](Range size) { return Curve{Op::Exp}.image(exponent * Curve{Op::Log}.image(size)); };
    Range all = ofSize(base);
    if (base.contains(0) && exponent.high > 0) all = join(all, 0);
    if (base.contains(0) && exponent.contains(0)) all = join(all, 1);
    const Range whole{std::ceil(exponent.low), std::floor(exponent.high)};
    if (base.low >= 0 || whole.isEmpty()) return all;
    if (whole.isPoint()) return join(all, Curve{Op::Power, whole.low}.image(meet(base, nonPositive)));
    return join(all, eitherSign(ofSize(-base), anyNumber));
}

} // namespace mpcc::rigorous
