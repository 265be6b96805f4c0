#include "core/solver/refine.h"

#include "core/solver/newton.h"
#include "core/stationarity/activity.h"

namespace mpcc {
namespace {

constexpr double exact = 1e-11;

class Refiner {
public:
    Refiner(Evaluator& evaluator, const Vector& z) : at_(evaluator), z_(z), problem_(branchAt(evaluator, z)) {}

    std::vector<int> rowsWithin(double reach) {
        problem_.moveTo(z_);
        std::vector<int> rows;
        for (int row = 0; row < count(problem_.rows()); ++row)
            if (problem_.rows()[row].isEquality || distanceOutside(row) >= -reach) rows.push_back(row);
        return rows;
    }

    /// Newton's method on the rows, joined by any others that it runs into. Nothing unless it ends feasible.
    std::optional<Vector> solve(std::vector<int> rows, const NewtonOptions& options) {
        for (int round = 0; round < 4; ++round) {
            const NewtonResult newton = solveByNewton(problem_, rows, z_, options);
            if (!newton.converged && !options.onlyProject && count(newton.path) < options.steps) return std::nullopt;
            Vector z = newton.path.empty() ? z_ : newton.path.back();
            problem_.moveTo(z);
            if (relativeViolation(at_) <= exact) return z;
            const std::size_t before = rows.size();
            for (int row = 0; row < count(problem_.rows()); ++row)
                if (distanceOutside(row) > exact && std::find(rows.begin(), rows.end(), row) == rows.end())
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

    double distanceOutside(int row) {
        return problem_.rows()[row].sign * relativeValue(at_, problem_.rows()[row].function, 1e-6);
    }

    Evaluator& at_;
    const Vector& z_;
    Subproblem problem_;
};

/// Writes 0 for what is zero up to rounding, where that does no harm.
Vector withoutDust(Evaluator& at, const Vector& z) {
    Vector clean = z;
    for (double& value : clean)
        if (std::abs(value) < 1e-13) value = 0;
    if (clean == z) return clean;
    at.moveTo(z);
    const double before = at.maxViolation();
    at.moveTo(clean);
    return at.valuesAreFinite() && at.maxViolation() <= before + 1e-12 ? clean : z;
}

} // namespace

Vector refineLimit(Evaluator& evaluator, const Vector& z, const Stop& stop) {
    evaluator.moveTo(z);
    const double violation = relativeViolation(evaluator);
    if (!(violation < 0.5)) return z;
    const bool isSmall = z.size() <= 100;
    const double radius = std::max(0.02, 100 * violation);
    // Degenerate constraints converge slowly, as (x − y)² ≤ 0 does, and need many steps.
    NewtonOptions options{.steps = isSmall ? 80 : 6, .radius = radius, .stop = stop};
    Refiner refiner(evaluator, z);
    const double firstReach = std::max(10 * violation, 1e-8);
    const std::vector<int> surelyActive = refiner.rowsWithin(firstReach);
    if (const auto limit = refiner.solve(surelyActive, options)) return withoutDust(evaluator, *limit);

    options.onlyProject = true;
    const Vector projected = refiner.solve(surelyActive, options).value_or(z);
    options.onlyProject = false;
    evaluator.moveTo(projected);
    const double acceptable = evaluator.value(Model::f) + 1e-8 * evaluator.sensitivity(Model::f);
    std::vector<int> tried = surelyActive;
    for (const double reach : {100 * firstReach, 1e4 * firstReach}) {
        const std::vector<int> rows = refiner.rowsWithin(std::min(reach, radius));
        if (rows == std::exchange(tried, rows)) continue;
        const auto limit = refiner.solve(rows, options);
        if (limit && evaluator.value(Model::f) <= acceptable) return withoutDust(evaluator, *limit);
    }
    return withoutDust(evaluator, projected);
}

std::optional<Vector> snapToFeasible(Evaluator& evaluator, const Vector& z, double reach) {
    Refiner refiner(evaluator, z);
    const auto snapped =
        refiner.solve(refiner.rowsWithin(reach), {.steps = 80, .radius = infinity, .onlyProject = true});
    return snapped ? std::optional(withoutDust(evaluator, *snapped)) : std::nullopt;
}

} // namespace mpcc
