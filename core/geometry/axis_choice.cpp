// Which two variables tell most about a problem.
#include "core/geometry/slice.h"

#include <numeric>

namespace mpcc {
namespace {

constexpr int mostVariablesToRank = 1000;

struct VariableRole {
    bool isInObjective = false;
    bool isBounded = false;
    bool isSideOfPair = false;
    bool isDetermined = false;
    std::vector<int> equations; ///< the equalities and pairs that involve it

    bool isMultiplier() const { return isSideOfPair && !isInObjective; }
};

std::vector<VariableRole> rolesOf(const Problem& problem) {
    const Graph& graph = problem.graph;
    const auto variablesOf = [&](const std::vector<Expr>& roots) {
        std::vector<int> found;
        for (const Expr at : graph.reachable(roots))
            if (graph[at].op == Op::Variable) found.push_back(graph[at].a);
        return found;
    };
    std::vector<VariableRole> roles(problem.variables.size());
    for (const int j : variablesOf({problem.objective.function})) roles[j].isInObjective = true;
    for (const Constraint& inequality : problem.inequalities)
        if (const auto found = variablesOf({inequality.function}); found.size() == 1) roles[found[0]].isBounded = true;
    int equation = 0;
    const auto addEquation = [&](const std::vector<Expr>& roots) {
        for (const int j : variablesOf(roots)) roles[j].equations.push_back(equation);
        ++equation;
    };
    for (const Constraint& equality : problem.equalities) addEquation({equality.function});
    for (const Pair& pair : problem.pairs) {
        addEquation({pair.G, pair.H});
        for (const Expr side : {pair.G, pair.H})
            if (graph[side].op == Op::Variable) roles[graph[side].a].isSideOfPair = true;
    }
    return roles;
}

/// Finds an equation for a variable, moving others to different ones if need be.
bool assignEquation(int variable, const std::vector<VariableRole>& roles, std::vector<int>& owners,
                    std::vector<char>& tried) {
    for (const int equation : roles[variable].equations) {
        if (std::exchange(tried[equation], 1) != 0) continue;
        if (owners[equation] >= 0 && !assignEquation(owners[equation], roles, owners, tried)) continue;
        owners[equation] = variable;
        return true;
    }
    return false;
}

/// Each equality and pair determines one variable. They go first to helpers and multipliers, and last to variables
/// with bounds of their own, which a leader's tend to have.
void markDetermined(const Problem& problem, std::vector<VariableRole>& roles) {
    std::vector<int> order(roles.size());
    std::iota(order.rbegin(), order.rend(), 0);
    const auto freedomOf = [&](int j) {
        const VariableRole& role = roles[j];
        return std::tuple(problem.variables[j].definition < 0, !role.isMultiplier(), !role.isSideOfPair, role.isBounded,
                          role.isInObjective);
    };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return freedomOf(a) < freedomOf(b); });
    std::vector<int> owners(problem.equalities.size() + problem.pairs.size(), -1);
    for (const int j : order) {
        std::vector<char> tried(owners.size());
        roles[j].isDetermined = assignEquation(j, roles, owners, tried);
    }
}

/// The user's variables, the most telling first.
std::vector<int> rankedVariables(const Problem& problem) {
    std::vector<int> order(problem.userVariableCount());
    std::iota(order.begin(), order.end(), 0);
    if (order.size() <= 2 || problem.variables.size() > mostVariablesToRank) return order;
    std::vector<VariableRole> roles = rolesOf(problem);
    markDetermined(problem, roles);
    // Two of many free variables would only show their own bounds.
    const bool fewAreFree = std::count_if(roles.begin(), roles.end(), [](auto& r) { return !r.isDetermined; }) <= 2;
    const auto rankOf = [&](int j) {
        const VariableRole& role = roles[j];
        return std::tuple(role.isMultiplier() && role.isDetermined, fewAreFree && role.isDetermined,
                          !role.isInObjective, role.isDetermined);
    };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return rankOf(a) < rankOf(b); });
    return order;
}

/// The leader's most telling variable, and then the followers'.
void putPlayersFirst(const Problem& problem, std::vector<int>& ranked) {
    enum Owner { Leader, Chooser, Multiplier };
    std::vector<Owner> owners(problem.variables.size(), Leader);
    for (const Follower& follower : problem.followers) {
        for (const int j : follower.variables) owners[j] = Chooser;
        for (const int j : follower.multipliers)
            if (j >= 0) owners[j] = Multiplier;
    }
    std::stable_partition(ranked.begin(), ranked.end(), [&](int j) { return owners[j] != Multiplier; });
    for (const Owner owner : {Chooser, Leader})
        if (const auto first = std::find_if(ranked.begin(), ranked.end(), [&](int j) { return owners[j] == owner; });
            first != ranked.end())
            std::rotate(ranked.begin(), first, first + 1);
}

} // namespace

Axes usualAxes(const Problem& problem) {
    if (problem.userVariableCount() == 1) return {0, -1};
    const std::vector<AxisRange>& ranges = problem.display.ranges;
    if (ranges.size() >= 2) return {ranges[0].variable, ranges[1].variable};
    std::vector<int> ranked = rankedVariables(problem);
    if (!problem.followers.empty()) putPlayersFirst(problem, ranked);
    if (ranked.size() < 2) return {};
    if (ranges.empty() || ranges[0].variable == ranked[0] || ranges[0].variable == ranked[1])
        return {ranked[0], ranked[1]};
    return {ranges[0].variable, ranked[0]};
}

} // namespace mpcc
