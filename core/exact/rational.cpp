#include "core/exact/rational.h"

#include <array>
#include <charconv>

namespace mpcc::exact {
namespace {

// A double holds 16 digits, so one in a few hundred lies this close to a form of 13 digits by chance.
constexpr int mostDigits = 13;

int digitsOf(const Integer& value) {
    return count(value.get_str());
}

Rational roundedToDigits(double value, int digits) {
    std::array<char, 32> buffer{};
    char* end =
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::scientific, digits - 1)
            .ptr;
    std::string text(buffer.data(), end);
    std::erase(text, '.');
    const int exponent = std::stoi(text.substr(text.find('e') + 1)) - (digits - 1);
    const Integer whole(text.substr(0, text.find('e')), 10);
    Integer power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
    return exponent < 0 ? ratio(whole, power) : Rational(whole * power);
}

/// The first convergent of the continued fraction that lies within `reach`.
Rational convergentNear(const Rational& value, const Rational& reach) {
    Integer numerator = value.get_num();
    Integer denominator = value.get_den();
    std::array<Integer, 2> p{0, 1};
    std::array<Integer, 2> q{1, 0};
    for (;;) {
        const Integer whole = numerator / denominator;
        numerator -= whole * denominator;
        numerator.swap(denominator);
        p = {p[1], whole * p[1] + p[0]};
        q = {q[1], whole * q[1] + q[0]};
        if (Rational near(p[1], q[1]); abs(near - value) <= reach) return near;
    }
}

} // namespace

std::optional<Rational> shortForm(double value) {
    if (value == std::floor(value) && std::abs(value) <= 0x1p53) return Rational(value);
    const double size = std::abs(value);
    const Rational binary(size);
    const Rational reach(4 * (size - std::nextafter(size, 0)));
    const Rational fraction = convergentNear(binary, reach);
    const int length = digitsOf(fraction.get_num()) + digitsOf(fraction.get_den());
    const int sign = value < 0 ? -1 : 1;
    for (int digits = 1; digits <= std::min(length, mostDigits); ++digits)
        if (const Rational decimal = roundedToDigits(size, digits); abs(decimal - binary) <= reach)
            return sign * decimal;
    if (length <= mostDigits) return sign * fraction;
    return std::nullopt;
}

double toDouble(const Rational& value) {
    if (abs(value) >= std::numeric_limits<double>::max()) return sgn(value) * infinity;
    const double inner = value.get_d();
    const double outer = std::nextafter(inner, value < 0 ? -infinity : infinity);
    return abs(value - inner) <= abs(value - outer) ? inner : outer;
}

Vector toDoubles(const Rationals& values) {
    Vector result(values.size());
    std::transform(values.begin(), values.end(), result.begin(), toDouble);
    return result;
}

Rational ratio(const Integer& numerator, const Integer& denominator) {
    Rational result(numerator, denominator);
    result.canonicalize();
    return result;
}

Rationals scaledToOne(Rationals direction) {
    Rational longest;
    for (const Rational& entry : direction) longest = std::max<Rational>(longest, abs(entry));
    for (Rational& entry : direction)
        if (longest != 0) entry /= longest;
    return direction;
}

Row wholeMultiple(const Rationals& values) {
    Integer multiple = 1;
    Integer divisor = 0;
    for (const Rational& value : values) {
        multiple = lcm(multiple, value.get_den());
        divisor = gcd(divisor, value.get_num());
    }
    Row row(values.size());
    for (int j = 0; j < count(row) && divisor != 0; ++j)
        row[j] = values[j].get_num() / divisor * (multiple / values[j].get_den());
    return row;
}

Rational slopeAlong(const Row& row, const Rationals& d) {
    Rational sum;
    for (int j = 0; j < count(d); ++j)
        if (row[j + 1] != 0 && d[j] != 0) sum += row[j + 1] * d[j];
    return sum;
}

Rational valueAt(const Row& row, const Rationals& x) {
    return row[0] + slopeAlong(row, x);
}

} // namespace mpcc::exact
