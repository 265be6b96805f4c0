#include "core/stationarity/rescaling.h"

#include "core/stationarity/multiplier_system.h"
#include "core/stationarity/tolerances.h"

namespace mpcc {

Vector unitsForHiddenSlopes(Evaluator& at, const Activity& activity, const Multipliers& /*multipliers*/) {
    Tolerance tolerance(threshold::usualTolerance);
    const MultiplierSystem system(at, activity, tolerance);
    if (system.scales().areAllOne()) return {};
    Vector units(at.model().variableCount(), 1);
    system.scales().apply(units);
    const double largest = maxNorm(units);
    for (double& unit : units) unit /= largest;
    return units;
}

Problem inUnits(const Problem& problem, const Vector& origin, const Vector& units) {
    Problem rescaled;
    Graph& graph = rescaled.graph;
    const std::vector<Expr> functions = graph.import(problem.graph, problem.functions(), [&](int j) {
        const Expr step = graph.make(Op::Multiply, graph.constant(units[j]), graph.variable(j));
        return graph.add(graph.constant(origin[j]), step);
    });
    rescaled.variables.resize(units.size());
    auto next = functions.begin();
    rescaled.objective = {*next++};
    while (rescaled.inequalities.size() < problem.inequalities.size()) rescaled.inequalities.push_back({*next++});
    while (rescaled.equalities.size() < problem.equalities.size()) rescaled.equalities.push_back({*next++});
    for (; next != functions.end(); next += 2) rescaled.pairs.push_back({next[0], next[1]});
    return rescaled;
}

void toOwnUnits(Vector& direction, const Vector& units) {
    for (int j = 0; j < count(direction); ++j) direction[j] *= units[j];
    const double length = norm(direction);
    for (double& component : direction) component /= length;
}

} // namespace mpcc
