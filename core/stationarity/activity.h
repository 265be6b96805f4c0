// Which constraints hold with equality at a point. What rounding cannot explain of a value is measured by how far the
// point is from making it zero, so neither multiplying a constraint by 1000 nor moving the origin changes anything.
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

/// The signed distance to where the function is zero; 0 when the value is within its rounding error.
double relativeValue(Evaluator& at, int function, double tolerance);
/// The largest such distance to a violated constraint of the MPCC.
double relativeViolation(Evaluator& at);

struct Activity {
    std::vector<int> inequalities; ///< the active ones
    std::vector<IndexSet> pairs;
    /// The point is known to the tolerance times these. They are 1, or less for a variable in which the whole problem
    /// is tiny. Empty means all 1.
    Vector units = {};

    double unit(int variable) const { return units.empty() ? 1 : units[variable]; }
};

/// Nothing when the point is infeasible.
std::optional<Activity> activityAt(Evaluator& at, Tolerance& tolerance);

/// The branch that holds the nearer function of each pair at zero.
Branch nearestBranch(Evaluator& at);

} // namespace mpcc
