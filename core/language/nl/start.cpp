#include "core/language/nl/start.h"

#include "core/language/builder.h"

namespace mpcc::nl {
namespace {

/// Of a bound's size and of the width between bounds. It is Ipopt's default, which these models were often tried with.
constexpr double inwardShare = 0.01;

double movedInside(double value, Bounds bounds, double share) {
    const auto margin = [&](double bound) {
        return share * std::min(std::max(1.0, std::abs(bound)), std::max(0.0, bounds.high - bounds.low));
    };
    if (value <= bounds.low) return bounds.low + margin(bounds.low);
    return value >= bounds.high ? bounds.high - margin(bounds.high) : value;
}

} // namespace

void mendStart(const File& file, Translation& translation) {
    Problem& problem = translation.problem;
    const auto startWith = [&](double share) {
        Vector z(problem.variables.size());
        for (int i = 0; i < count(translation.columns); ++i)
            z[i] = movedInside(problem.variables[i].start, file.columns[translation.columns[i]].bounds, share);
        return z;
    };
    const std::vector<Expr> functions = problem.functions();
    const auto hasValues = [&](const Vector& z) {
        const Vector values = problem.graph.valuesAt(functions, z);
        return allFinite(z) && std::ranges::all_of(functions, [&](Expr at) { return std::isfinite(values[at]); });
    };
    const Vector inside = startWith(inwardShare);
    if (hasValues(startWith(0)) || !hasValues(inside)) return;
    for (int i = 0; i < count(translation.columns); ++i) problem.variables[i].start = inside[i];
    addNote(problem, {{}, "the start is moved inside the bounds, since a function has no value on them", {}});
}

} // namespace mpcc::nl
