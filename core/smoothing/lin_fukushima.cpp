// Lin and Fukushima (2005): G H ≤ ε² and (G + ε)(H + ε) ≥ ε².
#include "core/smoothing/definitions.h"
#include "core/smoothing/product.h"

namespace mpcc {

Method linFukushima() {
    const auto upper = [](double G, double H, double eps) { return productMinus(G, H, eps * eps); };
    const auto lower = [](double G, double H, double eps) { return productMinus(G + eps, H + eps, eps * eps, -1); };
    return {.name = "lin-fukushima",
            .formula = "G H ≤ ε²; (G + ε)(H + ε) ≥ ε²",
            .summary = "Lin and Fukushima's band between two hyperbolas. Limits are C-stationary.",
            .lowering = std::nullopt,
            .constraints = {{upper}, {lower}}};
}

} // namespace mpcc
