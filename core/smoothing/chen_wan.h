// The smoothing of Chen and Wan, "A locally smoothing method for mathematical programs with complementarity
// constraints" (2015), equation (3.3):
//
//     d = G − H,   ψε(d) = (2d/π) atan(d/ε),   φε = (G + H − ψε(d)) / 2,   ∇φε = η ∇G + ζ ∇H
#pragma once

#include "core/smoothing/method.h"

namespace mpcc::chenwan {

double psi(double t, double eps);
/// φε, with η as dG and ζ as dH. Free of cancellation: φε = min(G, H) + (|d|/π) atan(ε/|d|).
PairValue phi(double G, double H, double eps);
/// φε − ε/π, which on a branch is as small as ε³/(3π d²) and is still computed to full relative accuracy.
PairValue shiftedPhi(double G, double H, double eps);
/// The constraint φε ≤ 0, whose boundary every Chen–Wan picture shows.
PairConstraint printedConstraint();

} // namespace mpcc::chenwan
