// From a run's last iterate to its limit and the verdict there.
#pragma once

#include "core/base/stop.h"
#include "core/model/evaluator.h"
#include "core/stationarity/verdict.h"

namespace mpcc {

/// Beside a pole of f the scaled KKT residual vanishes, although the point is no limit.
enum class Pole { None, Possible, Bottomless };

struct Limit {
    Vector z;
    std::optional<Verdict> verdict; ///< none when z is infeasible
    Pole pole = Pole::None;
};

Limit settleLimit(Evaluator& at, const Vector& lastIterate, const Options& options, const Stop& stop);

} // namespace mpcc
