// Steffensen and Ulbrich (2010): G, H ≥ 0 and G + H ≤ ϕ(d), where ϕ rounds off |d| inside |d| < ε.
#include "core/smoothing/definitions.h"

namespace mpcc {
namespace {

PairValue roundedCorner(double G, double H, double eps) {
    const double d = G - H;
    if (std::abs(d) >= eps) return d > 0 ? PairValue{2 * H, 0, 2} : PairValue{2 * G, 2, 0};
    const double angle = pi * d / (2 * eps); // ϕ = ε (1 − (2/π) cos(angle))
    const double slope = std::sin(angle);
    const double curvature = -pi / (2 * eps) * std::cos(angle);
    return {G + H - eps * (1 - 2 / pi * std::cos(angle)), 1 - slope, 1 + slope, curvature, -curvature, curvature};
}

} // namespace

Method steffensenUlbrich() {
    return {.name = "steffensen-ulbrich",
            .formula = "G, H ≥ 0; G + H ≤ ϕε(G − H)",
            .summary = "Steffensen and Ulbrich relax the corner alone. Limits are C-stationary.",
            .lowering = 0,
            .constraints = {{roundedCorner}}};
}

} // namespace mpcc
