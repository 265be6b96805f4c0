// NLopt 2.7's SLSQP, behind guards for what it does not guard against itself.
#include "core/solver/backend.h"
#include "core/solver/units.h"

#include <nlopt.h>

namespace mpcc {
namespace {

/// A factor that brings a size into [low, high].
double scaleInto(double size, double low, double high) {
    return size > 0 && std::isfinite(size) ? std::clamp(size, low, high) / size : 1;
}

class Session {
public:
    Session(Subproblem& problem, const Request& request)
        : problem_(problem), request_(request), size_(problem.variableCount()), dense_(size_) {}

    Proposal run() {
        // NLopt refuses a start outside the bounds, and loops on one without a value.
        z_ = problem_.clamped(request_.start);
        for (double margin = 1e-6; margin < 1 && !isDefined(z_); margin *= 100)
            z_ = problem_.clamped(request_.start, margin);
        if (!isDefined(z_)) return {};
        if (z_ != request_.start) result_.path.push_back(z_);
        units_ = unitsAt(problem_.evaluator());
        isRescaled_ = std::any_of(units_.begin(), units_.end(), [](double unit) { return unit != 1; });

        // SLSQP fails on a variable whose bounds are equal, so it sees only the others.
        Vector x;
        Vector lower;
        Vector upper;
        for (int j = 0; j < size_; ++j) {
            if (problem_.lower()[j] == problem_.upper()[j]) continue;
            free_.push_back(j);
            x.push_back(z_[j] / units_[j]);
            lower.push_back(problem_.lower()[j] / units_[j]);
            upper.push_back(problem_.upper()[j] / units_[j]);
        }
        if (free_.empty()) return std::move(result_);
        chooseRows(z_);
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
        const Vector tolerances(std::max(inequalities_.size(), equalities_.size()), 1e-10);
        nlopt_add_inequality_mconstraint(optimiser, count(inequalities_), constraints<false>, this, tolerances.data());
        nlopt_add_equality_mconstraint(optimiser, count(equalities_), constraints<true>, this, tolerances.data());
        nlopt_set_maxeval(optimiser, 400 + 20 * size_);
        double ignored = 0;
        nlopt_optimize(optimiser, x.data(), &ignored);

        // NLopt hands back the best point that it evaluated, not the last iterate; the path ends with the latter.
        accept();
        return std::move(result_);
    }

private:
    struct Scaled {
        int row;
        double factor;
    };

    bool isDefined(const Vector& z) {
        problem_.moveTo(z);
        return problem_.evaluator().valuesAreFinite();
    }

    /// NLopt refuses more equalities than variables, and stops early on dependent ones, so it gets a basis.
    std::vector<char> independentEqualities(const Vector& z) {
        std::vector<char> keep(problem_.rows().size(), 1);
        std::vector<int> rows;
        for (int r = 0; r < count(keep); ++r)
            if (problem_.rows()[r].isEquality && !problem_.rows()[r].isBound) rows.push_back(r);
        if (rows.empty() || request_.leastViolation ||
            (request_.variant == 0 && count(rows) < size_ && count(free_) == size_))
            return keep;
        Random random(7); // a nearby point shows the rank that the equalities have in general
        Vector nearby = z;
        for (double& value : nearby) value += random.uniform(1e-4, 1e-3) * std::max(1.0, std::abs(value));
        if (!isDefined(nearby) || !problem_.evaluator().gradientsAreFinite()) problem_.moveTo(z);
        for (const int r : problem_.dependentRows(rows)) keep[r] = 0;
        problem_.moveTo(z);
        return keep;
    }

    template <class Add>
    double lengthInUnits(const Add& add) {
        Vector gradient(free_.size());
        fillGradient(gradient.data(), add);
        return norm(gradient);
    }

    void chooseRows(const Vector& z) {
        const std::vector<char> keep = independentEqualities(z);
        inequalities_.reserve(keep.size());
        for (int r = 0; r < count(keep); ++r) {
            const Row& row = problem_.rows()[r];
            if (row.isBound || keep[r] == 0) continue;
            const double size = isRescaled_
                                    ? lengthInUnits([&] { problem_.addGradient(r, 1, dense_); })
                                    : std::max(problem_.gradientNorm(r), problem_.evaluator().curvature(row.function));
            const double factor = scaleInto(size, 1e-2, 1e2);
            (row.isEquality && !request_.leastViolation ? equalities_ : inequalities_).push_back({r, factor});
            if (row.isEquality && request_.leastViolation) inequalities_.push_back({r, -factor});
        }
        // The first step is −∇f, so an objective that is too steep or too flat fails at once.
        Evaluator& at = problem_.evaluator();
        const double slope = isRescaled_ ? lengthInUnits([&] { at.addGradient(Model::f, 1, dense_); })
                                         : std::max(at.gradientNorm(Model::f), 1e-2 * at.curvature(Model::f));
        const double reach = std::max(1.0, maxNorm(z));
        const int variant = request_.variant % 3;
        objectiveFactor_ = variant == 0   ? scaleInto(slope, 1e-2, 10 * reach)
                           : variant == 1 ? scaleInto(slope, reach, reach)
                                          : scaleInto(slope, 1e-2, 1e-2);
    }

    /// Takes the pending point as an iterate, and stops once the iterates stand still.
    void accept() {
        if (pending_.empty()) return;
        const double moved = relativeDistance(result_.path.empty() ? request_.start : result_.path.back(), pending_);
        if (moved > 0) result_.path.push_back(std::move(pending_));
        pending_.clear();
        if (++accepted_ > 1 &&
            moved < (request_.variant == 0 && !request_.leastViolation && !isRescaled_ ? 1e-8 : 1e-14))
            nlopt_force_stop(optimiser_.get());
    }

    /// SLSQP asks for gradients at each iterate and at the first trial of each line search. So a point is an iterate
    /// when the next call wants gradients too.
    void observe(std::span<const double> z, bool wantsGradients) {
        if (wantsGradients) accept();
        pending_.clear();
        problem_.moveTo(z);
        defined_ = problem_.evaluator().valuesAreFinite();
        if (wantsGradients && defined_) pending_.assign(z.begin(), z.end());
        const bool isLost = std::any_of(z.begin(), z.end(), [](double value) { return std::isnan(value); });
        if (!result_.path.empty() && maxNorm(result_.path.back()) > divergence) result_.diverged = true;
        if (problem_.objective() == -infinity && std::isfinite(problem_.evaluator().maxViolation()) && ++plunges_ > 30)
            result_.diverged = true;
        // NLopt clears force_stop when it begins, so the caller's flag is polled here.
        if (isLost || result_.diverged || request_.stop.requested()) nlopt_force_stop(optimiser_.get());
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
        problem_.moveTo(problem_.clamped(z_, 1e-8));
        fill();
        problem_.moveTo(z_);
        std::transform(gradient, gradient + free_.size(), gradient, usableSlope);
    }

    static double objective(unsigned width, const double* x, double* gradient, void* data) {
        Session& self = *static_cast<Session*>(data);
        for (int k = 0; k < count(self.free_); ++k) self.z_[self.free_[k]] = x[k] * self.units_[self.free_[k]];
        if (self.isRescaled_) self.z_ = self.problem_.clamped(self.z_); // which rounding may have left
        self.observe(self.z_, gradient != nullptr);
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
    bool isRescaled_ = false;
    std::vector<int> free_;
    std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_{nullptr, nlopt_destroy};
    std::vector<Scaled> inequalities_;
    std::vector<Scaled> equalities_;
    double objectiveFactor_ = 1;
    bool defined_ = true;
    Vector pending_;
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
