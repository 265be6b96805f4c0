// The verdict on one point.
#pragma once

#include "core/base/stop.h"
#include "core/model/evaluator.h"
#include "core/stationarity/verdict.h"

namespace mpcc {

struct ClassifyOptions {
    double tolerance = 1e-6;
    double budget = 1e9; ///< arithmetic operations for each class, roughly; past it the class is undecided
    Stop stop;
};

/// Nothing when the point is infeasible, or some function has no value there.
std::optional<Verdict> classify(Evaluator& at, const ClassifyOptions& options = {});
std::optional<Verdict> classify(const Model& model, const Vector& z, const ClassifyOptions& options = {});

} // namespace mpcc
