// Facchinei, Jiang and Qi (1999): (G + H − √(d² + 4ε²))/2 = 0, which is the hyperbola G H = ε² with G, H > 0.
#include "core/smoothing/definitions.h"

namespace mpcc {
namespace {

PairValue smoothedMinimum(double G, double H, double eps) {
    const double d = std::abs(G - H);
    const double root = std::sqrt(d * d + 4 * eps * eps);
    const double gap = 2 * eps * eps / (root + d); // (root − |d|)/2, without cancellation
    const double smallWeight = gap / root;
    const double dG = G > H ? smallWeight : 1 - smallWeight;
    const double dH = G > H ? 1 - smallWeight : smallWeight;
    const double curvature = -2 * square(eps / root) / root;
    return {std::min(G, H) - gap, dG, dH, curvature, -curvature, curvature};
}

} // namespace

Method facchinei() {
    return {.name = "facchinei",
            .formula = "(G + H − √((G − H)² + 4ε²))/2 = 0",
            .summary = "Facchinei, Jiang and Qi's smoothing, the paper's rival. Limits are C-stationary.",
            .lowering = std::nullopt,
            .constraints = {{smoothedMinimum}},
            .isEquality = true};
}

} // namespace mpcc
