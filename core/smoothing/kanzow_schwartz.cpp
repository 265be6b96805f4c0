// Kanzow and Schwartz (2013): G, H ≥ 0 and a smooth function that is at most 0 exactly where min(G, H) ≤ ε.
#include "core/smoothing/definitions.h"
#include "core/smoothing/product.h"

namespace mpcc {
namespace {

PairValue lShape(double G, double H, double eps) {
    const double a = G - eps;
    const double b = H - eps;
    if (a + b >= 0) return productMinus(a, b, 0);
    return {-(a * a + b * b) / 2, -a, -b, -1, 0, -1};
}

} // namespace

Method kanzowSchwartz() {
    return {.name = "kanzow-schwartz",
            .formula = "G, H ≥ 0; min(G, H) ≤ ε, written smoothly",
            .summary = "Kanzow and Schwartz's L-shaped region. Limits are M-stationary with exact solves.",
            .lowering = 0,
            .constraints = {{lShape}}};
}

} // namespace mpcc
