// Kadrani, Dussault and Benchakroun (2009): G, H ≥ −ε and (G − ε)(H − ε) ≤ 0.
#include "core/smoothing/definitions.h"
#include "core/smoothing/product.h"

namespace mpcc {

Method kadrani() {
    return {.name = "kadrani",
            .formula = "G, H ≥ −ε; (G − ε)(H − ε) ≤ 0",
            .summary = "Kadrani, Dussault and Benchakroun's two strips. Limits are M-stationary with exact solves.",
            .lowering = 1,
            .constraints = {{[](double G, double H, double eps) { return productMinus(G - eps, H - eps, 0); }}}};
}

} // namespace mpcc
