// A solver for smooth subproblems. It only proposes points; the caller judges them.
#pragma once

#include "core/base/stop.h"
#include "core/solver/backends/tolerances.h"
#include "core/solver/subproblem.h"

namespace mpcc {

/// Iterates beyond this size count as running off to infinity.
inline constexpr double divergence = 1e15;

/// A slope that a solver can compute with, in place of one that is infinite or undefined.
inline double usableSlope(double slope) {
    return std::isfinite(slope) ? slope
           : std::isnan(slope)  ? 0
                                : std::copysign(backend_tolerance::steepestSlope, slope);
}

struct Request {
    Vector start;
    int variant = 0;             ///< 0 for the usual settings; each higher number tries others
    bool leastViolation = false; ///< ignore f, and make the rows as nearly true as can be
    Vector multipliers;          ///< of a similar subproblem at the start, if known
    Stop stop;
    bool isSecondTry = false; ///< another back end has failed here, so give up sooner
};

struct Proposal {
    std::vector<Vector> path; ///< the accepted iterates after the start; the last is the proposal
    Vector multipliers;       ///< one for each row, if the solver has them
    bool diverged = false;
};

class Backend {
public:
    Backend() = default;
    Backend(const Backend&) = delete;
    Backend& operator=(const Backend&) = delete;
    virtual ~Backend() = default;

    virtual std::string_view name() const = 0;
    virtual Proposal minimise(Subproblem& problem, const Request& request) const = 0;
};

/// NLopt's SLSQP. Dense, so for small problems; any number of threads may use it.
const Backend& slsqp();

} // namespace mpcc
