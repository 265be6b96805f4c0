#include "core/study/probe.h"

#include "core/language/source.h"
#include "core/solver/refine.h"
#include "core/stationarity/classify.h"

namespace mpcc {

Finding examine(const Model& model, const Vector& z, const Options& options, const Stop& stop) {
    Evaluator at(model);
    at.moveTo(z);
    return {z, model.problem().userObjective(at.value(Model::f)), at.maxViolation(),
            classify(at, {.tolerance = options.classTolerance, .stop = stop})};
}

Finding examineNear(const Model& model, Vector z, double reach, const Options& options, const Stop& stop) {
    model.completeHelpers(z);
    Evaluator at(model);
    auto snapped = snapToFeasible(at, z, reach);
    if (!snapped) snapped = snapToFeasible(at, z, 0);
    return examine(model, snapped.value_or(z), options, stop);
}

Finding findingOf(const Run& run) {
    return {run.limit, run.objective, run.maxvio, run.verdict, run.reply};
}

Vector pointWith(const Model& model, Vector base, const std::vector<NamedValue>& coordinates) {
    const Problem& problem = model.problem();
    std::unordered_map<std::string_view, int> index;
    for (int j = 0; j < problem.userVariableCount(); ++j) index[problem.variables[j].name] = j;
    for (const NamedValue& coordinate : coordinates) {
        const auto isHeldThere = [&](const NamedValue& fixed) {
            return fixed.name == coordinate.name && fixed.value == coordinate.value;
        };
        if (const auto found = index.find(coordinate.name); found != index.end())
            base[found->second] = coordinate.value;
        else if (std::none_of(problem.fixed.begin(), problem.fixed.end(), isHeldThere))
            requireVariable(problem, coordinate.name);
    }
    model.completeHelpers(base);
    return base;
}

} // namespace mpcc
