#include "core/solver/stage_solver.h"

#include "core/solver/newton.h"

namespace mpcc {
namespace {

/// Past these numbers of variables SLSQP is slower than Ipopt, too slow as a second try, and too slow to stop on time.
constexpr int largestSmall = 32;
constexpr int largestSecondTry = 180;
constexpr int largestDense = 700;

/// On a small problem one failing try of Ipopt takes as long as a thousand solves by SLSQP.
constexpr int mostFruitlessTries = 2;

/// An interior-point method crawls along the thin parts of a Chen–Wan region, so it is given this many ε of room.
constexpr double wideningPerEps = 0.1;

bool isBetter(const Outcome& a, const Outcome& b) {
    if (a.kkt.solved() != b.kkt.solved()) return a.kkt.solved();
    if (a.diverged != b.diverged) return a.diverged;
    const bool nearA = a.kkt.infeasibility < 1e-7;
    const bool nearB = b.kkt.infeasibility < 1e-7;
    return nearA && nearB ? a.objective < b.objective : a.kkt.infeasibility < b.kkt.infeasibility;
}

/// The very last iterates may be too large to satisfy anything, so any that is far out will do.
bool runsOffFeasibly(Subproblem& problem, const std::vector<Vector>& path) {
    return std::any_of(path.rbegin(), path.rend(), [&](const Vector& z) {
        return (&z == &path.back() || maxNorm(z) > 1e10) && holdsFarOut(problem, z);
    });
}

void keepBetter(Outcome& best, Outcome other) {
    if (isBetter(other, best)) best = std::move(other);
}

} // namespace

bool isLarge(const Model& model) {
    return model.variableCount() > largestSmall || model.functionCount() > 20 * largestSmall;
}

Backends chooseBackends(const Model& model, SolverChoice choice, const Backend* sparse) {
    const long weight = static_cast<long>(model.variableCount()) * model.functionCount();
    const Backend* dense =
        model.variableCount() <= largestDense && weight < 4L * largestDense * largestDense ? &slsqp() : nullptr;
    if (choice == SolverChoice::Ipopt) return {sparse};
    if (choice == SolverChoice::Slsqp || sparse == nullptr) return {dense};
    if (!isLarge(model)) return {dense, sparse};
    return {sparse, model.variableCount() <= largestSecondTry ? dense : nullptr};
}

Outcome StageSolver::from(const Vector& start) const {
    return {.path = {start}, .solver = backends_.first->name()};
}

/// Goes on from where `before` ends.
Outcome StageSolver::attempt(Subproblem& problem, const Backend& backend, Outcome before, Request request) {
    request.start = before.end();
    request.stop = stop_;
    request.isSecondTry = &backend == backends_.second;
    Proposal proposal = backend.minimise(problem, request);
    proposal.diverged = proposal.diverged || (!proposal.path.empty() && maxNorm(proposal.path.back()) > divergence);
    if (proposal.diverged && !runsOffFeasibly(problem, proposal.path)) proposal = {};
    Outcome outcome{.path = std::move(before.path), .solver = backend.name()};
    outcome.path.insert(outcome.path.end(), std::make_move_iterator(proposal.path.begin()),
                        std::make_move_iterator(proposal.path.end()));
    const bool canFit = problem.variableCount() <= (&backend == &slsqp() ? largestDense : largestSmall);
    if (proposal.multipliers.empty() && !canFit) proposal.multipliers.resize(problem.rows().size());
    if (!proposal.multipliers.empty()) outcome.kkt = checkKkt(problem, outcome.end(), std::move(proposal.multipliers));
    if (canFit && !outcome.kkt.solved()) outcome.kkt = fitKkt(problem, outcome.end());
    outcome.objective = problem.objective();
    outcome.diverged = (proposal.diverged || outcome.objective < -1e100) && outcome.kkt.infeasibility < 1e-6 &&
                       !request.leastViolation;
    if (outcome.diverged)
        outcome.kkt.stationarity = infinity;
    else if (canFit && !request.leastViolation && !(outcome.kkt.solved() && outcome.kkt.residual() < 1e-10))
        polish(problem, outcome);
    return outcome;
}

void StageSolver::polish(Subproblem& problem, Outcome& outcome) {
    if (outcome.kkt.residual() > 0.1) return;
    NewtonResult newton = solveByNewton(problem, rowsInUse(problem, outcome.kkt.multipliers), outcome.end(),
                                        {.radius = 0.01, .stop = stop_});
    if (newton.path.empty()) return;
    Kkt kkt = fitKkt(problem, newton.path.back());
    if (!kkt.solved() || (outcome.kkt.solved() && kkt.residual() >= outcome.kkt.residual())) return;
    outcome.kkt = std::move(kkt);
    outcome.objective = problem.objective();
    outcome.path.insert(outcome.path.end(), newton.path.begin(), newton.path.end());
}

/// SLSQP, restarted with a fresh Hessian and other scalings, and from a point of least violation if it ends infeasible.
Outcome StageSolver::solveDense(Subproblem& problem, const Outcome& start) {
    Outcome best = attempt(problem, slsqp(), start, {});
    if (isSettled(best)) return best;
    keepBetter(best, attempt(problem, slsqp(), best, {.variant = 1}));
    if (!isSettled(best)) keepBetter(best, attempt(problem, slsqp(), start, {.variant = 2}));
    if (!isSettled(best) && best.kkt.infeasibility > 1e-7) {
        const Outcome nearest = attempt(problem, slsqp(), best, {.leastViolation = true});
        keepBetter(best, nearest);
        if (nearest.kkt.infeasibility > 1e-7) return best;
        keepBetter(best, attempt(problem, slsqp(), nearest, {.variant = 3}));
    }
    // Restarts go on for as long as they pay: on an unbounded problem each gains orders of magnitude.
    for (int variant = 4; variant < 60 && !isSettled(best); variant += 3) {
        const double before = best.objective;
        keepBetter(best, attempt(problem, slsqp(), best, {.variant = variant}));
        if (!(best.objective < before - 1e-6 * std::abs(before))) break;
    }
    return best;
}

Outcome StageSolver::solveSparse(const Backend& backend, const Method& method, double eps, const Vector& start,
                                 const Vector& multipliers) {
    const double room =
        method.isChenWan && !method.keepsOnlyCorner && evaluator_.model().pairCount() > 0 ? wideningPerEps * eps : 0;
    Outcome best = from(start);
    for (int variant = 0; variant < 3 && !isSettled(best); ++variant) {
        Subproblem problem = Subproblem::smoothed(evaluator_, method, eps, room);
        Outcome outcome = attempt(problem, backend, from(start),
                                  {.variant = variant, .multipliers = variant == 0 ? multipliers : Vector()});
        outcome.widening = room;
        if (variant == 0 || isBetter(outcome, best)) best = std::move(outcome);
        if (best.kkt.residual() < 1e-4) break; // near enough for the next stage to start from
    }
    return best;
}

Outcome StageSolver::solveWith(const Backend& backend, const Method& method, double eps, const Vector& start,
                               const Vector& multipliers) {
    if (&backend != &slsqp()) return solveSparse(backend, method, eps, start, multipliers);
    Subproblem problem = Subproblem::smoothed(evaluator_, method, eps);
    Outcome best = solveDense(problem, from(start));
    if (isSettled(best) || !method.isChenWan || method.keepsOnlyCorner) return best;
    // Where the region is thinner than rounding, its linearisation can be empty. A wider one leads near the solution.
    Subproblem wider = Subproblem::smoothed(evaluator_, method, eps, 1e-3 * eps);
    Outcome near = solveDense(wider, from(start));
    if (near.kkt.solved()) keepBetter(best, attempt(problem, slsqp(), std::move(near), {.variant = 1}));
    return best;
}

/// Comes down to ε again from a much larger one, whose region may join pieces that are apart at ε.
void StageSolver::tryDetour(Subproblem& problem, const Method& method, const Vector& start, Outcome& best) {
    Outcome way = from(start);
    for (const double factor : {256.0, 64.0, 16.0, 4.0, 2.0}) {
        Subproblem larger = Subproblem::smoothed(evaluator_, method, factor * problem.eps());
        way = solveDense(larger, way);
        if (way.diverged || stop_.requested()) return;
    }
    keepBetter(best, solveDense(problem, way));
}

void StageSolver::tryOtherStarts(Subproblem& problem, const Vector& start, Outcome& best) {
    Random random(11);
    for (const double spread : {1e-3, 0.1, 1.0, 1.0, 3.0, 10.0}) {
        if (isSettled(best) || (spread > 0.1 && best.kkt.feasible)) return;
        Vector moved = start;
        for (double& value : moved) value += spread * random.uniform(-1, 1) * std::max(1.0, std::abs(value));
        Outcome way = from(start);
        way.path.push_back(problem.clamped(moved));
        Outcome outcome = solveDense(problem, way);
        const bool gainsLittle = !outcome.kkt.feasible && outcome.kkt.infeasibility > 0.5 * best.kkt.infeasibility;
        if (!gainsLittle) keepBetter(best, std::move(outcome));
    }
}

/// Many points may violate an infeasible subproblem equally little; f chooses among them.
void StageSolver::lowerObjectiveAtLeastViolation(Subproblem& problem, Outcome& best) {
    problem.moveTo(best.end());
    const double least = problem.largestViolation();
    if (!std::isfinite(least)) return;
    Subproblem relaxed = problem.relaxedBy(1.001 * least);
    Outcome lowered = solveDense(relaxed, best);
    if (!lowered.kkt.feasible || lowered.diverged) return;
    lowered.kkt = fitKkt(problem, lowered.end());
    best = std::move(lowered);
}

Outcome StageSolver::solveSmoothed(const Method& method, double eps, const Vector& start, const Vector& multipliers) {
    Outcome best = solveWith(*backends_.first, method, eps, start, multipliers);
    if (isSettled(best)) return best;
    const bool isDense = backends_.first == &slsqp();
    const bool expectedToFail = method.keepsOnlyCorner && !best.kkt.feasible;
    const bool isWorthTrying = isDense ? fruitlessTries_ < mostFruitlessTries : best.kkt.residual() > 1e-4;
    if (backends_.second != nullptr && !expectedToFail && isWorthTrying) {
        keepBetter(best, solveWith(*backends_.second, method, eps, start, {}));
        fruitlessTries_ += isSettled(best) ? 0 : 1;
    }
    if (!isDense || isSettled(best)) return best;
    Subproblem problem = Subproblem::smoothed(evaluator_, method, eps);
    if (!expectedToFail && best.kkt.infeasibility > 1e-7) tryDetour(problem, method, start, best);
    if (!expectedToFail && !isLarge(evaluator_.model())) tryOtherStarts(problem, start, best);
    if (!isSettled(best) && !best.kkt.feasible && method.keepsOnlyCorner) lowerObjectiveAtLeastViolation(problem, best);
    return best;
}

Outcome StageSolver::solveBranch(const Branch& branch, const Vector& start, bool quick) {
    Subproblem problem = Subproblem::onBranch(evaluator_, branch);
    Outcome best = from(start);
    for (const Backend* backend : {backends_.first, quick ? nullptr : backends_.second}) {
        if (backend == &slsqp() && !isSettled(best)) keepBetter(best, solveDense(problem, from(start)));
        for (int variant = 0; backend != nullptr && backend != &slsqp() && variant < 2 && !isSettled(best); ++variant)
            keepBetter(best, attempt(problem, *backend, from(start), {.variant = variant}));
    }
    return best;
}

} // namespace mpcc
