#include "core/solver/follow.h"

#include "core/solver/newton.h"

namespace mpcc {

std::optional<Outcome> followKktPoint(Evaluator& evaluator, const Method& method, const Outcome& solved, double fromEps,
                                      double toEps, const Stop& stop) {
    Outcome outcome{.path = {solved.end()}, .kkt = solved.kkt, .solver = "newton"};
    Vector slope(solved.end().size()); // dz/dε, from the last two points
    double eps = fromEps;
    double ratio = 0.9; // short at first, since there is no slope yet
    for (int trial = 0; eps > toEps; ++trial) {
        if (trial > 100 || ratio > 0.995 || stop.requested()) return std::nullopt;
        const double next = std::max(toEps, ratio * eps);
        Subproblem problem = Subproblem::smoothed(evaluator, method, next);
        Vector z = outcome.end();
        addScaled(z, next - eps, slope);
        const NewtonResult newton = solveByNewton(problem, rowsInUse(problem, outcome.kkt.multipliers), z,
                                                  {.radius = std::max(eps, 1e-6), .stop = stop});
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
        ratio = std::max(0.1, trial == 0 ? 0 : square(next / eps));
        eps = next;
    }
    return outcome;
}

} // namespace mpcc
