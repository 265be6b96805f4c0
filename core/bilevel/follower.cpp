#include "core/bilevel/follower.h"

#include "core/algebra/dense.h"
#include "core/expression/differentiator.h"
#include "core/expression/tidy.h"

namespace mpcc {
namespace {

/// The position of each of the problem's variables among the follower's, or −1.
std::vector<int> positionsIn(const Problem& problem, const Follower& follower) {
    std::vector<int> positions(problem.variables.size(), -1);
    for (int k = 0; k < count(follower.variables); ++k) positions[follower.variables[k]] = k;
    return positions;
}

bool dependsOnOwn(const Graph& graph, Expr root, const std::vector<int>& positions) {
    const std::vector<Expr> nodes = nodesUnder(graph, root);
    return std::any_of(nodes.begin(), nodes.end(),
                       [&](Expr at) { return graph[at].op == Op::Variable && positions[graph[at].a] >= 0; });
}

bool hasClosedDomain(const Graph& graph, const Node& node) {
    const bool isWholePower =
        node.op == Op::Power && graph.isConstant(node.b) && graph[node.b].value == std::floor(graph[node.b].value);
    return node.op == Op::Sqrt || node.op == Op::Asin || node.op == Op::Acos || (node.op == Op::Power && !isWholePower);
}

/// Whether the Hessian in the follower's own variables is constant and positive semidefinite.
bool isConvexQuadratic(Graph& graph, Expr objective, const std::vector<int>& positions, int size) {
    constexpr int mostVariables = 200;
    constexpr double rounding = 1e-14; // of an eigenvalue, relative to the largest
    if (size > mostVariables) return false;
    Differentiator differentiator(graph);
    Matrix hessian(size, size);
    for (const Partial& first : differentiator.gradient(objective)) {
        for (const Partial& second :
             positions[first.variable] >= 0 ? differentiator.gradient(first.derivative) : std::vector<Partial>()) {
            if (positions[second.variable] < 0) continue;
            if (!graph.isConstant(second.derivative)) return false;
            hessian(positions[first.variable], positions[second.variable]) = graph[second.derivative].value;
        }
    }
    const std::vector<Eigenpair> pairs = eigenpairs(hessian);
    return pairs.front().value >= -rounding * pairs.back().value;
}

double variationOf(const Problem& problem, Expr objective) {
    constexpr int samples = 16;
    Random random(1);
    double low = infinity;
    double high = -infinity;
    for (int sample = 0; sample < samples; ++sample) {
        Vector z;
        for (const Variable& variable : problem.variables) z.push_back(variable.start + random.uniform(-1, 1));
        const double value = problem.graph.valuesAt({objective}, z)[objective];
        low = std::fmin(low, value);
        high = std::fmax(high, value);
    }
    return high > low ? std::min(high - low, 1.0) : 1;
}

} // namespace

std::vector<Expr> rowsOf(const Follower& follower) {
    std::vector<Expr> rows;
    for (const auto* group : {&follower.inequalities, &follower.equalities})
        for (const Constraint& row : *group) rows.push_back(row.function);
    return rows;
}

Problem followerProblem(const Problem& problem, const Follower& follower, const Vector& z) {
    const std::vector<int> positions = positionsIn(problem, follower);
    Problem own;
    for (const int j : follower.variables) own.variables.push_back({problem.variables[j].name, z[j]});
    std::vector<Expr> roots = rowsOf(follower);
    roots.push_back(follower.objective.function);
    roots = own.graph.import(problem.graph, roots, [&](int j) {
        return positions[j] >= 0 ? own.graph.variable(positions[j]) : own.graph.constant(z[j]);
    });
    own.objective = {roots.back(), follower.objective.origin};
    own.maximize = follower.maximize;
    auto next = roots.begin();
    for (const Constraint& row : follower.inequalities) own.inequalities.push_back({*next++, row.origin});
    for (const Constraint& row : follower.equalities) own.equalities.push_back({*next++, row.origin});
    for (const AxisRange& range : problem.display.ranges)
        if (positions[range.variable] >= 0)
            own.display.ranges.push_back({positions[range.variable], range.low, range.high});
    return own;
}

Vector withReply(const Follower& follower, Vector z, const Vector& reply) {
    for (int k = 0; k < count(follower.variables); ++k) z[follower.variables[k]] = reply[k];
    return z;
}

std::vector<int> leaderVariables(const Problem& problem) {
    std::vector<char> isFollowers(problem.variables.size());
    for (const Follower& follower : problem.followers)
        for (const auto* group : {&follower.variables, &follower.multipliers})
            for (const int j : *group)
                if (j >= 0) isFollowers[j] = 1;
    std::vector<int> own;
    for (int j = 0; j < problem.userVariableCount(); ++j)
        if (isFollowers[j] == 0) own.push_back(j);
    return own;
}

bool leaderUsesMultipliers(const Problem& problem) {
    std::vector<Expr> roots{problem.objective.function};
    for (int k = 0; k < problem.leaderRows.inequalities; ++k) roots.push_back(problem.inequalities[k].function);
    for (int k = 0; k < problem.leaderRows.equalities; ++k) roots.push_back(problem.equalities[k].function);
    for (int k = 0; k < problem.leaderRows.pairs; ++k)
        roots.insert(roots.end(), {problem.pairs[k].G, problem.pairs[k].H});
    std::vector<char> isUsed(problem.variables.size());
    for (const Expr at : problem.graph.reachable(roots))
        if (problem.graph[at].op == Op::Variable) isUsed[problem.graph[at].a] = 1;
    return std::any_of(problem.followers.begin(), problem.followers.end(), [&](const Follower& follower) {
        return std::any_of(follower.multipliers.begin(), follower.multipliers.end(),
                           [&](int j) { return j >= 0 && isUsed[j] != 0; });
    });
}

FollowerForm formOf(const Problem& problem, const Follower& follower) {
    const std::vector<int> positions = positionsIn(problem, follower);
    Graph graph = problem.graph;
    Differentiator differentiator(graph);
    FollowerForm form;
    std::vector<Expr> functions = rowsOf(follower);
    for (const Expr row : functions) {
        const std::vector<Partial> gradient = differentiator.gradient(row);
        const auto bends = [&](const Partial& partial) {
            return positions[partial.variable] >= 0 && dependsOnOwn(graph, partial.derivative, positions);
        };
        form.isAffine.push_back(std::none_of(gradient.begin(), gradient.end(), bends) ? 1 : 0);
    }
    functions.push_back(follower.objective.function);
    for (const Expr at : graph.reachable(functions))
        if (hasClosedDomain(graph, graph[at]) && dependsOnOwn(graph, graph[at].a, positions))
            form.isDifferentiable = false;
    form.isConvex = form.isDifferentiable && form.hasAffineConstraints() &&
                    isConvexQuadratic(graph, follower.objective.function, positions, count(follower.variables));
    form.scale = variationOf(problem, follower.objective.function);
    return form;
}

} // namespace mpcc
