// A method replaces each pair 0 ≤ G ⊥ H ≥ 0 by smooth constraints that depend on ε.
// To add one, write a file that defines it, and list it in definitions.h and methods.cpp.
#pragma once

#include "core/base/numbers.h"

#include <span>

namespace mpcc {

/// A function c(G, H) with its first and second derivatives.
struct PairValue {
    double value = 0;
    double dG = 0;
    double dH = 0;
    double dGG = 0;
    double dGH = 0;
    double dHH = 0;
};

/// One constraint c(G, H; ε) ≤ 0. Drawing assumes that where c has one sign at the four corners of a box in the
/// (G, H) plane it has that sign throughout, which holds for every monotone or bilinear c.
struct PairConstraint {
    PairValue (*evaluate)(double G, double H, double eps) = nullptr;
    /// Optional: values alone for many points, accurate enough to draw with.
    void (*sample)(const double* G, const double* H, double eps, double* values, std::size_t size) = nullptr;
};

struct Method {
    std::string_view name;
    std::string_view formula;
    std::string_view summary;
    /// G, H ≥ −lowering · ε, or no such bounds.
    std::optional<double> lowering;
    std::vector<PairConstraint> constraints;
    bool isEquality = false;      ///< the constraints read c = 0
    bool isChenWan = false;       ///< built on φε, so that η, ζ and the paper's theorems apply
    bool keepsOnlyCorner = false; ///< the constraints hold at G = H = 0 alone
    bool hasThinParts = false;    ///< along the branches its region is far thinner than ε, so solvers need room
};

/// Every method, the default first.
std::span<const Method> methods();
const Method* findMethod(std::string_view name);

} // namespace mpcc
