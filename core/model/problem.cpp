#include "core/model/problem.h"

namespace mpcc {

int Problem::userVariableCount() const {
    return count(variables) - count(twoSided);
}

std::vector<std::string> Problem::variableNames() const {
    std::vector<std::string> names;
    names.reserve(variables.size());
    for (const Variable& variable : variables) names.push_back(variable.name);
    return names;
}

int Problem::findVariable(std::string_view name) const {
    for (int index = 0; index < userVariableCount(); ++index)
        if (variables[index].name == name) return index;
    return -1;
}

std::vector<Expr> Problem::functions() const {
    std::vector<Expr> all{objective.function};
    for (const Constraint& g : inequalities) all.push_back(g.function);
    for (const Constraint& h : equalities) all.push_back(h.function);
    for (const Pair& pair : pairs) all.insert(all.end(), {pair.G, pair.H});
    return all;
}

const Origin& Problem::originOf(int function) const {
    if (function-- == 0) return objective.origin;
    if (function < count(inequalities)) return inequalities[function].origin;
    function -= count(inequalities);
    if (function < count(equalities)) return equalities[function].origin;
    return pairs[(function - count(equalities)) / 2].origin;
}

std::string Problem::nameOf(int function) const {
    const std::string& label = originOf(function).label;
    if (function-- == 0) return "f";
    if (function < count(inequalities)) return label.empty() ? "g" + std::to_string(function + 1) : label;
    function -= count(inequalities);
    if (function < count(equalities)) return label.empty() ? "h" + std::to_string(function + 1) : label;
    function -= count(equalities);
    return (function % 2 == 0 ? "G" : "H") + (pairs.size() > 1 ? std::to_string(function / 2 + 1) : "");
}

} // namespace mpcc
