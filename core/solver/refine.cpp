#include "core/solver/refine.h"

#include "core/solver/newton.h"
#include "core/stationarity/activity.h"
#include "core/stationarity/tolerances.h"

namespace mpcc {
namespace {

using namespace threshold;

class Refiner {
public:
    Refiner(Evaluator& evaluator, const Vector& z) : at_(evaluator), z_(z), problem_(branchAt(evaluator, z)) {}

    std::vector<int> rowsWithin(double reach, bool isRelative = false) {
        problem_.moveTo(z_);
        std::vector<int> rows;
        for (int row = 0; row < count(problem_.rows()); ++row)
            if (problem_.rows()[row].isEquality ||
                distanceOutside(row) >= -reach * (isRelative ? sizeOfVariables(row) : 1))
                rows.push_back(row);
        return rows;
    }

    /// Newton's method on the rows, joined by any others that it runs into. Nothing unless it ends feasible.
    std::optional<Vector> solve(std::vector<int> rows, const NewtonOptions& options) {
        for (int round = 0; round < activeSetRounds; ++round) {
            const NewtonResult newton = solveByNewton(problem_, rows, z_, options);
            if (!newton.converged && !options.onlyProject && count(newton.path) < options.steps) return std::nullopt;
            Vector z = newton.path.empty() ? z_ : newton.path.back();
            problem_.moveTo(z);
            if (relativeViolation(at_) <= reachedDistance) return z;
            const std::size_t before = rows.size();
            for (int row = 0; row < count(problem_.rows()); ++row)
                if (distanceOutside(row) > reachedDistance && std::find(rows.begin(), rows.end(), row) == rows.end())
                    rows.push_back(row);
            if (rows.size() == before) break;
        }
        return std::nullopt;
    }

private:
    static Subproblem branchAt(Evaluator& evaluator, const Vector& z) {
        evaluator.moveTo(z);
        return Subproblem::onBranch(evaluator, nearestBranch(evaluator));
    }

    /// max(1, |zᵢ|) for the variables that weigh most in the row.
    double sizeOfVariables(int row) const {
        const int function = problem_.rows()[row].function;
        return std::fmax(1.0, at_.sensitivity(function) / at_.gradientNorm(function));
    }

    double distanceOutside(int row) {
        return problem_.rows()[row].sign * relativeValue(at_, problem_.rows()[row].function, usualTolerance);
    }

    Evaluator& at_;
    const Vector& z_;
    Subproblem problem_;
};

/// Writes 0 for what is zero up to rounding, where that does no harm.
Vector withoutDust(Evaluator& at, const Vector& z) {
    Vector clean = z;
    for (double& value : clean)
        if (std::abs(value) < coordinateDust) value = 0;
    if (clean == z) return clean;
    at.moveTo(z);
    const double before = at.maxViolation();
    at.moveTo(clean);
    return at.valuesAreFinite() && at.maxViolation() <= before + reachedDistance ? clean : z;
}

} // namespace

Vector refineLimit(Evaluator& evaluator, const Vector& z, const Stop& stop) {
    evaluator.moveTo(z);
    const double violation = relativeViolation(evaluator);
    const double relative = violation / std::max(1.0, maxNorm(z));
    if (!(relative < hopelessViolation)) return z;
    const double radius = std::max(leastRadius, radiusPerViolation * relative);
    const int steps = count(z) <= mostVariablesForPatience ? patientSteps : hurriedSteps;
    NewtonOptions options{.steps = steps, .radius = radius, .stop = stop};
    Refiner refiner(evaluator, z);
    const double firstReach = std::max(reachPerViolation * violation, leastReach);
    const std::vector<int> surelyActive = refiner.rowsWithin(firstReach);
    if (const auto limit = refiner.solve(surelyActive, options)) return withoutDust(evaluator, *limit);

    options.onlyProject = true;
    const Vector projected = refiner.solve(surelyActive, options).value_or(z);
    options.onlyProject = false;
    evaluator.moveTo(projected);
    const double acceptable = evaluator.value(Model::f) + leastReach * evaluator.gradientNorm(Model::f) +
                              roundingMargin * evaluator.rounding(Model::f);
    std::vector<int> tried = surelyActive;
    for (const double reach : {widerReach * firstReach, square(widerReach) * firstReach}) {
        const std::vector<int> rows = refiner.rowsWithin(std::min(reach, radius));
        if (rows == std::exchange(tried, rows)) continue;
        const auto limit = refiner.solve(rows, options);
        if (limit && evaluator.value(Model::f) <= acceptable) return withoutDust(evaluator, *limit);
    }
    return withoutDust(evaluator, projected);
}

std::optional<Vector> snapToFeasible(Evaluator& evaluator, const Vector& z, double reach) {
    Refiner refiner(evaluator, z);
    const auto snapped = refiner.solve(refiner.rowsWithin(reach, true),
                                       {.steps = patientSteps, .radius = infinity, .onlyProject = true});
    return snapped ? std::optional(withoutDust(evaluator, *snapped)) : std::nullopt;
}

} // namespace mpcc
