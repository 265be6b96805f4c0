#include "core/smoothing/chen_wan.h"

#include "core/base/vectorised.h"
#include "core/smoothing/definitions.h"

namespace mpcc {
namespace chenwan {
namespace {

/// 1 − atan(r)/r = r²/3 − r⁴/5 + …, cut after `terms` terms.
template <int terms>
[[gnu::always_inline]] inline double atanDeficit(double r) {
    double sum = 0;
#pragma GCC unroll 16
    for (int k = terms; k >= 1; --k) sum = r * r * (1.0 / (2 * k + 1) - sum);
    return sum;
}

PairValue evaluate(double G, double H, double eps, bool shifted) {
    const double s = std::abs(G - H) / eps;
    const double r = 1 / s;
    double value = std::min(G, H);
    double smallWeight = 0; // of the larger function: ½ − m(|s|)
    if (s > 10) {
        const double deficit = atanDeficit<9>(r);
        value += eps / pi * (shifted ? -deficit : 1 - deficit);
        smallWeight = r * (r * r / (1 + r * r) - deficit) / pi;
    } else {
        const double angle = std::atan(r);
        value += eps / pi * (s * angle - (shifted ? 1 : 0));
        smallWeight = (angle - s / (1 + s * s)) / pi;
    }
    const double curvature = -2 / (pi * eps * square(1 + s * s));
    const double eta = G > H ? smallWeight : 1 - smallWeight;
    const double zeta = G > H ? 1 - smallWeight : smallWeight;
    return {value, eta, zeta, curvature, -curvature, curvature};
}

/// φε − shift without branches or library calls, so that the loop runs on vector instructions.
MPCC_VECTORISED void samplePhi(const double* G, const double* H, double eps, double shift, double* __restrict values,
                               std::size_t size) {
    constexpr double tanEighth = std::numbers::sqrt2 - 1;
    for (std::size_t i = 0; i < size; ++i) {
        // atan(ε/d) = base + atan(t), with base 0, π/4 or π/2 chosen so that |t| ≤ tan(π/8).
        const double d = std::abs(G[i] - H[i]);
        const bool far = eps <= tanEighth * d;
        const bool near = d <= tanEighth * eps;
        const double t = (far ? eps : near ? -d : eps - d) / (far ? d : near ? eps : eps + d);
        const double angle = (far ? 0 : near ? pi / 2 : pi / 4) + t * (1 - atanDeficit<14>(t));
        values[i] = (G[i] < H[i] ? G[i] : H[i]) + (d * angle * std::numbers::inv_pi - shift);
    }
}

} // namespace

double psi(double t, double eps) {
    return 2 * t / pi * std::atan(t / eps);
}

PairValue phi(double G, double H, double eps) {
    return evaluate(G, H, eps, false);
}

PairValue shiftedPhi(double G, double H, double eps) {
    return evaluate(G, H, eps, true);
}

PairConstraint printedConstraint() {
    return {phi, [](const double* G, const double* H, double eps, double* values, std::size_t size) {
                samplePhi(G, H, eps, 0, values, size);
            }};
}

} // namespace chenwan

Method chenWanShifted() {
    const auto sample = [](const double* G, const double* H, double eps, double* values, std::size_t size) {
        chenwan::samplePhi(G, H, eps, eps / pi, values, size);
    };
    return {.name = "chen-wan-shifted",
            .formula = "G, H ≥ 0; Φε ≤ ε/π",
            .summary = "Our repair of Chen and Wan's subproblem: it contains F and bulges only near the corner.",
            .lowering = 0,
            .constraints = {{chenwan::shiftedPhi, sample}},
            .isChenWan = true,
            .hasThinParts = true};
}

Method chenWanPrinted() {
    return {.name = "chen-wan",
            .formula = "G, H ≥ 0; Φε ≤ 0",
            .summary = "Chen and Wan's subproblem (3.4) as printed. It keeps only the corner G = H = 0.",
            .lowering = 0,
            .constraints = {chenwan::printedConstraint()},
            .isChenWan = true,
            .keepsOnlyCorner = true};
}

Method chenWanLowered() {
    return {.name = "chen-wan-lowered",
            .formula = "G, H ≥ −ε/π; Φε ≤ 0",
            .summary = "Our reading of what the paper's experiments solved: Φε ≤ 0 with the bounds lowered.",
            .lowering = 1 / pi,
            .constraints = {chenwan::printedConstraint()},
            .isChenWan = true,
            .hasThinParts = true};
}

} // namespace mpcc
