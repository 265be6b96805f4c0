// The best feasible point so far, and the local solves that look for better ones.
#pragma once

#include "core/base/stop.h"
#include "core/global/ray.h"
#include "core/model/evaluator.h"

namespace mpcc::rigorous {

class Incumbent {
public:
    Incumbent(const Terms& terms, const Stop& stop) : terms_(terms), stop_(stop), evaluator_(terms.model()) {}

    /// Takes z, or a tidier point beside it, if it is feasible and better. True if it did.
    bool offer(const Vector& z);
    /// Offers the end of a local solve from z, on the branch that is nearest there.
    bool descendFrom(const Vector& z);
    /// Whether z is nearly feasible with f below `level`.
    bool isPromising(const Vector& z, double level);
    /// Looks for a ray through z.
    void lookBeyond(const Vector& z);

    const Vector& point() const { return point_; }
    /// f at the point, and at most f at the feasible point beside it. Both are +∞ while there is none.
    double value() const { return value_; }
    double ceiling() const { return ceiling_; }
    bool isShownFeasible() const { return isShown_; }
    double violation() const { return violation_; }
    const std::optional<Ray>& ray() const { return ray_; }

private:
    bool isWithin(const Vector& z, double tolerance);
    bool takeIfShown(const Vector& z);
    void take(const Vector& z, std::optional<Range> shown);

    const Terms& terms_;
    const Stop& stop_;
    Evaluator evaluator_;
    Vector point_;
    Vector firstPoint_;
    double value_ = infinity;
    double ceiling_ = infinity;
    bool isShown_ = false;
    double violation_ = 0;
    int doubts_ = 0;
    std::optional<Ray> ray_;
};

} // namespace mpcc::rigorous
