// Algorithm 1 of Chen and Wan (2015): solve the subproblem at εₖ from the last point; stop when maxvio < tol;
// else εₖ₊₁ = β εₖ. The limit is then refined and classified.
#pragma once

#include "core/solver/backend.h"
#include "core/solver/run.h"

namespace mpcc {

struct RunContext {
    Stop stop;
    const Backend* sparse = nullptr;           ///< Ipopt, in programs that link it
    std::function<void(const Stage&)> onStage; ///< called as each stage ends
};

/// Numerical failure is a status of the run, never an exception.
Run solve(const Model& model, const Options& options, const Vector& start, const RunContext& context = {});

/// With the problem's own options and start.
Run solve(const Model& model, const RunContext& context = {});

} // namespace mpcc
