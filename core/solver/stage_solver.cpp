#include "core/solver/stage_solver.h"

#include "core/solver/newton.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

/// The very last iterates may be too large to satisfy anything, so any that is far out will do.
bool runsOffFeasibly(Subproblem& problem, const std::vector<Vector>& path) {
    return std::any_of(path.rbegin(), path.rend(), [&](const Vector& z) {
        return (&z == &path.back() || maxNorm(z) > tolerances::farOut) && holdsFarOut(problem, z);
    });
}

} // namespace

bool isBetter(const Outcome& a, const Outcome& b) {
    if (a.kkt.solved() != b.kkt.solved()) return a.kkt.solved();
    if (a.diverged != b.diverged) return a.diverged;
    const bool nearA = a.kkt.infeasibility < tolerances::nearRegion;
    const bool nearB = b.kkt.infeasibility < tolerances::nearRegion;
    return nearA && nearB ? a.objective < b.objective : a.kkt.infeasibility < b.kkt.infeasibility;
}

void keepBetter(Outcome& best, Outcome other) {
    if (isBetter(other, best)) best = std::move(other);
}

Outcome joined(const Outcome& way, Outcome next) {
    next.path.insert(next.path.begin(), way.path.begin(), way.path.end() - 1);
    if (next.firstRescued >= 0) next.firstRescued += count(way.path) - 1;
    for (const std::string_view remedy : way.remedies) credit(next, remedy, way.firstRescued);
    return next;
}

bool isLarge(const Model& model) {
    return model.variableCount() > tolerances::largestSmall ||
           model.functionCount() > tolerances::rowsPerSmallVariable * tolerances::largestSmall;
}

Backends chooseBackends(const Model& model, SolverChoice choice, const Backend* sparse) {
    const long long weight = static_cast<long long>(model.variableCount()) * model.functionCount();
    const Backend* dense =
        model.variableCount() <= tolerances::largestDense &&
                weight < tolerances::rowsPerDenseVariable * tolerances::largestDense * tolerances::largestDense
            ? &slsqp()
            : nullptr;
    if (choice == SolverChoice::Ipopt) return {sparse};
    if (choice == SolverChoice::Slsqp || sparse == nullptr) return {dense};
    if (!isLarge(model)) return {dense, sparse};
    return {sparse, model.variableCount() <= tolerances::largestSecondTry ? dense : nullptr};
}

Outcome StageSolver::from(const Vector& start) const {
    return {.path = {start}, .solver = backends_.first->name()};
}

Outcome StageSolver::attempt(Subproblem& problem, const Backend& backend, Outcome before, Request request) {
    request.start = before.end();
    request.stop = stop_;
    request.isSecondTry = &backend == backends_.second;
    Proposal proposal = backend.minimise(problem, request);
    proposal.diverged = proposal.diverged || (!proposal.path.empty() && maxNorm(proposal.path.back()) > divergence);
    if (proposal.diverged && !runsOffFeasibly(problem, proposal.path)) proposal = {};
    Outcome outcome{.path = std::move(before.path),
                    .solver = backend.name(),
                    .remedies = std::move(before.remedies),
                    .firstRescued = before.firstRescued};
    outcome.path.insert(outcome.path.end(), std::make_move_iterator(proposal.path.begin()),
                        std::make_move_iterator(proposal.path.end()));
    const bool canFit =
        problem.variableCount() <= (&backend == &slsqp() ? tolerances::largestDense : tolerances::largestSmall);
    if (proposal.multipliers.empty() && !canFit) proposal.multipliers.resize(problem.rows().size());
    if (!proposal.multipliers.empty()) outcome.kkt = checkKkt(problem, outcome.end(), std::move(proposal.multipliers));
    if (canFit && !outcome.kkt.solved()) outcome.kkt = fitKkt(problem, outcome.end());
    outcome.objective = problem.objective();
    outcome.diverged = (proposal.diverged || outcome.objective < tolerances::bottomless) &&
                       outcome.kkt.infeasibility < tolerances::runawayInfeasibility && !request.leastViolation;
    if (outcome.diverged)
        outcome.kkt.stationarity = infinity;
    else if (canFit && !request.leastViolation &&
             !(outcome.kkt.solved() && outcome.kkt.residual() < tolerances::polished))
        polish(problem, outcome);
    return outcome;
}

void StageSolver::polish(Subproblem& problem, Outcome& outcome) {
    if (outcome.kkt.residual() > tolerances::polishable) return;
    NewtonResult newton = solveByNewton(problem, rowsInUse(problem, outcome.kkt.multipliers), outcome.end(),
                                        {.radius = tolerances::polishRadius, .stop = stop_});
    if (newton.path.empty()) return;
    Kkt kkt = fitKkt(problem, newton.path.back());
    if (!kkt.solved() || (outcome.kkt.solved() && kkt.residual() >= outcome.kkt.residual())) return;
    outcome.kkt = std::move(kkt);
    outcome.objective = problem.objective();
    outcome.path.insert(outcome.path.end(), newton.path.begin(), newton.path.end());
}

Outcome StageSolver::solveLocally(Subproblem& problem, const Backend& backend, const Outcome& start) {
    Outcome best = attempt(problem, backend, start, {});
    applyRemedies(Occasion::FailedSolve, {*this, problem, backend, start}, best);
    return best;
}

Outcome StageSolver::solveWith(const Backend& backend, const Method& method, double eps, const Vector& start,
                               const Vector& multipliers) {
    const double room = roomFor(*this, backend, method, eps);
    Subproblem problem = Subproblem::smoothed(evaluator_, method, eps, room);
    Outcome best =
        attempt(problem, backend, from(start), {.multipliers = &backend == &slsqp() ? Vector() : multipliers});
    if (!isSettled(best)) applyRemedies(Occasion::FailedSolve, {*this, problem, backend, from(start), &method}, best);
    best.widening = room;
    if (room > 0) credit(best, roomRemedy().name, 1);
    return best;
}

Outcome StageSolver::solveSmoothed(const Method& method, double eps, const Vector& start, const Vector& multipliers) {
    Outcome best = solveWith(*backends_.first, method, eps, start, multipliers);
    if (isSettled(best)) return best;
    Subproblem problem = Subproblem::smoothed(evaluator_, method, eps);
    applyRemedies(Occasion::FailedStage, {*this, problem, *backends_.first, from(start), &method}, best);
    return best;
}

Outcome StageSolver::solveBranch(const Branch& branch, const Vector& start, bool quick) {
    Subproblem problem = Subproblem::onBranch(evaluator_, branch);
    const Outcome origin = from(start);
    Outcome best = solveLocally(problem, *backends_.first, origin);
    if (!quick) applyRemedies(Occasion::FailedStage, {*this, problem, *backends_.first, origin}, best);
    return best;
}

} // namespace mpcc
