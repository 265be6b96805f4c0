// NLopt 2.7's SLSQP, behind guards for what it does not guard against itself.
#include "core/solver/backend.h"
#include "core/solver/backends/equalities.h"
#include "core/solver/backends/units.h"

#include <nlopt.h>

namespace mpcc {
namespace {

namespace tol = slsqp_tolerance;

/// A factor that brings a size into [low, high].
double scaleInto(double value, double low, double high) {
    return value > 0 && std::isfinite(value) ? std::clamp(value, low, high) / value : 1;
}

class Session {
public:
    Session(Subproblem& problem, const Request& request)
        : problem_(problem), request_(request), size_(problem.variableCount()), dense_(size_) {}

    Proposal run() {
        if (!findStart()) return {};
        result_.path.reserve(usualIterates);
        if (z_ != request_.start) result_.path.push_back(z_);
        units_ = unitsAt(problem_.evaluator());
        hasLocalUnits_ = units_ != problem_.units();

        // SLSQP fails on a variable whose bounds are equal, so it sees only the others.
        Vector lower = problem_.lower();
        Vector upper = problem_.upper();
        problem_.narrowToDomain(lower, upper);
        Vector x = z_;
        free_.reserve(size_);
        for (int j = 0; j < size_; ++j) {
            if (lower[j] == upper[j]) continue;
            for (Vector* each : {&x, &lower, &upper}) (*each)[free_.size()] = (*each)[j] / units_[j];
            free_.push_back(j);
        }
        if (free_.empty()) return std::move(result_);
        for (Vector* each : {&x, &lower, &upper}) each->resize(free_.size());
        chooseRows();
        scaleObjective();
        if (request_.leastViolation) { // minimise t, where every row may be violated by t
            double largest = 0;
            for (const Scaled& row : inequalities_) largest = std::max(largest, row.factor * problem_.value(row.row));
            x.push_back(largest);
            lower.push_back(0);
            upper.push_back(infinity);
        }

        optimiser_.reset(nlopt_create(NLOPT_LD_SLSQP, count(x)));
        nlopt_opt optimiser = optimiser_.get();
        nlopt_set_lower_bounds(optimiser, lower.data());
        nlopt_set_upper_bounds(optimiser, upper.data());
        nlopt_set_min_objective(optimiser, objective, this);
        const Vector tolerances(std::max(inequalities_.size(), equalities_.size()), tol::rowHolds);
        nlopt_add_inequality_mconstraint(optimiser, count(inequalities_), constraints<false>, this, tolerances.data());
        nlopt_add_equality_mconstraint(optimiser, count(equalities_), constraints<true>, this, tolerances.data());
        nlopt_set_maxeval(optimiser, tol::evaluations + tol::evaluationsPerVariable * size_);
        double ignored = 0;
        // NLopt hands back the best point that it evaluated, not the last iterate; the path ends with the latter.
        const nlopt_result ending = nlopt_optimize(optimiser, x.data(), &ignored);
        const bool wasCutShort = ending == NLOPT_MAXEVAL_REACHED || ending == NLOPT_FORCED_STOP;
        if (hasPending_ && !wasCutShort) record(pending_);
        return std::move(result_);
    }

private:
    static constexpr int usualIterates = 16;

    struct Scaled {
        int row;
        double factor;
    };

    bool isDefined(const Vector& z) {
        problem_.moveTo(z);
        return problem_.evaluator().valuesAreFinite();
    }

    /// NLopt refuses a start outside the bounds, and loops on one without a value.
    bool findStart() {
        z_ = problem_.clamped(request_.start);
        for (double margin = tol::firstMargin; margin < 1 && !isDefined(z_); margin *= tol::marginGrowth)
            z_ = problem_.insideDomain(request_.start, margin);
        return isDefined(z_);
    }

    template <class Add>
    double lengthInUnits(const Add& add) {
        Vector gradient(free_.size());
        fillGradient(gradient.data(), add);
        return norm(gradient);
    }

