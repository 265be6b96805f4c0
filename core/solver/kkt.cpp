#include "core/solver/kkt.h"

#include "core/algebra/dense.h"

namespace mpcc {
namespace {

/// ‖∇f‖, but near a stationary point of f itself what ∇f grows to a little way off.
double gradientScale(Evaluator& at) {
    const double scale = std::max(at.gradientNorm(Model::f), 1e-2 * at.curvature(Model::f));
    return scale > 0 ? scale : 1;
}

double unitOf(const Subproblem& problem, int row) {
    const double curvature = problem.evaluator().curvature(problem.rows()[row].function);
    return problem.sensitivity(row) + 1e-6 * curvature + 1e-300;
}

/// The features of a smoothed pair have size ε over its steepness, so its slack is measured against that.
double cornerSize(const Subproblem& problem, double steepness) {
    return std::clamp(100 * problem.eps() / steepness, 1e-8, 1.0);
}

Kkt measureFeasibility(Subproblem& problem, const Vector& z, double tolerance) {
    problem.moveTo(z);
    Kkt kkt;
    kkt.multipliers.resize(problem.rows().size());
    if (!problem.evaluator().valuesAreFinite()) return kkt;
    kkt.infeasibility = 0;
    for (int row = 0; row < count(problem.rows()); ++row)
        if (problem.violation(row) > 1e-30)
            kkt.infeasibility = std::max(kkt.infeasibility, problem.violation(row) / unitOf(problem, row));
    kkt.infeasibility = std::min(kkt.infeasibility, 1e300);
    kkt.feasible = kkt.infeasibility <= tolerance;
    return kkt;
}

} // namespace

Kkt fitKkt(Subproblem& problem, const Vector& z) {

    Kkt kkt = measureFeasibility(problem, z, std::max(1e-13, 1e-9 * std::sqrt(cornerSize(problem, 1))));
    Evaluator& at = problem.evaluator();
    const double scale = gradientScale(at);
    if (std::isinf(kkt.infeasibility) || !std::isfinite(scale)) return kkt;

    struct Candidate {
        int row;
        double length;
        double slack;
    };
    std::vector<Candidate> candidates;
    candidates.reserve(problem.rows().size());
    for (int r = 0; r < count(problem.rows()); ++r) {
        const Row& row = problem.rows()[r];
        const double slack = row.isEquality ? 0 : std::max(0.0, -problem.value(r)) / unitOf(problem, r);
        if (slack > 1e-3) continue;
        const double length = problem.gradientNorm(r);
        if (length > 0 && std::isfinite(length))
            candidates.push_back({r, length,
                                  row.function >= problem.model().G(0)
                                      ? slack / cornerSize(problem, std::max(1.0, 1e-2 * length))
                                      : slack});
    }
    const int size = problem.variableCount();
    Matrix gradients(size + 1, count(candidates));
    std::vector<Sign> signs(candidates.size());
    for (int k = 0; k < count(candidates); ++k) {
        problem.addGradient(candidates[k].row, 1 / candidates[k].length, gradients.column(k));
        gradients(size, k) = candidates[k].slack;
        signs[k] = problem.rows()[candidates[k].row].isEquality ? Sign::Free : Sign::NonNegative;
    }
    Vector target(size + 1);
    at.addGradient(Model::f, -1 / scale, target);
    const SignedFit fit = fitWithSigns(gradients, target, signs, 1e-7);
    kkt.stationarity = fit.residualNorm;
    for (int k = 0; k < count(candidates); ++k)
        kkt.multipliers[candidates[k].row] = fit.w[k] * scale / candidates[k].length;
    return kkt;
}

bool holdsFarOut(Subproblem& problem, const Vector& z) {
    problem.moveTo(z);
    for (int row = 0; row < count(problem.rows()); ++row) {
        if (problem.violation(row) <= 1e-8) continue;
        Vector gradient(z.size());
        problem.addGradient(row, 1, gradient);
        double terms = 0;
        for (int j = 0; j < count(z); ++j) terms += std::abs(gradient[j] * z[j]);
        if (!(problem.violation(row) <= 1e-6 * terms)) return false;
    }
    return true;
}

Kkt checkKkt(Subproblem& problem, const Vector& z, Vector multipliers) {
    Kkt kkt = measureFeasibility(problem, z, 1e-8);
    Evaluator& at = problem.evaluator();
    if (std::isinf(kkt.infeasibility)) return kkt;
    const double scale = gradientScale(at);
    Vector gradient(problem.variableCount());
    at.addGradient(Model::f, 1, gradient);
    double slackness = 0;
    for (int row = 0; row < count(multipliers); ++row) {
        if (!problem.rows()[row].isEquality) {
            multipliers[row] = std::max(0.0, multipliers[row]);
            slackness = std::max(slackness, multipliers[row] * -problem.value(row));
        }
        if (multipliers[row] != 0) problem.addGradient(row, multipliers[row], gradient);
    }
    const double error = std::max(maxNorm(gradient) / scale, slackness / std::max(scale, at.sensitivity(Model::f)));
    if (std::isfinite(error)) kkt.stationarity = error;
    kkt.multipliers = std::move(multipliers);
    return kkt;
}

} // namespace mpcc
