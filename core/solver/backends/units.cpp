#include "core/solver/backends/units.h"

#include "core/solver/backends/tolerances.h"

namespace mpcc {
namespace {

/// Calls visit(j, |∂²f/∂zⱼ²|, its index among the second derivatives) for those that are not zero.
template <class Visit>
void forEachCurvature(Evaluator& at, const Visit& visit) {
    const SecondDerivatives& second = at.model().secondDerivatives();
    for (int k = 0; k < second.begin[1]; ++k)
        if (second.entries[k].row == second.entries[k].column && std::isnormal(at.hessians()[k]))
            visit(second.entries[k].row, std::abs(at.hessians()[k]), k);
}

} // namespace

Vector unitsAt(Evaluator& at) {
    const Vector& usual = at.model().units();
    Vector units = usual;
    double least = infinity;
    double most = 0;
    forEachCurvature(at, [&](int j, double size, int) {
        least = std::min(least, size * square(usual[j]));
        most = std::max(most, size * square(usual[j]));
    });
    if (most <= slsqp_tolerance::widestCurvatures * least) return units;
    forEachCurvature(at, [&](int j, double size, int) { units[j] = std::sqrt(std::clamp(1.0, least, most) / size); });

    // A curvature that merely passes through zero here, as that of x⁴ does, is quite different one unit away.
    Vector moved = at.point();
    addScaled(moved, 1, units);
    Evaluator there(at.model());
    there.moveTo(moved);
    bool isSteady = true;
    forEachCurvature(at, [&](int, double size, int k) {
        isSteady =
            isSteady && std::abs(std::log10(std::abs(there.hessians()[k]) / size)) < slsqp_tolerance::steadyDecades;
    });
    return isSteady ? units : usual;
}

} // namespace mpcc
