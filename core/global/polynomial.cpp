#include "core/global/polynomial.h"

namespace mpcc::rigorous {
namespace {

/// A size beyond which the leading term outweighs the others. It only says where to split a range.
double dominance(const Ranges& factors, double level) {
    const int degree = count(factors) - 1;
    double size = 1;
    for (int k = 0; k < degree; ++k) {
        const double ratio = (factors[k].magnitude() + (k == 0 ? level : 0)) / factors.back().magnitude();
        size = std::max(size, 2.5 * std::pow(ratio, 1.0 / (degree - k)));
    }
    return std::min(size, 1e300);
}

/// A quadratic as factors[2] (t + shift)² + rest.
struct Completed {
    Range shift;
    Range rest;

    explicit Completed(const Ranges& factors)
        : shift(factors[1] / (factors[2] * 2)), rest(factors[0] - factors[2] * squared(shift)) {}
};

bool isQuadratic(const Ranges& factors) {
    return factors.size() == 3 && !factors[2].contains(0);
}

} // namespace

Range horner(const Ranges& factors, Range t) {
    Range value = factors.back();
    for (int k = count(factors) - 2; k >= 0; --k) value = value * t + factors[k];
    return value;
}

Range polynomialImage(const Ranges& factors, Range t) {
    if (isQuadratic(factors)) {
        const Completed form(factors);
        return factors[2] * squared(t + form.shift) + form.rest;
    }
    if (t.isBounded()) return horner(factors, t);
    const double size = dominance(factors, 0);
    Range all = noNumber;
    for (const Range piece : {Range{-infinity, -size}, Range{-size, 0}, Range{0, size}, Range{size, infinity}})
        all = join(all, horner(factors, meet(t, piece)));
    return all;
}

Range polynomialPreimage(const Ranges& factors, Range values, Range t) {
    if (isQuadratic(factors)) {
        const Completed form(factors);
        const Range distance = squareRoot((values - form.rest) / factors[2]);
        return join(meet(t, distance - form.shift), meet(t, -distance - form.shift));
    }
    if (t.isBounded()) return t;
    const auto finiteSize = [](double end) { return std::isfinite(end) ? std::abs(end) : 0; };
    const double size = dominance(factors, std::max(finiteSize(values.low), finiteSize(values.high)));
    Range kept = meet(t, {-size, size});
    for (const Range tail : {meet(t, {-infinity, -size}), meet(t, {size, infinity})})
        if (!meet(horner(factors, tail), values).isEmpty()) kept = join(kept, tail);
    return kept;
}

} // namespace mpcc::rigorous