    /// NLopt refuses more equalities than variables, and stops early on dependent ones, so it gets a basis.
    void chooseRows() {
        const bool mayRepeat = request_.variant > 0 || count(free_) < size_ || equalitiesFillTheSpace(problem_);
        const std::vector<int> repeated =
            mayRepeat && !request_.leastViolation ? repeatedEqualities(problem_, z_) : std::vector<int>();
        inequalities_.reserve(problem_.rows().size());
        for (int r = 0; r < count(problem_.rows()); ++r) {
            const Row& row = problem_.rows()[r];
            if (row.isBound || std::binary_search(repeated.begin(), repeated.end(), r)) continue;
            const double size = hasLocalUnits_
                                    ? lengthInUnits([&] { problem_.addGradient(r, 1, dense_); })
                                    : std::max(problem_.slopeInUnits(r), problem_.functionCurvature(row.function));
            const double factor = scaleInto(size, tol::flattest, tol::steepestRow);
            (row.isEquality && !request_.leastViolation ? equalities_ : inequalities_).push_back({r, factor});
            if (row.isEquality && request_.leastViolation) inequalities_.push_back({r, -factor});
        }
    }

    /// The first step is −∇f, so an objective that is too steep or too flat fails at once. The first try expects to go
    /// as far as Newton's step would. The second takes a step as long as z, which shows even in a point that is far
    /// out, and the third a short one.
    void scaleObjective() {
        const double curvature = hasLocalUnits_ ? 0 : problem_.functionCurvature(Model::f);
        const double slope = std::max(lengthInUnits([&] { problem_.evaluator().addGradient(Model::f, 1, dense_); }),
                                      kkt_tolerance::slopeReach * curvature);
        double size = 1;
        for (const int j : free_) size = std::max(size, std::abs(z_[j]) / units_[j]);
        const double expected = curvature > 0 ? std::max(1.0, slope / curvature) : 1;
        const int variant = request_.variant % 3;
        objectiveFactor_ = variant == 0   ? scaleInto(slope, tol::flattest, tol::overshoot * expected)
                           : variant == 1 ? scaleInto(slope, size, size)
                                          : scaleInto(slope, tol::flattest, tol::flattest);
    }

    const Vector& lastIterate() const { return result_.path.empty() ? request_.start : result_.path.back(); }

    void record(const Vector& z) {
        if (z == lastIterate()) return;
        result_.path.push_back(z);
        result_.diverged = result_.diverged || maxNorm(z) > divergence;
    }

    bool isBesideLastIterate(const Vector& z) const {
        const bool isFirstTry = request_.variant == 0 && !request_.leastViolation && !hasLocalUnits_;
        const double step = isFirstTry ? tol::shortStep : tol::shortestStep;
        const Vector& last = lastIterate();
        return std::all_of(free_.begin(), free_.end(), [&](int j) {
            return std::abs(z[j] - last[j]) <= step * units_[j] + tol::stepRounding * std::abs(last[j]);
        });
    }

    /// Takes the pending point as an iterate; z_ is the full step from it. Returns whether to stop. A short move proves
    /// nothing, since the line search may have cut it short, and nor does a short first step, which knows no curvature.
    bool acceptPending() {
        const bool isFirst = ++accepted_ == 1;
        idleSearches_ = !isFirst && isBesideLastIterate(pending_) ? idleSearches_ + 1 : 0;
        record(pending_);
        if (isFirst || !defined_ || !isBesideLastIterate(z_)) return idleSearches_ >= tol::mostIdleSearches;
        record(z_);
        return true;
    }

    /// SLSQP asks for gradients at each iterate and at the first trial of each line search, so such a point is an
    /// iterate when the next call wants gradients too. But NLopt repeats a request that met an undefined value at the
    /// next trial, which is then no iterate until it is asked for again.
    void observe(bool wantsGradients) {
        const bool isRepeatedRequest = !defined_ && wantedGradients_;
        wantedGradients_ = wantsGradients;
        defined_ = isDefined(z_);
        const bool isDone = wantsGradients && hasPending_ && acceptPending();
        hasPending_ = wantsGradients && defined_ && !isRepeatedRequest;
        if (hasPending_) pending_ = z_;
        const bool isLost = std::any_of(z_.begin(), z_.end(), [](double value) { return std::isnan(value); });
        if (problem_.objective() == -infinity && std::isfinite(problem_.evaluator().maxViolation()) &&
            ++plunges_ > tol::mostPlunges)
            result_.diverged = true;
        // NLopt clears force_stop when it begins, so the caller's flag is polled here.
        if (isDone || isLost || result_.diverged || request_.stop.requested()) nlopt_force_stop(optimiser_.get());
    }

