#include "core/solver/evidence.h"

#include "core/solver/backend.h"
#include "core/solver/newton.h"
#include "core/solver/tolerances.h"
#include "core/stationarity/activity.h"

namespace mpcc {
namespace {

double termsOf(const Evaluator& at, int function) {
    const auto pattern = at.model().pattern(function);
    double terms = 0;
    for (int k = 0; k < count(pattern); ++k)
        if (const double term = std::abs(at.gradient(function)[k] * at.point()[pattern[k]]); std::isfinite(term))
            terms += term;
    return terms;
}

bool isBroken(const Subproblem& problem, int row, double tolerance) {
    const double violation = problem.violation(row);
    return violation > tolerance &&
           violation > tolerances::rowRounding * termsOf(problem.evaluator(), problem.rows()[row].function);
}

Vector along(Vector from, double step, const Vector& direction) {
    addScaled(from, step, direction);
    return from;
}

Vector between(const Vector& from, const Vector& to) {
    return along(to, -1, from);
}

/// Follows f over feasible points whose distance from something grows, or shrinks, by large factors.
class Fall {
public:
    Fall(Evaluator& at, double tolerance) : at_(at), tolerance_(tolerance) {}

    /// `noise` is what rounding can do to f at z. A step that it hides counts neither for nor against.
    void add(const Vector& z, double distance, double noise) {
        at_.moveTo(z);
        const double value = at_.value(Model::f);
        if (distance_ > 0) {
            const double span = std::abs(std::log(distance / distance_));
            const double gain = value_ - value;
            const double expected = tolerances::sustainedGain * rate_ * span;
            const bool falls = gain > noise && gain >= expected;
            if (!falls && gain + noise >= expected && std::isfinite(noise)) return;
            gains_ = falls ? gains_ + 1 : 0;
            rate_ = falls && span > 0 ? gain / span : 0;
        }
        value_ = value;
        distance_ = distance;
        if (witness_.empty() || at_.maxViolation() < tolerance_) witness_ = z;
    }

    void breakOff() { gains_ = 0; }
    bool isBottomless() const { return value_ < tolerances::bottomless; }
    std::optional<Vector> witness() const {
        return gains_ >= tolerances::fewestGains || isBottomless() ? std::optional(witness_) : std::nullopt;
    }

private:
    Evaluator& at_;
    double tolerance_;
    Vector witness_;
    double value_ = 0;
    double distance_ = 0;
    double rate_ = 0; // the last gain, for a factor of e in the distance
    int gains_ = 0;
};

std::optional<Vector> fallThrough(Subproblem& branch, const Vector& anchor, const std::vector<Vector>& points,
                                  double tolerance, const Stop& stop) {
    Evaluator& at = branch.evaluator();
    Fall fall(at, tolerance);
    for (const Vector& point : points) {
        const auto z = project(branch, point, tolerance, stop);
        if (!z) {
            fall.breakOff();
            continue;
        }
        branch.moveTo(*z);
        const double bought = tolerances::violationPrice * branch.largestViolation() * at.gradientNorm(Model::f);
        const double noise = bought + tolerances::valueRounding * termsOf(at, Model::f) + at.rounding(Model::f);
        fall.add(*z, maxNorm(between(anchor, point)), noise);
        if (fall.isBottomless()) break;
    }
    return fall.witness();
}

} // namespace

Branch branchAt(Evaluator& at, const Vector& z) {
    at.moveTo(z);
    return nearestBranch(at);
}

bool holds(Subproblem& problem, const Vector& z, double tolerance) {
    problem.moveTo(z);
    if (!problem.evaluator().valuesAreFinite()) return false;
    for (int row = 0; row < count(problem.rows()); ++row)
        if (isBroken(problem, row, tolerance)) return false;
    return true;
}

std::optional<Vector> project(Subproblem& problem, const Vector& z, double tolerance, const Stop& stop) {
    Vector point = problem.clamped(z);
    std::vector<int> rows;
    for (int round = 0; !holds(problem, point, tolerance); ++round) {
        if (round == tolerances::projectionRounds || !problem.evaluator().valuesAreFinite()) return std::nullopt;
        for (int row = 0; row < count(problem.rows()); ++row)
            if ((problem.rows()[row].isEquality || isBroken(problem, row, tolerance)) &&
                std::ranges::count(rows, row) == 0)
                rows.push_back(row);
        NewtonResult newton =
            solveByNewton(problem, rows, point, {.radius = infinity, .onlyProject = true, .stop = stop});
        if (newton.path.empty()) return std::nullopt;
        point = std::move(newton.path.back());
        // Rounding leaves a variable beside its bound, where a large factor could make up for it.
        if (Vector clamped = problem.clamped(point); relativeDistance(point, clamped) < tolerances::clearViolation)
            point = std::move(clamped);
    }
    return point;
}

std::optional<Vector> fallToInfinity(Subproblem& branch, const Vector& anchor, const std::vector<Vector>& path,
                                     bool ranOff, double tolerance, const Stop& stop) {
    const Vector direction = between(anchor, path.back());
    const double length = maxNorm(direction);
    if (!(length > 0) || !std::isfinite(length)) return std::nullopt;
    std::vector<Vector> points;
    double reach = reachOf(anchor);
    // The ray goes on past the last iterate: up to there, f may fall only because that iterate improved a bounded term.
    while (reach < tolerances::witnessSpacing * std::max(divergence, tolerances::witnessSpacing * length)) {
        points.push_back(along(anchor, reach / length, direction));
        reach *= tolerances::witnessSpacing;
    }
    if (auto witness = fallThrough(branch, anchor, points, tolerance, stop)) return witness;

    // A curved way down leaves every ray, so the iterates themselves must have run off.
    if (!ranOff) return std::nullopt;
    points.clear();
    double next = reachOf(anchor);
    for (const Vector& z : path) {
        const double distance = maxNorm(between(anchor, z));
        if (distance < next && &z != &path.back()) continue;
        points.push_back(z);
        next = tolerances::witnessSpacing * distance;
    }
    return fallThrough(branch, anchor, points, tolerance, stop);
}

std::optional<Vector> fallIntoPole(Subproblem& branch, const Vector& z, double tolerance) {
    Evaluator& at = branch.evaluator();
    at.moveTo(z);
    Vector down(z.size());
    at.addGradient(Model::f, -1 / at.gradientNorm(Model::f), down);
    if (!std::isfinite(norm(down))) return std::nullopt;
    const auto pointAt = [&](double step) { return branch.clamped(along(z, step, down)); };
    const auto isDefinedAt = [&](double step) {
        at.moveTo(pointAt(step));
        return std::isfinite(at.value(Model::f));
    };
    const double reach = tolerances::poleReach * reachOf(z);
    double inside = 0;
    double outside = reach;
    if (isDefinedAt(outside)) return std::nullopt;
    for (int halving = 0; halving < tolerances::bisections; ++halving) {
        const double middle = (inside + outside) / 2;
        (isDefinedAt(middle) ? inside : outside) = middle;
    }
    Fall fall(at, tolerance);
    for (int step = 0; step <= tolerances::fewestGains + 1; ++step) {
        const double distance = reach / std::pow(tolerances::witnessSpacing, step);
        const Vector point = pointAt(outside - distance);
        if (!holds(branch, point, 0)) return std::nullopt;
        fall.add(point, distance, tolerances::valueRounding * std::abs(branch.objective()));
    }
    return fall.witness();
}

} // namespace mpcc
