// Which constraints hold with equality at a point. A value is measured by how far the point is from making it zero,
// relative to max(1, |zᵢ|), so multiplying a constraint by 1000 changes nothing.
#pragma once

#include "core/model/evaluator.h"
#include "core/stationarity/verdict.h"

namespace mpcc {

/// Compares quantities with zero, and remembers whether any was near the tolerance.
class Tolerance {
public:
    /// The range of other tolerances at which a close call is checked, as factors.
    static constexpr double tighter = 1e-4;
    static constexpr double looser = 1e2;

    explicit Tolerance(double value) : value_(value) {}
    double value() const { return value_; }
    bool isZero(double quantity) {
        const double size = std::abs(quantity);
        closeCall_ = closeCall_ || (size > tighter * value_ && size < looser * value_);
        return size <= value_;
    }
    bool hadCloseCall() const { return closeCall_; }

private:
    double value_;
    bool closeCall_ = false;
};

/// The signed relative distance to where the function is zero.
double relativeValue(Evaluator& at, int function, double tolerance);
/// The largest relative violation of any constraint of the MPCC.
double relativeViolation(Evaluator& at);

struct Activity {
    std::vector<int> inequalities; ///< the active ones
    std::vector<IndexSet> pairs;
};

/// Nothing when the point is infeasible.
std::optional<Activity> activityAt(Evaluator& at, Tolerance& tolerance);

/// The branch that holds the relatively smaller function of each pair at zero.
Branch nearestBranch(Evaluator& at);

} // namespace mpcc
