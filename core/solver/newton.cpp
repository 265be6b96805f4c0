#include "core/solver/newton.h"

#include "core/algebra/dense.h"

namespace mpcc {
namespace {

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
    const double flat = 1e-14 * std::max(std::abs(pairs.front().value), std::abs(pairs.back().value));
    Vector solution(size);
    for (const Eigenpair& pair : pairs) {
        const double along = dot(pair.vector, rightSide);
        const bool tooFar = std::abs(along) < 1e4 * noise && std::abs(along) > 1e-6 * std::abs(pair.value);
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
    const double enough = std::max(square(100 * noise), 1e-16 * size);
    for (int iteration = 0; iteration < 300 && size > enough; ++iteration) {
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

/// Empty when there is no step to be had.
Vector newtonStep(const Subproblem& problem, const std::vector<int>& rows, bool onlyProject) {
    SparseColumns gradients;
    Vector factors(rows.size());
    Vector products(rows.size());
    for (int k = 0; k < count(rows); ++k) {
        const double length = problem.gradientNorm(rows[k]);
        if (!std::isfinite(length)) return {};
        factors[k] = length > 1e-300 ? 1 / length : 0;
        products[k] = -problem.value(rows[k]) * factors[k];
        problem.addColumn(rows[k], factors[k], gradients);
    }
    const SparseQr qr(problem.variableCount(), gradients, 1e-10);
    if (!qr.isComplete()) return {};
    Vector step = qr.withProducts(products);
    if (onlyProject || qr.freeRows().empty()) return step;

    Vector downhill(step.size());
    problem.evaluator().addGradient(Model::f, -1, downhill);
    for (const int row : rows) // a variable on its bound cannot move, however steep f is there
        if (problem.rows()[row].isBound)
            downhill[problem.model().simpleForm(problem.rows()[row].function).variable] = 0;
    if (!allFinite(downhill)) return {};
    Vector rotated = downhill;
    qr.rotate(rotated);
    const Vector fitted = qr.coefficients(rotated);
    Vector multipliers(problem.rows().size());
    for (int k = 0; k < count(rows); ++k) multipliers[rows[k]] = fitted[k] * factors[k];
    const Vector weights = problem.functionWeights(multipliers);
    const double noise = 1e-15 * (norm(downhill) + maxNorm(fitted));

    addScaled(downhill, -1, problem.hessianProduct(multipliers, weights, step));
    const Vector reduced = qr.toFreeCoordinates(downhill);
    const Operator hessian = [&](const Vector& v) {
        return qr.toFreeCoordinates(problem.hessianProduct(multipliers, weights, qr.fromFreeCoordinates(v)));
    };
    addScaled(step, 1,
              qr.fromFreeCoordinates(reduced.size() <= 60 ? solveByEigenvectors(hessian, reduced, noise)
                                                          : solveByConjugateGradients(hessian, reduced, noise)));
    return step;
}

} // namespace

NewtonResult solveByNewton(Subproblem& problem, const std::vector<int>& activeRows, const Vector& start,
                           const NewtonOptions& options) {
    NewtonResult result;
    Vector z = start;
    double previous = infinity;
    problem.moveTo(z);
    for (int iteration = 0; iteration < options.steps && !result.converged && !options.stop.requested(); ++iteration) {
        const Vector step = newtonStep(problem, activeRows, options.onlyProject);
        if (step.empty() || !allFinite(step)) break;
        Vector next = z;
        addScaled(next, 1, step);
        // Land exactly on active bounds: a hair beyond one, a function may have no value.
        for (const int row : activeRows) {
            if (!problem.rows()[row].isBound) continue;
            const int j = problem.model().simpleForm(problem.rows()[row].function).variable;
            for (const double bound : {problem.lower()[j], problem.upper()[j]})
                if (std::abs(next[j] - bound) < 1e-13 * std::max(1.0, std::abs(next[j]))) next[j] = bound;
        }
        const double size = relativeDistance(z, next);
        // Done when rounding takes over, or when quadratic convergence leaves nothing for another step.
        const bool isNoise = size == 0 || (size < 1e-9 && size >= previous);
        result.converged = isNoise || size < 1e-15 ||
                           (iteration > 0 && size < 1e-3 * previous && size * square(size / previous) < 1e-16);
        if (isNoise) break;
        problem.moveTo(next);
        if (relativeDistance(start, next) > options.radius || !problem.evaluator().valuesAreFinite()) {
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
    for (int row = 0; row < count(multipliers); ++row)
        if (multipliers[row] != 0 || problem.rows()[row].isEquality) rows.push_back(row);
    return rows;
}

} // namespace mpcc
