#include "core/base/numbers.h"

#include <array>
#include <cerrno>
#include <charconv>
#include <clocale>
#include <cstdlib>

namespace mpcc {
namespace {

/// "1e-08" becomes "1e-8", and "1e+20" becomes "1e20".
std::string tidyExponent(std::string text) {
    auto at = text.find('e');
    if (at == std::string::npos) return text;
    if (text[++at] == '+')
        text.erase(at, 1);
    else
        ++at;
    if (text[at] == '0' && at + 1 < text.size()) text.erase(at, 1);
    return text;
}

} // namespace

double dot(const Vector& a, const Vector& b) {
    double sum = 0;
    for (int i = 0; i < count(a); ++i) sum += a[i] * b[i];
    return sum;
}

double norm(const Vector& a) {
    const double plain = std::sqrt(dot(a, a));
    if (plain > 1e-140 && plain < 1e140) return plain;
    const double largest = maxNorm(a);
    if (largest == 0 || !std::isfinite(largest)) return largest;
    double sum = 0;
    for (const double value : a) sum += square(value / largest);
    return largest * std::sqrt(sum);
}

double maxNorm(const Vector& a) {
    double largest = 0;
    for (const double value : a) {
        if (std::isnan(value)) return undefined;
        largest = std::max(largest, std::abs(value));
    }
    return largest;
}

bool allFinite(const Vector& a) {
    return std::all_of(a.begin(), a.end(), [](double value) { return std::isfinite(value); });
}

void addScaled(Vector& y, double factor, const Vector& x) {
    for (int i = 0; i < count(y); ++i) y[i] += factor * x[i];
}

double relativeDistance(const Vector& a, const Vector& b) {
    double largest = 0;
    for (int i = 0; i < count(a); ++i)
        largest = std::max(largest, std::abs(a[i] - b[i]) / std::max(1.0, std::abs(a[i])));
    return largest;
}

std::string formatNumber(double value, int digits) {
    if (std::isnan(value)) return "undefined";
    std::array<char, 48> text{};
    auto* end =
        std::to_chars(text.data(), text.data() + text.size(), value + 0.0, std::chars_format::general, digits).ptr;
    return tidyExponent({text.data(), end});
}

std::string formatExact(double value) {
    std::array<char, 48> text{};
    auto* end = std::to_chars(text.data(), text.data() + text.size(), value + 0.0, std::chars_format::general).ptr;
    return tidyExponent({text.data(), end});
}

double roundToResolution(double value, double resolution) {
    const double unit = std::pow(10, std::floor(std::log10(resolution)));
    return parseNumber(formatNumber(std::round(value / unit) * unit, 15)).value_or(value);
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
#ifdef __cpp_lib_to_chars
    double value = 0;
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
    if (result.ec != std::errc{} || result.ptr != text.data() + text.size()) return std::nullopt;
#else
    // libc++ has no from_chars for doubles. strtod takes more forms, and wants the locale's decimal point.
    if (text.empty() || text.starts_with('+') || text.find_first_of(" \t\n\v\f\r,xX") != std::string_view::npos)
        return std::nullopt;
    std::string local(text);
    if (const auto at = local.find('.'); at != std::string::npos)
        local.replace(at, 1, std::localeconv()->decimal_point);
    char* end = nullptr;
    errno = 0;
    const double value = std::strtod(local.c_str(), &end);
    const bool outOfRange = errno == ERANGE && (value == 0 || std::isinf(value));
    if (outOfRange || end != local.data() + local.size()) return std::nullopt;
#endif
    return value;
}

double Random::uniform(double low, double high) {
    state_ ^= state_ << 13U;
    state_ ^= state_ >> 7U;
    state_ ^= state_ << 17U;
    return low + (high - low) * static_cast<double>((state_ * 2685821657736338717ULL) >> 11U) * 0x1p-53;
}

} // namespace mpcc