    /// Copies the free variables' part of the gradient that `add` accumulates. Where a slope is infinite, as for √x
    /// at 0, it uses the slope just inside the bounds.
    template <class Add>
    void fillGradient(double* gradient, const Add& add) {
        const auto fill = [&] {
            std::fill(dense_.begin(), dense_.end(), 0);
            if (defined_) add();
            double sum = 0;
            for (int k = 0; k < count(free_); ++k) sum += gradient[k] = dense_[free_[k]] * units_[free_[k]];
            return std::isfinite(sum);
        };
        if (fill()) return;
        problem_.moveTo(problem_.insideDomain(z_, backend_tolerance::justInside));
        fill();
        problem_.moveTo(z_);
        std::transform(gradient, gradient + free_.size(), gradient, usableSlope);
    }

    static double objective(unsigned width, const double* x, double* gradient, void* data) {
        Session& self = *static_cast<Session*>(data);
        for (int k = 0; k < count(self.free_); ++k) self.z_[self.free_[k]] = x[k] * self.units_[self.free_[k]];
        if (self.hasLocalUnits_) self.z_ = self.problem_.clamped(std::move(self.z_)); // which rounding may have left
        self.observe(gradient != nullptr);
        if (gradient != nullptr && self.request_.leastViolation) {
            std::fill_n(gradient, width, 0);
            gradient[width - 1] = 1;
        } else if (gradient != nullptr) {
            self.fillGradient(
                gradient, [&] { self.problem_.evaluator().addGradient(Model::f, self.objectiveFactor_, self.dense_); });
        }
        if (!self.defined_) return infinity; // the line search backs away from this, but not from NaN
        return self.request_.leastViolation ? x[width - 1] : self.objectiveFactor_ * self.problem_.objective();
    }

    /// NLopt calls this after the objective, at the same point.
    template <bool isEquality>
    static void constraints(unsigned /*rows*/, double* values, unsigned width, const double* x, double* gradients,
                            void* data) {
        Session& self = *static_cast<Session*>(data);
        const double allowed = self.request_.leastViolation ? x[width - 1] : 0;
        for (const Scaled& row : isEquality ? self.equalities_ : self.inequalities_) {
            *values++ = self.defined_ ? row.factor * self.problem_.value(row.row) - allowed : 0;
            if (gradients == nullptr) continue;
            self.fillGradient(gradients, [&] { self.problem_.addGradient(row.row, row.factor, self.dense_); });
            if (self.request_.leastViolation) gradients[width - 1] = -1;
            gradients += width;
        }
    }

    Subproblem& problem_;
    const Request& request_;
    int size_;
    Vector z_;
    Vector dense_;
    Vector units_;
    bool hasLocalUnits_ = false;
    std::vector<int> free_;
    std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_{nullptr, nlopt_destroy};
    std::vector<Scaled> inequalities_;
    std::vector<Scaled> equalities_;
    double objectiveFactor_ = 1;
    bool defined_ = true;
    bool wantedGradients_ = false;
    bool hasPending_ = false;
    Vector pending_;
    int idleSearches_ = 0;
    int accepted_ = 0;
    int plunges_ = 0;
    Proposal result_;
};

class Slsqp final : public Backend {
public:
    std::string_view name() const override { return "slsqp"; }
    Proposal minimise(Subproblem& problem, const Request& request) const override {
        return Session(problem, request).run();
    }
};

} // namespace

const Backend& slsqp() {
    static const Slsqp backend;
    return backend;
}

} // namespace mpcc
