// Intervals that are rounded outwards, and may be unbounded. Boost.Interval does the work, behind this header.
#pragma once

#include "core/base/numbers.h"

namespace mpcc::rigorous {

/// The real numbers from low to high. An infinite end is never attained.
struct Range {
    double low = 0;
    double high = 0;

    constexpr Range() = default;
    constexpr Range(double value) : low(value), high(value) {} // NOLINT(google-explicit-constructor)
    constexpr Range(double from, double to) : low(from), high(to) {}

    bool isEmpty() const { return !(low <= high); }
    bool isPoint() const { return low == high; }
    bool isZero() const { return low == 0 && high == 0; }
    bool isBounded() const { return std::isfinite(low) && std::isfinite(high); }
    bool contains(double value) const { return low <= value && value <= high; }
    bool contains(Range other) const { return low <= other.low && other.low <= other.high && other.high <= high; }
    double magnitude() const { return std::max(-low, high); }
    double nearest(double value) const { return std::max(low, std::min(high, value)); }
    // These two are rounded to nearest: they guide choices, and prove nothing.
    double width() const { return high - low; }
    double middle() const { return isBounded() ? nearest(low / 2 + high / 2) : nearest(0); }
};

using Ranges = std::vector<Range>;

inline constexpr Range noNumber{undefined, undefined};
inline constexpr Range anyNumber{-infinity, infinity};
inline constexpr Range nonNegative{0, infinity};
inline constexpr Range nonPositive{-infinity, 0};

Range operator+(Range a, Range b);
Range operator*(Range a, Range b);
/// Over the divisors that are not zero.
Range operator/(Range a, Range b);
inline Range operator-(Range a) {
    return {-a.high, -a.low};
}
inline Range operator-(Range a, Range b) {
    return a + -b;
}
Range squared(Range a);
Range squareRoot(Range a);
Range wholePower(Range a, int exponent);

inline Range meet(Range a, Range b) {
    const Range both{std::max(a.low, b.low), std::min(a.high, b.high)};
    return a.isEmpty() || b.isEmpty() || both.isEmpty() ? noNumber : both;
}
inline Range join(Range a, Range b) {
    return a.isEmpty() ? b : b.isEmpty() ? a : Range{std::min(a.low, b.low), std::max(a.high, b.high)};
}
inline Range absolute(Range a) {
    return join(meet(a, nonNegative), meet(-a, nonNegative));
}
/// Those x of `within` for which x · other can lie in `product`.
Range factorOf(Range product, Range other, Range within);
/// What a constant of a problem may stand for: itself if it is short in binary, like 0.75, and else any number within a
/// few units of its last place, so that 0.1 + 0.2 = 0.3 is never refuted.
Range meantBy(double constant);

} // namespace mpcc::rigorous
