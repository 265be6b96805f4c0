#include "core/solver/follow.h"

#include "core/solver/newton.h"
#include "core/solver/tolerances.h"

namespace mpcc {

std::optional<Outcome> followKktPoint(Evaluator& evaluator, const Method& method, const Outcome& solved, double fromEps,
                                      double toEps, const Stop& stop) {
    Outcome outcome{.path = {solved.end()}, .kkt = solved.kkt, .solver = "newton"};
    Vector slope(solved.end().size()); // dz/dε, from the last two points
    double eps = fromEps;
    double ratio = tolerances::firstFollowRatio;
    for (int trial = 0; eps > toEps; ++trial) {
        if (trial > tolerances::mostFollowTrials || ratio > tolerances::shortestFollowRatio || stop.requested())
            return std::nullopt;
        const double next = std::max(toEps, ratio * eps);
        Subproblem problem = Subproblem::smoothed(evaluator, method, next);
        Vector z = outcome.end();
        addScaled(z, next - eps, slope);
        const NewtonResult newton =
            solveByNewton(problem, rowsInUse(problem, outcome.kkt.multipliers), z,
                          {.radius = std::max(eps, tolerances::leastFollowRadius), .stop = stop});
        if (!newton.path.empty()) z = newton.path.back();
        Kkt kkt = fitKkt(problem, z);
        if (!kkt.solved()) {
            ratio = std::sqrt(next / eps);
            continue;
        }
        for (int j = 0; j < count(z); ++j) slope[j] = (z[j] - outcome.end()[j]) / (next - eps);
        outcome.path.push_back(z);
        outcome.kkt = std::move(kkt);
        outcome.objective = problem.objective();
        ratio = std::max(tolerances::boldestFollowRatio, trial == 0 ? 0 : square(next / eps));
        eps = next;
    }
    return outcome;
}

} // namespace mpcc
