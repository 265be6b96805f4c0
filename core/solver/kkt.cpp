#include "core/solver/kkt.h"

#include "core/algebra/dense.h"

namespace mpcc {
namespace {

namespace tol = kkt_tolerance;

/// Whether a variable is so near the edge of the domain that its derivatives say nothing about a little way off.
bool isAtAnEdge(const Subproblem& problem, int j) {
    const std::vector<DomainEdge>& edges = problem.model().domainEdges();
    return std::any_of(edges.begin(), edges.end(), [&](const DomainEdge& edge) {
        return edge.variable == j &&
               std::abs(problem.evaluator().point()[j] - edge.at) < tol::slopeReach * problem.units()[j];
    });
}

/// Calls visit(i, j, the size of ∂²/∂zᵢ∂zⱼ in units) for a function's lower triangle.
template <class Visit>
void forEachSecondDerivative(const Subproblem& problem, int function, const Visit& visit) {
    if (problem.model().isAffine(function)) return;
    const SecondDerivatives& second = problem.model().secondDerivatives();
    const Vector& values = problem.evaluator().hessians();
    for (int k = second.begin[function]; k < second.begin[function + 1]; ++k) {
        const auto [i, j] = second.entries[k];
        if (std::isfinite(values[k]) && !isAtAnEdge(problem, i) && !isAtAnEdge(problem, j))
            visit(i, j, std::abs(values[k]) * problem.units()[i] * problem.units()[j]);
    }
}

/// Beside a pole the curvature of f is huge and lasts no way at all. This is what is left of it a little way uphill.
double lastingCurvature(const Subproblem& problem, double slope) {
    Vector uphill(problem.variableCount());
    problem.evaluator().addGradient(Model::f, tol::slopeReach / slope, uphill);
    for (int j = 0; j < count(uphill); ++j)
        uphill[j] = problem.evaluator().point()[j] + uphill[j] * square(problem.units()[j]);
    Evaluator there(problem.model());
    there.moveTo(uphill);
    return there.valuesAreFinite() ? Subproblem(there, {}).functionCurvature(Model::f) : infinity;
}

/// ‖∇f‖, kept within what the curvature of f adds to it a little way off and a long way off, and above rounding.
double gradientScale(const Subproblem& problem) {
    const Vector& z = problem.evaluator().point();
    const double slope = problem.functionSlope(Model::f);
    double curvature = 0;
    double terms = slope;
    forEachSecondDerivative(problem, Model::f, [&](int i, int j, double size) {
        curvature = std::max(curvature, size);
        terms =
            std::max(terms, size * std::max(std::abs(z[i]) / problem.units()[i], std::abs(z[j]) / problem.units()[j]));
    });
    if (curvature == 0) return slope == 0 ? 1 : slope;
    if (problem.model().mayHaveKinks() && slope > 0 && slope < tol::slopeReach * curvature)
        curvature = std::min(curvature, lastingCurvature(problem, slope));
    const double scale =
        std::clamp(slope, tol::slopeReach * curvature, tol::farthestSlopeReach * std::max(1.0, curvature));
    return std::max(scale, tol::slopeRounding / tol::stationary * terms);
}

/// How far, in units, the point is from where the row is zero, leaving out what rounding explains.
double distanceToRow(const Subproblem& problem, int row) {
    const double value = std::abs(problem.value(row));
    const double excess = value <= tol::dust ? 0 : value - tol::valueRounding * problem.sizeOfTerms(row);
    if (excess <= 0) return 0;
    const double slope = problem.slopeInUnits(row);
    if (!std::isfinite(slope)) return excess;
    const double rate = slope + tol::rowReach * problem.functionCurvature(problem.rows()[row].function);
    return std::min(excess / rate, std::numeric_limits<double>::max());
}

/// Beside a root or a pole a slope is huge and lasts no way at all, so it is put to the test.
bool aStepMends(Subproblem& problem, const Vector& z, int row) {
    const double value = problem.value(row);
    Vector moved(z.size());
    problem.addGradient(row, -value / square(problem.slopeInUnits(row)), moved);
    for (int j = 0; j < count(z); ++j) moved[j] = z[j] + moved[j] * square(problem.units()[j]);
    problem.moveTo(moved);
    const bool mends = std::abs(problem.value(row)) <= tol::leftByAStep * std::abs(value);
    problem.moveTo(z);
    return mends;
}

/// The features of a smoothed pair have size ε over its steepness, so its slack is measured against that.
double cornerSize(const Subproblem& problem, double steepness) {
    return std::clamp(tol::cornerPerEps * problem.eps() / steepness, tol::smallestCorner, 1.0);
}

Kkt measureFeasibility(Subproblem& problem, const Vector& z, double tolerance) {
    problem.moveTo(z);
    Kkt kkt;
    kkt.multipliers.resize(problem.rows().size());
    if (!problem.evaluator().valuesAreFinite()) return kkt;
    kkt.infeasibility = 0;
    for (int row = 0; row < count(problem.rows()); ++row) {
        const double violation = problem.violation(row);
        if (violation == 0) continue;
        double distance = distanceToRow(problem, row);
        const bool restsOnSlope = distance > 0 && distance <= tolerance && violation > tolerance;
        if (restsOnSlope && problem.model().mayHaveKinks() && !aStepMends(problem, z, row)) distance = violation;
        kkt.infeasibility = std::max(kkt.infeasibility, distance);
    }
    kkt.feasible = kkt.infeasibility <= tolerance;
    return kkt;
}

/// A gradient that may take part in balancing that of f: a row's, or, when `row` is −1, that of an edge of the domain.
struct Candidate {
    int row;
    double length;
    double slack;
    const DomainEdge* edge = nullptr;
};

std::vector<Candidate> candidatesAt(const Subproblem& problem) {
    std::vector<Candidate> candidates;
    candidates.reserve(problem.rows().size());
    for (int r = 0; r < count(problem.rows()); ++r) {
        const Row& row = problem.rows()[r];
        double slack = row.isEquality || problem.value(r) >= 0 ? 0 : distanceToRow(problem, r);
        if (slack > tol::nearlyActive) continue;
        const double length = problem.slopeInUnits(r);
        if (row.function >= problem.model().G(0))
            slack /= cornerSize(problem, std::max(1.0, length / tol::ordinarySteepness));
        if (std::isnormal(length)) candidates.push_back({r, length, slack});
    }
    for (const DomainEdge& edge : problem.model().domainEdges()) {
        const double slack =
            std::abs(problem.evaluator().point()[edge.variable] - edge.at) / problem.units()[edge.variable];
        // Slopes on the edge itself are read just inside it.
        if (slack <= tol::nearlyActive)
            candidates.push_back({-1, 1, std::max(0.0, slack - backend_tolerance::justInside), &edge});
    }
    return candidates;
}

/// A slope of f that is tiny beside the others still counts when nothing holds its variable back: no constraint in
/// use, and no curvature that would end the descent before it gains anything. `target` is −∇f over the scale.
double unopposedSlope(const Subproblem& problem, const Matrix& gradients, const Vector& target, const SignedFit& fit,
                      const Vector& multipliers, double scale) {
    double worst = 0;
    Vector curvatures;
    for (int j = 0; j < problem.variableCount(); ++j) {
        const double left = std::min(std::abs(fit.residual[j]), std::abs(target[j]));
        double terms = std::abs(target[j]);
        for (int k = 0; k < gradients.columns(); ++k) terms += fit.w[k] != 0 ? std::abs(gradients(j, k)) : 0;
        if (left <= tol::stationary * terms) continue;
        if (curvatures.empty()) {
            curvatures.resize(problem.variableCount());
            const Vector weights = problem.functionWeights(multipliers);
            for (int function = 0; function < count(weights); ++function)
                forEachSecondDerivative(problem, function, [&](int row, int column, double size) {
                    for (const int each : {row, column}) curvatures[each] += std::abs(weights[function]) * size;
                });
        }
        const double error = left / std::max(terms, std::sqrt(curvatures[j] / scale));
        if (error > tol::stationary) worst = std::max(worst, error);
    }
    return worst;
}

void fitMultipliers(const Subproblem& problem, Kkt& kkt) {
    const double scale = gradientScale(problem);
    if (!std::isfinite(scale)) return;
    const std::vector<Candidate> candidates = candidatesAt(problem);
    const int size = problem.variableCount();
    Matrix gradients(size + 1, count(candidates));
    std::vector<Sign> signs(candidates.size(), Sign::NonNegative);
    for (int k = 0; k < count(candidates); ++k) {
        const Candidate& candidate = candidates[k];
        gradients(size, k) = candidate.slack;
        if (candidate.edge != nullptr) {
            gradients(candidate.edge->variable, k) = candidate.edge->isUpper ? 1 : -1;
            continue;
        }
        problem.addGradient(candidate.row, 1 / candidate.length, gradients.column(k));
        for (int j = 0; j < size; ++j) gradients(j, k) *= problem.units()[j];
        if (problem.rows()[candidate.row].isEquality) signs[k] = Sign::Free;
    }
    Vector target(size + 1);
    problem.evaluator().addGradient(Model::f, -1 / scale, target);
    for (int j = 0; j < size; ++j) target[j] *= problem.units()[j];
    // A row pays for its slack in proportion to its share of ∇f, however steep f is.
    const double steepness = std::max(1.0, norm(target));
    for (int k = 0; k < count(candidates); ++k) gradients(size, k) /= steepness;
    const SignedFit fit = fitWithSigns(gradients, target, signs, tol::dependent);
    for (int k = 0; k < count(candidates); ++k)
        if (candidates[k].row >= 0) kkt.multipliers[candidates[k].row] = fit.w[k] * scale / candidates[k].length;
    kkt.stationarity = fit.residualNorm;
    if (kkt.stationarity <= tol::stationary)
        kkt.stationarity =
            std::max(kkt.stationarity, unopposedSlope(problem, gradients, target, fit, kkt.multipliers, scale));
}

} // namespace

Kkt fitKkt(Subproblem& problem, const Vector& z) {
    Kkt kkt = measureFeasibility(problem, z,
                                 std::max(tol::tightestFeasible, tol::feasible * std::sqrt(cornerSize(problem, 1))));
    if (std::isinf(kkt.infeasibility)) return kkt;
    if (problem.model().domainEdges().empty() || problem.evaluator().gradientsAreFinite()) {
        fitMultipliers(problem, kkt);
        return kkt;
    }
    Vector inside = z;
    const Vector pushed = problem.insideDomain(z, backend_tolerance::justInside);
    for (const DomainEdge& edge : problem.model().domainEdges()) inside[edge.variable] = pushed[edge.variable];
    problem.moveTo(inside);
    fitMultipliers(problem, kkt);
    problem.moveTo(z);
    return kkt;
}

bool holdsFarOut(Subproblem& problem, const Vector& z) {
    problem.moveTo(z);
    for (int row = 0; row < count(problem.rows()); ++row) {
        if (problem.violation(row) <= tol::farOutViolation) continue;
        Vector gradient(z.size());
        problem.addGradient(row, 1, gradient);
        double terms = 0;
        for (int j = 0; j < count(z); ++j) terms += std::abs(gradient[j] * z[j]);
        if (!(problem.violation(row) <= tol::farOutShare * terms)) return false;
    }
    return true;
}

Kkt checkKkt(Subproblem& problem, const Vector& z, Vector multipliers) {
    Kkt kkt = measureFeasibility(problem, z, tol::feasibleInterior);
    if (std::isinf(kkt.infeasibility)) return kkt;
    const double scale = gradientScale(problem);
    Vector gradient(problem.variableCount());
    problem.evaluator().addGradient(Model::f, 1, gradient);
    double slackness = 0;
    for (int row = 0; row < count(multipliers); ++row) {
        if (!problem.rows()[row].isEquality) {
            multipliers[row] = std::max(0.0, multipliers[row]);
            const double slack = -problem.value(row) - tol::valueRounding * problem.sizeOfTerms(row);
            slackness = std::max(slackness, multipliers[row] * slack);
        }
        if (multipliers[row] != 0) problem.addGradient(row, multipliers[row], gradient);
    }
    for (int j = 0; j < count(gradient); ++j) gradient[j] *= problem.units()[j];
    const double error = std::max(maxNorm(gradient), slackness) / scale;
    if (std::isfinite(error)) kkt.stationarity = error;
    kkt.multipliers = std::move(multipliers);
    return kkt;
}

} // namespace mpcc
