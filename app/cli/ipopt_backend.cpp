#include "app/cli/ipopt_backend.h"

#include "app/cli/lifted_problem.h"
#include "core/solver/backends/equalities.h"

#include <IpIpoptApplication.hpp>

namespace mpcc {
namespace {

namespace tol = ipopt_tolerance;
using Repeats = LiftedProblem::Repeats;

/// The barrier keeps G and H about this far from zero. At the default tolerance on maxvio, that alone would cost a
/// stage.
constexpr double loosestError = tol::loosest / 10;

void configure(Ipopt::OptionsList& options, Subproblem& problem, const Request& request) {
    options.SetStringValue("sb", "yes");
    options.SetIntegerValue("print_level", 0);
    options.SetNumericValue("bound_relax_factor", 0); // else it evaluates outside the bounds
    options.SetIntegerValue("mumps_pivot_order", 6);  // QAMD: on large grids, twice as fast as the automatic choice
    options.SetIntegerValue("max_iter", request.isSecondTry    ? tol::secondOpinionIterations
                                        : request.variant == 0 ? tol::iterations
                                                               : tol::retryIterations);
    if (!problem.model().secondDerivatives().available)
        options.SetStringValue("hessian_approximation", "limited-memory");

    // Ipopt's tolerances are absolute, so a flat objective is scaled up.
    problem.moveTo(request.start);
    Evaluator& at = problem.evaluator();
    const double slope = std::max(at.gradientNorm(Model::f), kkt_tolerance::slopeReach * at.curvature(Model::f));
    options.SetNumericValue("obj_scaling_factor", slope > 0 && slope < 1 ? 1 / slope : 1);

    const bool isSmoothed = problem.isSmoothed();
    const double eps = isSmoothed ? problem.eps() : tol::branchEps;
    const double tolerance = std::clamp(tol::perEps * eps, tol::tightest, tol::loosest);
    options.SetNumericValue("tol", std::min(tolerance, loosestError));
    options.SetNumericValue("constr_viol_tol", tolerance);
    options.SetNumericValue("acceptable_tol", tol::acceptable);
    options.SetIntegerValue("acceptable_iter", tol::acceptableIterations);

    const auto setPushes = [&](const std::string& prefix, double push) {
        for (const char* name : {"bound_push", "bound_frac", "slack_bound_push", "slack_bound_frac"})
            options.SetNumericValue(prefix + name, push);
    };
    if (!request.multipliers.empty()) {
        const double push = std::clamp(tol::perEps * eps, tol::leastWarmPush, tol::mostWarmPush);
        options.SetStringValue("warm_start_init_point", "yes");
        setPushes("warm_start_", push);
        options.SetNumericValue("warm_start_mult_bound_push", push);
        options.SetNumericValue("mu_init", std::clamp(tol::perEps * eps, tolerance, tol::mostWarmPush));
    } else if (request.variant == 0 && !isSmoothed) { // a branch, from a point that is nearly its solution
        setPushes("", tol::branchEps);
        options.SetNumericValue("mu_init", tol::branchEps);
    } else {
        setPushes("", std::clamp(eps, tol::leastColdPush, tol::mostColdPush));
        if (request.variant == 1)
            options.SetStringValue("mu_strategy", "adaptive");
        else
            options.SetNumericValue("mu_init", std::clamp(eps, tol::leastColdBarrier, tol::mostColdBarrier));
    }
}

struct Attempt {
    Proposal proposal;
    Ipopt::ApplicationReturnStatus status = Ipopt::Internal_Error;

    bool succeeded() const { return status == Ipopt::Solve_Succeeded || status == Ipopt::Solved_To_Acceptable_Level; }
};

Attempt optimise(Subproblem& problem, const Request& request, Repeats repeats, double reach) {
    Attempt attempt;
    const Ipopt::SmartPtr<Ipopt::IpoptApplication> application = new Ipopt::IpoptApplication(false);
    configure(*application->Options(), problem, request);
    attempt.status = application->Initialize(""); // "" keeps it from reading ./ipopt.opt
    if (attempt.status != Ipopt::Solve_Succeeded) return attempt;
    const Ipopt::SmartPtr<LiftedProblem> lifted = new LiftedProblem(problem, request, repeats, attempt.proposal);
    lifted->confine(reach);
    attempt.status = application->OptimizeTNLP(GetRawPtr(lifted));
    if (attempt.status == Ipopt::Diverging_Iterates) attempt.proposal.diverged = true;
    // These multipliers belong to the search for a feasible point, in which f has no part.
    if (attempt.status == Ipopt::Infeasible_Problem_Detected) attempt.proposal.multipliers.clear();
    return attempt;
}

/// Whether an equality that was left out fails at the end, as x = −1 does when x² = 1 stood for it.
bool breaksARepeat(Subproblem& problem, const Request& request, const Proposal& proposal) {
    const std::vector<int> repeated = repeatedEqualities(problem, problem.clamped(request.start));
    problem.moveTo(proposal.path.empty() ? request.start : proposal.path.back());
    return std::any_of(repeated.begin(), repeated.end(), [&](int row) {
        return problem.violation(row) > tol::acceptable * std::max(1.0, problem.slopeInUnits(row));
    });
}

Attempt solveFrom(Subproblem& problem, const Request& request, double reach = infinity) {
    // Ipopt's regularisation copes with a few repeats, so a stage's first try saves the search for them.
    const bool mayKeep = request.variant == 0 && problem.isSmoothed() && !equalitiesFillTheSpace(problem);
    Attempt attempt = optimise(problem, request, mayKeep ? Repeats::Kept : Repeats::Dropped, reach);
    const bool needsBands = attempt.status == Ipopt::Not_Enough_Degrees_Of_Freedom ||
                            (!mayKeep && attempt.succeeded() && breaksARepeat(problem, request, attempt.proposal));
    if (needsBands) attempt = optimise(problem, request, Repeats::AsBands, reach);
    return attempt;
}

/// Ipopt's filter accepts any step that lowers f, so it can run off through infeasible points, or down the strip that
/// widening opens along each branch. This looks near the start for a solution in the method's own region.
std::optional<Proposal> solveOnALeash(const Subproblem& problem, Request request) {
    std::vector<Row> rows = problem.rows();
    for (Row& row : rows)
        if (row.smooth != nullptr) row.level = 0;
    Subproblem narrow(problem.evaluator(), std::move(rows), problem.eps());
    request.multipliers.clear();
    Attempt attempt = solveFrom(narrow, request, tol::leash);
    if (!attempt.succeeded() || attempt.proposal.path.empty()) return std::nullopt;
    const Vector start = problem.clamped(request.start);
    for (int j = 0; j < count(start); ++j)
        if (std::abs(attempt.proposal.path.back()[j] - start[j]) > tol::taut * tol::leash * problem.units()[j])
            return std::nullopt;
    return std::move(attempt.proposal);
}

class IpoptBackend final : public Backend {
public:
    std::string_view name() const override { return "ipopt"; }

    /// Ipopt's restoration phase already ends at a point of least violation, so that request needs nothing more.
    Proposal minimise(Subproblem& problem, const Request& request) const override {
        Proposal proposal = solveFrom(problem, request).proposal;
        if (!proposal.diverged) return proposal;
        return solveOnALeash(problem, request).value_or(std::move(proposal));
    }
};

} // namespace

const Backend* ipopt() {
    static const IpoptBackend backend;
    return &backend;
}

} // namespace mpcc
