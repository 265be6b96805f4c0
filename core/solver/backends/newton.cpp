#include "core/solver/backends/newton.h"

#include "core/algebra/dense.h"
#include "core/solver/backends/tolerances.h"

namespace mpcc {
namespace {

namespace newton = newton_tolerance;

using Operator = std::function<Vector(const Vector&)>;

/// The shortest solution, leaving out flat directions and parts of the right side that are rounding.
Vector solveByEigenvectors(const Operator& hessian, const Vector& rightSide, double noise) {
    const int size = count(rightSide);
    Matrix matrix(size, size);
    for (int k = 0; k < size; ++k) {
        Vector unit(size);
        unit[k] = 1;
        const Vector product = hessian(unit);
        std::copy(product.begin(), product.end(), matrix.column(k).begin());
    }
    const std::vector<Eigenpair> pairs = eigenpairs(matrix);
    const double flat = newton::flat * std::max(std::abs(pairs.front().value), std::abs(pairs.back().value));
    Vector solution(size);
    for (const Eigenpair& pair : pairs) {
        const double along = dot(pair.vector, rightSide);
        const bool tooFar = std::abs(along) < newton::doubtful * noise &&
                            std::abs(along) > newton::longestDoubtfulStep * std::abs(pair.value);
        if (std::abs(pair.value) > flat && std::abs(along) > noise && !tooFar)
            addScaled(solution, along / pair.value, pair.vector);
    }
    return solution;
}

/// Stops at the first direction without clearly positive curvature.
Vector solveByConjugateGradients(const Operator& hessian, Vector residual, double noise) {
    Vector solution(residual.size());
    Vector direction = residual;
    double size = dot(residual, residual);
    const double enough = std::max(square(newton::nearRounding * noise), square(newton::residualShare) * size);
    for (int iteration = 0; iteration < newton::mostConjugateSteps && size > enough; ++iteration) {
        const Vector product = hessian(direction);
        const double step = size / dot(direction, product);
        if (!(step > 0 && step * maxNorm(direction) < 1)) break;
        addScaled(solution, step, direction);
        addScaled(residual, -step, product);
        const double previous = std::exchange(size, dot(residual, residual));
        for (int k = 0; k < count(direction); ++k) direction[k] = residual[k] + size / previous * direction[k];
    }
    return solution;
}

Vector timesUnits(Vector v, const Vector& units) {
    for (int j = 0; j < count(v); ++j) v[j] *= units[j];
    return v;
}

/// In units. Empty when there is no step to be had.
Vector newtonStep(const Subproblem& problem, const std::vector<int>& rows, bool onlyProject) {
    SparseColumns gradients;
    Vector factors(rows.size());
    Vector products(rows.size());
    for (int k = 0; k < count(rows); ++k) {
        const double length = problem.slopeInUnits(rows[k]);
        if (!std::isfinite(length)) return {};
        factors[k] = std::isnormal(length) ? 1 / length : 0;
        products[k] = -problem.value(rows[k]) * factors[k];
        problem.addColumnInUnits(rows[k], factors[k], gradients);
    }
    const SparseQr qr(problem.variableCount(), gradients, newton::dependent);
    if (!qr.isComplete()) return {};
    Vector step = qr.withProducts(products);
    if (onlyProject || qr.freeRows().empty()) return step;

    Vector downhill(step.size());
    problem.evaluator().addGradient(Model::f, -1, downhill);
    for (const int row : rows) // a variable on its bound cannot move, however steep f is there
        if (problem.rows()[row].isBound)
            downhill[problem.model().simpleForm(problem.rows()[row].function).variable] = 0;
    if (!allFinite(downhill)) return {};
    downhill = timesUnits(std::move(downhill), problem.units());
    Vector rotated = downhill;
    qr.rotate(rotated);
    const Vector fitted = qr.coefficients(rotated);
    Vector multipliers(problem.rows().size());
    for (int k = 0; k < count(rows); ++k) multipliers[rows[k]] = fitted[k] * factors[k];
    const Vector weights = problem.functionWeights(multipliers);
    const double noise = newton::rounding * (norm(downhill) + maxNorm(fitted));

    const auto timesHessian = [&](Vector v) {
        return timesUnits(problem.hessianProduct(multipliers, weights, timesUnits(std::move(v), problem.units())),
                          problem.units());
    };
    addScaled(downhill, -1, timesHessian(step));
    const Vector reduced = qr.toFreeCoordinates(std::move(downhill));
    const Operator hessian = [&](const Vector& v) {
        return qr.toFreeCoordinates(timesHessian(qr.fromFreeCoordinates(v)));
    };
    addScaled(step, 1,
              qr.fromFreeCoordinates(count(reduced) <= newton::mostEigenvectors
                                         ? solveByEigenvectors(hessian, reduced, noise)
                                         : solveByConjugateGradients(hessian, reduced, noise)));
    return step;
}

/// Each coordinate counts against its unit, or against its size where that is larger.
double relativeStep(const Vector& from, const Vector& to, const Vector& units) {
    double largest = 0;
    for (int j = 0; j < count(from); ++j)
        largest = std::max(largest, std::abs(to[j] - from[j]) / std::max(units[j], std::abs(from[j])));
    return largest;
}

/// A hair beyond a bound, a function may have no value.
void landOnBounds(const Subproblem& problem, const std::vector<int>& rows, Vector& z) {
    for (const int row : rows) {
        if (!problem.rows()[row].isBound) continue;
        const int j = problem.model().simpleForm(problem.rows()[row].function).variable;
        for (const double bound : {problem.lower()[j], problem.upper()[j]})
            if (std::abs(z[j] - bound) < newton::lastDigits * std::max(problem.units()[j], std::abs(z[j])))
                z[j] = bound;
    }
}

} // namespace

NewtonResult solveByNewton(Subproblem& problem, const std::vector<int>& activeRows, const Vector& start,
                           const NewtonOptions& options) {
    NewtonResult result;
    Vector z = start;
    double previous = infinity;
    problem.moveTo(z);
    for (int iteration = 0; iteration < options.steps && !result.converged && !options.stop.requested(); ++iteration) {
        Vector step = newtonStep(problem, activeRows, options.onlyProject);
        if (step.empty() || !allFinite(step)) break;
        const double length = maxNorm(step);
        Vector next = timesUnits(std::move(step), problem.units());
        addScaled(next, 1, z);
        landOnBounds(problem, activeRows, next);
        const double size = relativeStep(z, next, problem.units());
        // Done when rounding takes over, or when quadratic convergence leaves nothing for another step.
        const bool isNoise =
            size == 0 || ((length < newton::noiseStep || size < newton::lastDigits) && size >= previous);
        const bool isQuadratic = iteration > 0 && size < newton::quadratic * previous;
        result.converged =
            isNoise || size < newton::rounding || (isQuadratic && size * square(size / previous) < newton::unseenStep);
        if (isNoise) break;
        problem.moveTo(next);
        if (relativeStep(start, next, problem.units()) > options.radius || !problem.evaluator().valuesAreFinite()) {
            result.converged = false;
            break;
        }
        z = next;
        result.path.push_back(std::move(next));
        previous = size;
    }
    return result;
}

std::vector<int> rowsInUse(const Subproblem& problem, const Vector& multipliers) {
    std::vector<int> rows;
    rows.reserve(multipliers.size());
    for (int row = 0; row < count(multipliers); ++row)
        if (multipliers[row] != 0 || problem.rows()[row].isEquality) rows.push_back(row);
    return rows;
}

} // namespace mpcc
