// Scholtes (2001): G, H ≥ 0 and G H ≤ ε².
#include "core/smoothing/definitions.h"
#include "core/smoothing/product.h"

namespace mpcc {

Method scholtes() {
    return {.name = "scholtes",
            .formula = "G, H ≥ 0; G H ≤ ε²",
            .summary = "Scholtes' relaxation of the product. Limits are C-stationary.",
            .lowering = 0,
            .constraints = {{[](double G, double H, double eps) { return productMinus(G, H, eps * eps); }}}};
}

} // namespace mpcc
