#include "core/solver/course.h"

#include "core/solver/evidence.h"
#include "core/solver/follow.h"
#include "core/solver/remedies/definitions.h"
#include "core/solver/stage_record.h"
#include "core/stationarity/activity.h"
#include "core/stationarity/classify.h"

namespace mpcc {
namespace {

/// A variable left at 0 has no start of its own, and begins at its nearest bound if a function needs that.
Vector usableStart(Evaluator& at, const Vector& start) {
    at.moveTo(start);
    if (at.valuesAreFinite()) return start;
    Vector moved = Subproblem::onBranch(at, Branch(at.model().pairCount(), Held::Neither)).clamped(start);
    for (int j = 0; j < count(moved); ++j) moved[j] = start[j] == 0 ? moved[j] : start[j];
    at.moveTo(moved);
    return at.valuesAreFinite() ? moved : start;
}

} // namespace

Course::Course(const Model& model, const Options& options, const Vector& start, const RunContext& context)
    : model(model), options(options), method(*options.method), stop(context.stop.within(options.timeLimit)), at(model),
      solver(at, chooseBackends(model, options.solver, context.sparse), stop, options), start(usableStart(at, start)),
      z(this->start), context_(context) {}

const Stage& Course::solveStage(double eps) {
    const auto previousEps = stages_.empty() ? std::nullopt : std::optional(eps_);
    eps_ = eps;
    std::optional<Outcome> outcome;
    if (options.followKkt && last.kkt.solved() && last.widening == 0 && !isLarge(model))
        outcome = followKktPoint(at, method, last, *previousEps, eps, stop);
    if (!outcome) {
        const bool isWarm = last.kkt.residual() < tolerances::warmStart;
        outcome = solver.solveSmoothed(method, eps, z, isWarm ? last.kkt.multipliers : Vector());
        if (outcome->kkt.solved()) applyRemedies({solver, method, eps, previousEps}, *outcome);
    }
    Subproblem problem = Subproblem::smoothed(at, method, eps, outcome->widening);
    record(std::move(problem), std::move(*outcome), StageKind::Smoothed);
    if (last.diverged)
        ++runaways_;
    else
        stuck_ = madeNoProgress(stages_.back()) ? stuck_ + 1 : 0;
    return stages_.back();
}

void Course::record(const Branch& branch, Outcome outcome, StageKind kind) {
    record(Subproblem::onBranch(at, branch), std::move(outcome), kind);
}

void Course::record(Subproblem problem, Outcome outcome, StageKind kind) {
    last = std::move(outcome);
    if (!last.diverged) z = last.end();
    Stage stage = describeStage(problem, last, method, stop.requested());
    stage.kind = kind;
    stage.eps = eps_;
    stage.evaluations = at.evaluations() - std::exchange(counted_, at.evaluations());
    if (context_.onStage) context_.onStage(stage);
    stages_.push_back(std::move(stage));
}

/// A stage makes progress when it is solved and ε has more to do, or when ε explains what it misses by.
bool Course::madeNoProgress(const Stage& stage) {
    const bool isSolved = stage.status == StageStatus::Solved;
    const bool passes = stage.maxvio < options.tolerance;
    const bool isExplained = stage.maxvio <= tolerances::regionWidth * eps_ * std::sqrt(model.pairCount());
    if (method.keepsOnlyCorner && eps_ > tolerances::cornerEps * options.tolerance && (isExplained || passes))
        return false;
    if (passes) return !isSolved || isNearlyFeasible(z);
    return !isSolved && (!isExplained || stage.maxvio < tolerances::branchIsClear);
}

bool Course::isStuck() const {
    return stuck_ >= tolerances::stuckStages || runaways_ > tolerances::mostRunaways ||
           eps_ <= tolerances::smallestEps * std::min(options.tolerance, options.eps0);
}

bool Course::isFarOut(const Vector& point) const {
    return maxNorm(point) > tolerances::farFromStart * reachOf(start);
}

bool Course::isNearlyFeasible(const Vector& point) {
    at.moveTo(point);
    return relativeViolation(at) < tolerances::clearViolation;
}

bool Course::isOnBranch(const Vector& point) {
    at.moveTo(point);
    const double maxvio = at.maxViolation();
    if (!at.valuesAreFinite() || !(maxvio < options.tolerance)) return false;
    if (maxvio > 0) {
        Subproblem branch = Subproblem::onBranch(at, nearestBranch(at));
        const double slack = tolerances::branchSlack * options.tolerance;
        const Vector clamped = branch.clamped(point);
        branch.moveTo(clamped);
        if (at.valuesAreFinite() && !holds(branch, clamped, slack) && !project(branch, point, slack, stop))
            return false;
    }
    hasFeasiblePoint = true;
    return true;
}

std::optional<Vector> Course::feasiblePointOn(const Branch& branch) {
    Subproblem problem = Subproblem::onBranch(at, branch);
    const auto isCertain = [&](const std::optional<Vector>& point) {
        return point && maxNorm(*point) < tolerances::farOut * reachOf(start) && isOnBranch(*point);
    };
    auto point = project(problem, start, options.tolerance, stop);
    if (isCertain(point)) return point;
    const Outcome nearest =
        solver.attempt(problem, *solver.backends().first, solver.from(start), {.leastViolation = true});
    point = project(problem, nearest.end(), options.tolerance, stop);
    return isCertain(point) ? point : std::nullopt;
}

std::optional<Verdict> Course::classifyAt(const Vector& point) {
    at.moveTo(point);
    return classify(at, {.tolerance = options.classTolerance, .stop = stop});
}

Run Course::finish(Ending ending) {
    Run run{options, ending.status, std::move(ending.message), std::move(stages_), std::move(ending.point)};
    run.verdict = std::move(ending.verdict);
    at.moveTo(run.status == Status::Converged ? z : run.limit);
    run.maxvio = at.maxViolation();
    at.moveTo(run.limit);
    run.objective = model.problem().userObjective(at.value(Model::f));
    run.seconds = watch_.seconds();
    return run;
}

} // namespace mpcc
