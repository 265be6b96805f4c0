#include "core/global/range.h"

#include <boost/numeric/interval/arith.hpp>
#include <boost/numeric/interval/arith2.hpp>
#include <boost/numeric/interval/checking.hpp>
#include <boost/numeric/interval/interval.hpp>
#include <boost/numeric/interval/policies.hpp>
#include <boost/numeric/interval/utility.hpp>

#include <bit>
#include <cstdint>

namespace mpcc::rigorous {
namespace {

/// The next double towards −∞.
double before(double x) {
    if (x == 0) return -std::numeric_limits<double>::denorm_min();
    if (x == -infinity) return x;
    const auto bits = std::bit_cast<std::uint64_t>(x);
    return std::bit_cast<double>(x > 0 ? bits - 1 : bits + 1);
}

/// Directed rounding that leaves the processor's mode alone: it finds the exact error of the nearest result, and steps
/// to the next double if that is on the wrong side. An error that overflows is NaN, and also takes the step.
// NOLINTBEGIN(readability-identifier-naming): Boost chooses these names
struct Directed {
    using unprotected_rounding = Directed;
    static constexpr double tiny = 1e-280; // below this, the error itself may underflow

    static double conv_down(double x) { return x; }
    static double conv_up(double x) { return x; }
    static double add_down(double a, double b) {
        const double sum = a + b;
        if (std::isinf(a) || std::isinf(b)) return sum;
        const double part = sum - a;
        return (a - (sum - part)) + (b - part) >= 0 ? sum : before(sum);
    }
    static double mul_down(double a, double b) {
        if (a == 0 || b == 0) return 0;
        const double product = a * b;
        if (std::isinf(a) || std::isinf(b)) return product;
        if (std::abs(product) < tiny) return product == 0 && (a > 0) == (b > 0) ? 0 : before(product);
        return std::fma(a, b, -product) >= 0 ? product : before(product);
    }
    static double div_down(double a, double b) {
        if (a == 0 || std::isinf(b)) return 0;
        const double quotient = a / b;
        if (std::isinf(a)) return quotient;
        if (quotient == 0 && (a > 0) == (b > 0)) return 0;
        if (std::abs(a) < tiny || std::abs(quotient) < tiny) return before(quotient);
        const double rest = std::fma(-quotient, b, a);
        return (b > 0 ? rest >= 0 : rest <= 0) ? quotient : before(quotient);
    }
    static double sqrt_down(double a) {
        const double root = std::sqrt(a);
        return a == 0 || (a > tiny && std::fma(-root, root, a) >= 0) ? root : before(root);
    }
    static double sqrt_up(double a) {
        const double root = std::sqrt(a);
        return a == 0 || (a > tiny && std::fma(-root, root, a) <= 0) ? root : -before(-root);
    }
    static double add_up(double a, double b) { return -add_down(-a, -b); }
    static double mul_up(double a, double b) { return -mul_down(-a, b); }
    static double div_up(double a, double b) { return -div_down(-a, b); }
};
// NOLINTEND(readability-identifier-naming)

namespace library = boost::numeric::interval_lib;
using Boosted = boost::numeric::interval<double, library::policies<Directed, library::checking_base<double>>>;

Boosted boosted(Range a) {
    return {a.low, a.high, true};
}

Range plain(const Boosted& a) {
    return {a.lower(), a.upper()};
}

} // namespace

Range operator+(Range a, Range b) {
    return plain(boosted(a) + boosted(b));
}

Range operator*(Range a, Range b) {
    return plain(boosted(a) * boosted(b));
}

Range operator/(Range a, Range b) {
    return plain(boosted(a) / boosted(b));
}

Range squared(Range a) {
    return plain(boost::numeric::square(boosted(a)));
}

Range squareRoot(Range a) {
    return plain(boost::numeric::sqrt(boosted(a)));
}

Range wholePower(Range a, int exponent) {
    return exponent == 0 ? Range(1) : plain(boost::numeric::pow(boosted(a), exponent));
}

Range factorOf(Range product, Range other, Range within) {
    if (!other.contains(0)) return meet(within, product / other);
    if (product.contains(0)) return within;
    return join(meet(within, product / Range{other.low, 0}), meet(within, product / Range{0, other.high}));
}

Range meantBy(double constant) {
    constexpr int spareBits = 16;
    const bool isWhole = constant == std::floor(constant) && std::abs(constant) < 0x1p53;
    if (isWhole || std::countr_zero(std::bit_cast<std::uint64_t>(constant)) >= spareBits) return constant;
    return Range(constant) * Range{1 - 0x1p-51, 1 + 0x1p-51};
}

} // namespace mpcc::rigorous
