#include "core/solver/stage_record.h"

#include "core/solver/tolerances.h"

namespace mpcc {
namespace {

/// The stage's multipliers, from those of its rows.
void describeMultipliers(const Subproblem& problem, Vector multipliers, Stage& stage) {
    multipliers.resize(problem.rows().size()); // a stage that was stopped before it began has none
    const Model& model = problem.model();
    const Evaluator& at = problem.evaluator();
    const Vector weights = problem.functionWeights(multipliers);
    stage.lambda.assign(weights.begin() + Model::g(0), weights.begin() + model.h(0));
    stage.mu.assign(weights.begin() + model.h(0), weights.begin() + model.G(0));
    for (int i = 0; i < model.pairCount(); ++i)
        stage.pairs.push_back(
            {at.value(model.G(i)), at.value(model.H(i)), 0 - weights[model.G(i)], 0 - weights[model.H(i)]});
    for (int r = count(multipliers) - 1; r >= 0; --r) { // backwards, so that η and ζ are the first constraint's
        if (problem.rows()[r].smooth == nullptr) continue;
        StagePair& pair = stage.pairs[(problem.rows()[r].function - model.G(0)) / 2];
        pair.gamma += multipliers[r];
        pair.eta = problem.pairValue(r).dG;
        pair.zeta = problem.pairValue(r).dH;
    }
}

StageStatus statusOf(const Outcome& outcome, const Method& method, bool wasStopped) {
    if (outcome.kkt.solved()) return StageStatus::Solved;
    if (outcome.diverged) return StageStatus::Unbounded;
    if (wasStopped) return StageStatus::Stopped;
    const bool isInfeasible =
        outcome.kkt.infeasibility > tolerances::nearRegion || (method.keepsOnlyCorner && !outcome.kkt.feasible);
    return isInfeasible ? StageStatus::Infeasible : StageStatus::Stalled;
}

} // namespace

Stage describeStage(Subproblem& problem, const Outcome& outcome, const Method& method, bool wasStopped) {
    problem.moveTo(outcome.end());
    Stage stage{.status = statusOf(outcome, method, wasStopped),
                .widening = outcome.widening,
                .solver = std::string(outcome.solver),
                .objective = problem.model().problem().userObjective(problem.objective()),
                .maxvio = problem.evaluator().maxViolation(),
                .kkt = outcome.kkt.residual(),
                .iterates = outcome.path,
                .remedies = {outcome.remedies.begin(), outcome.remedies.end()},
                .firstRescued = outcome.firstRescued};
    describeMultipliers(problem, outcome.kkt.multipliers, stage);
    return stage;
}

} // namespace mpcc
