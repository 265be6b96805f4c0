#include "core/stationarity/rescaling.h"

namespace mpcc {
namespace {

constexpr int mostVariables = 32; // larger problems' limits are accurate in norm only

/// One variable's row of the stationarity equation.
struct Balance {
    double residual = 0;
    double terms = 0;
    double reach = 0; ///< how much the terms change when the variables move by a relative unit
    bool isConstrained = false;

    double size() const { return terms + reach; }
};

class Balances {
public:
    explicit Balances(Evaluator& at) : at_(at) {}

    void add(int function, double weight) {
        const Model& model = at_.model();
        for (int k = 0; k < count(model.pattern(function)); ++k) {
            Balance& row = rows[model.pattern(function)[k]];
            row.residual += weight * at_.gradient(function)[k];
            row.terms += std::abs(weight * at_.gradient(function)[k]);
            row.isConstrained = row.isConstrained || function != Model::f;
        }
        if (weight == 0 || model.isAffine(function)) return;
        const SecondDerivatives& second = model.secondDerivatives();
        for (int k = second.begin[function]; k < second.begin[function + 1]; ++k) {
            const auto [i, j] = second.entries[k];
            rows[i].reach += std::abs(weight * at_.hessians()[k]) * std::max(1.0, std::abs(at_.point()[j]));
            if (i != j) rows[j].reach += std::abs(weight * at_.hessians()[k]) * std::max(1.0, std::abs(at_.point()[i]));
        }
    }

    std::array<Balance, mostVariables> rows;

private:
    Evaluator& at_;
};

} // namespace

Vector unitsForHiddenSlopes(Evaluator& at, const Activity& activity, const Multipliers& multipliers) {
    const Model& model = at.model();
    if (model.variableCount() > mostVariables) return {};
    Balances balances(at);
    balances.add(Model::f, 1);
    for (const int i : activity.inequalities) balances.add(Model::g(i), multipliers.lambda[i]);
    for (int i = 0; i < model.equalityCount(); ++i) balances.add(model.h(i), multipliers.mu[i]);
    for (int i = 0; i < model.pairCount(); ++i) {
        if (activity.pairs[i] != IndexSet::GPositive) balances.add(model.G(i), -multipliers.u[i]);
        if (activity.pairs[i] != IndexSet::HPositive) balances.add(model.H(i), -multipliers.v[i]);
    }

    // The bar is low enough for a minimum as flat as that of x⁸, which can be found to a few digits only.
    double smallest = infinity;
    for (const Balance& row : balances.rows) {
        const double rounding = row.isConstrained || row.reach == 0 ? 1e-12 * at.gradientNorm(Model::f) : 0;
        if (std::abs(row.residual) > 2e-3 * row.size() + rounding) smallest = std::min(smallest, row.size());
    }
    if (!(smallest < 1e-2 * at.gradientNorm(Model::f))) return {};
    Vector units(model.variableCount(), 1);
    for (int j = 0; j < count(units); ++j)
        if (balances.rows[j].terms > smallest) units[j] = smallest / balances.rows[j].terms;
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
