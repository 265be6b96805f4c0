// Small numeric helpers that the whole core shares.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace mpcc {

using Vector = std::vector<double>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
/// NaN marks a value that is undefined.
inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
inline constexpr double pi = std::numbers::pi;

/// The size of a container as the int that indexes it.
template <class Container>
int count(const Container& container) {
    return static_cast<int>(container.size());
}

inline double square(double value) {
    return value * value;
}

double dot(const Vector& a, const Vector& b);
double norm(const Vector& a);
double maxNorm(const Vector& a);
bool allFinite(const Vector& a);
/// y += factor · x
void addScaled(Vector& y, double factor, const Vector& x);
/// max |aᵢ − bᵢ| / max(1, |aᵢ|)
double relativeDistance(const Vector& a, const Vector& b);

/// `digits` significant digits, whatever the locale: "0.25", "1e-8", never "-0".
std::string formatNumber(double value, int digits = 6);
/// The shortest text that reads back as the same double.
std::string formatExact(double value);
/// The number with the fewest decimals that still tells apart values this far apart.
double roundToResolution(double value, double resolution);
/// A whole string as a number, whatever the locale.
std::optional<double> parseNumber(std::string_view text);

/// A seeded generator that gives the same sequence on every platform.
class Random {
public:
    explicit Random(unsigned seed) : state_(seed * 2654435761ULL + 88172645463325252ULL) {}
    double uniform(double low, double high);
    int below(int bound) { return static_cast<int>(uniform(0, bound)); }

private:
    unsigned long long state_;
};

} // namespace mpcc
