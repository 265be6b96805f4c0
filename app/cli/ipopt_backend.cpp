#include "app/cli/ipopt_backend.h"

#include "app/cli/lifted_problem.h"

#include <IpIpoptApplication.hpp>

namespace mpcc {
namespace {

void configure(Ipopt::OptionsList& options, Subproblem& problem, const Request& request) {
    options.SetStringValue("sb", "yes");
    options.SetIntegerValue("print_level", 0);
    options.SetNumericValue("bound_relax_factor", 0); // else it evaluates outside the bounds
    options.SetIntegerValue("mumps_pivot_order", 6);  // QAMD: on large grids, twice as fast as the automatic choice
    options.SetIntegerValue("max_iter", request.isSecondTry ? 150 : request.variant == 0 ? 300 : 600);
    if (!problem.model().secondDerivatives().available)
        options.SetStringValue("hessian_approximation", "limited-memory");

    // Ipopt's tolerances are absolute, so a flat objective is scaled up.
    problem.moveTo(request.start);
    Evaluator& at = problem.evaluator();
    const double slope = std::max(at.gradientNorm(Model::f), 1e-2 * at.curvature(Model::f));
    options.SetNumericValue("obj_scaling_factor", slope > 0 && slope < 1 ? 1 / slope : 1);

    const bool isSmoothed = problem.isSmoothed();
    const double eps = isSmoothed ? problem.eps() : 1e-6;
    const double tolerance = std::clamp(1e-3 * eps, 1e-11, 1e-8);
    options.SetNumericValue("tol", tolerance);
    options.SetNumericValue("constr_viol_tol", tolerance);
    options.SetNumericValue("acceptable_tol", 1e-7);
    options.SetIntegerValue("acceptable_iter", 8);

    const auto setPushes = [&](const std::string& prefix, double push) {
        for (const char* name : {"bound_push", "bound_frac", "slack_bound_push", "slack_bound_frac"})
            options.SetNumericValue(prefix + name, push);
    };
    if (!request.multipliers.empty()) {
        const double push = std::clamp(1e-3 * eps, 1e-13, 1e-4);
        options.SetStringValue("warm_start_init_point", "yes");
        setPushes("warm_start_", push);
        options.SetNumericValue("warm_start_mult_bound_push", push);
        options.SetNumericValue("mu_init", std::clamp(1e-3 * eps, tolerance, 1e-4));
    } else if (request.variant == 0 && !isSmoothed) { // a branch, from a point that is nearly its solution
        setPushes("", 1e-6);
        options.SetNumericValue("mu_init", 1e-6);
    } else {
        setPushes("", std::clamp(eps, 1e-8, 1e-2));
        if (request.variant == 1)
            options.SetStringValue("mu_strategy", "adaptive");
        else
            options.SetNumericValue("mu_init", std::clamp(eps, 1e-6, 0.1));
    }
}

class IpoptBackend final : public Backend {
public:
    std::string_view name() const override { return "ipopt"; }

    /// Ipopt's restoration phase already ends at a point of least violation, so that request needs nothing more.
    Proposal minimise(Subproblem& problem, const Request& request) const override {
        Proposal result;
        const Ipopt::SmartPtr<Ipopt::IpoptApplication> application = new Ipopt::IpoptApplication(false);
        configure(*application->Options(), problem, request);
        if (application->Initialize("") != Ipopt::Solve_Succeeded)
            return result; // "" keeps it from reading ./ipopt.opt
        const Ipopt::SmartPtr<Ipopt::TNLP> lifted = new LiftedProblem(problem, request, result);
        application->OptimizeTNLP(lifted);
        return result;
    }
};

} // namespace

const Backend* ipopt() {
    static const IpoptBackend backend;
    return &backend;
}

} // namespace mpcc
