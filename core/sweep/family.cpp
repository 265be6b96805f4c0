#include "core/sweep/family.h"

#include "core/bilevel/reply.h"
#include "core/solver/backends/newton.h"
#include "core/solver/continuation.h"
#include "core/stationarity/activity.h"
#include "core/stationarity/classify.h"
#include "core/sweep/tolerances.h"

namespace mpcc::sweep {
namespace {

std::vector<std::string> userNames(const Problem& problem) {
    std::vector<std::string> names = problem.variableNames();
    names.resize(problem.userVariableCount());
    return names;
}

/// In increasing order, without the equalities. Nothing at an infeasible point.
std::optional<std::vector<int>> activeFunctions(Evaluator& at, double classTolerance) {
    Tolerance tolerance(classTolerance);
    const auto activity = activityAt(at, tolerance);
    if (!activity) return std::nullopt;
    std::vector<int> active;
    for (const int i : activity->inequalities) active.push_back(Model::g(i));
    for (int i = 0; i < at.model().pairCount(); ++i) {
        if (activity->pairs[i] != IndexSet::GPositive) active.push_back(at.model().G(i));
        if (activity->pairs[i] != IndexSet::HPositive) active.push_back(at.model().H(i));
    }
    return active;
}

Vector marginsOf(const Evaluator& at, const Sample& sample) {
    const Model& model = at.model();
    Vector margins(model.functionCount());
    for (int function = Model::g(0); function < model.functionCount(); ++function)
        margins[function] = std::abs(at.value(function));
    for (const int function : sample.activeFunctions) margins[function] = 0;
    for (int i = 0; i < model.equalityCount(); ++i) margins[model.h(i)] = 0;
    if (!sample.multipliers) return margins;
    for (int i = 0; i < model.inequalityCount(); ++i) margins[Model::g(i)] += sample.multipliers->lambda[i];
    for (int i = 0; i < model.pairCount(); ++i) {
        if (margins[model.G(i)] != 0 || margins[model.H(i)] != 0) continue; // only a biactive pair's signs matter
        margins[model.G(i)] = std::abs(sample.multipliers->u[i]);
        margins[model.H(i)] = std::abs(sample.multipliers->v[i]);
    }
    return margins;
}

void describeLimit(const Model& model, const Run& run, Sample& sample) {
    Evaluator at(model);
    at.moveTo(run.limit);
    sample.z = run.limit;
    sample.objective = run.objective;
    sample.state.isRefuted = isRefuted(run.reply.get());
    if (model.problem().hasObjective) {
        sample.state.label = run.verdict ? run.verdict->label() : "undecided";
        if (run.verdict && run.verdict->multipliers() != nullptr) sample.multipliers = *run.verdict->multipliers();
        sample.canImprove = run.verdict && run.verdict->canImprove();
    }
    sample.activeFunctions = activeFunctions(at, run.options.classTolerance).value_or(std::vector<int>());
    for (const int function : sample.activeFunctions) sample.state.active.push_back(model.problem().nameOf(function));
    sample.margins = marginsOf(at, sample);
}

Run solveAndCheck(const Model& model, const Overrides& /*overrides*/, const Stop& stop) {
    Run run = solve(model, {stop});
    checkReply(model, run, stop);
    return run;
}

/// The stationary point of the sample's active set in another member, if Newton's method finds one.
std::optional<Vector> followed(Evaluator& at, const Sample& sample, const Stop& stop) {
    const Model& model = at.model();
    if (count(sample.z) != model.variableCount() || count(sample.margins) != model.functionCount()) return std::nullopt;
    Subproblem problem = Subproblem::onBranch(at, Branch(model.pairCount(), Held::Neither));
    std::vector<int> rows;
    for (int row = 0; row < count(problem.rows()); ++row)
        if (problem.rows()[row].isEquality ||
            std::ranges::binary_search(sample.activeFunctions, problem.rows()[row].function))
            rows.push_back(row);
    const NewtonResult newton =
        solveByNewton(problem, rows, sample.z, {.steps = threshold::newtonSteps, .radius = infinity, .stop = stop});
    if (!newton.converged) return std::nullopt;
    return newton.path.empty() ? sample.z : newton.path.back();
}

} // namespace

std::string State::name() const {
    if (!hasLimit()) return std::string(nameOf(status));
    if (isRefuted) return "no true reply";
    return label.empty() ? "feasible" : label;
}

bool mayRunOut(const Vector& behind, const Vector& here, double steps) {
    if (behind.size() != here.size()) return false;
    for (int k = 0; k < count(here); ++k)
        if (here[k] > threshold::leastMargin && here[k] < threshold::marginHaste * steps * (behind[k] - here[k]))
            return true;
    return false;
}

Family::Family(Source source, Overrides overrides, const std::vector<AxisChoice>& choices, Solver solver)
    : source_(std::move(source)), overrides_(std::move(overrides)), solver_(solver ? std::move(solver) : solveAndCheck),
      model_(readProblem(source_, overrides_)), axes_(axesFor(source_, overrides_, model_.problem(), choices)),
      names_(std::make_shared<const std::vector<std::string>>(userNames(model_.problem()))) {}

Overrides Family::overridesAt(const Vector& values) const {
    Overrides overrides = overrides_;
    for (int k = 0; k < count(values); ++k) overrides.parameters.push_back({axes_[k].name, values[k]});
    return overrides;
}

Sample Family::sampleAt(const Vector& values, const Stop& stop) const {
    Sample sample{values[0]};
    try {
        const Overrides overrides = overridesAt(values);
        const Model model(readProblem(source_, overrides));
        const Run run = solver_(model, overrides, stop);
        sample.state.status = run.status;
        if (!sample.state.hasLimit()) {
            sample.message = run.message;
            return sample;
        }
        std::vector<std::string> names = userNames(model.problem());
        sample.names = names == *names_ ? names_ : std::make_shared<const std::vector<std::string>>(std::move(names));
        describeLimit(model, run, sample);
    } catch (const InputError& error) {
        sample.state.status = Status::Undefined;
        sample.message = source_.headline(error.diagnostic());
    }
    return sample;
}

std::optional<Sample> Family::followedTo(Sample sample, double value, const Stop& stop) const {
    try {
        const Model model(readProblem(source_, overridesAt({value})));
        Evaluator at(model);
        auto z = followed(at, sample, stop);
        if (!z) return std::nullopt;
        sample.z = std::move(*z);
        return sample;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

bool Family::losesState(const Sample& sample, double value, double tolerance, const Stop& stop) const {
    try {
        const Model model(readProblem(source_, overridesAt({value})));
        Evaluator at(model);
        const auto z = followed(at, sample, stop);
        if (!z) return false;
        at.moveTo(*z);
        if (activeFunctions(at, tolerance) != sample.activeFunctions) return true;
        if (sample.state.label.empty()) return false;
        const auto verdict = classify(at, {.tolerance = tolerance, .stop = stop});
        return verdict && verdict->label() != "undecided" && verdict->label() != sample.state.label;
    } catch (const InputError&) {
        return false; // no tolerance decides where the text can be read
    }
}

} // namespace mpcc::sweep
