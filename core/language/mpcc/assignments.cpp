// Scripts and papers give data without our `param`: "M = [2, 1; 1, 2]", "n = 3", "where a = 3".
#include "core/language/mpcc/statement_parser.h"
#include "core/language/mpcc/subscripts.h"

#include <unordered_map>
#include <unordered_set>

namespace mpcc {
namespace {

using NameSet = std::unordered_set<std::string>;

template <class Test>
bool holdsAnywhere(const Syntax& syntax, const Test& test) {
    return test(syntax) || std::any_of(syntax.children.begin(), syntax.children.end(),
                                       [&](const Syntax& child) { return holdsAnywhere(child, test); });
}

bool isNamed(const Syntax& syntax) {
    return syntax.kind == Syntax::Kind::Name && !builtInConstant(syntax.text);
}

bool makesArray(const Syntax& syntax) {
    return (syntax.kind == Syntax::Kind::Matrix && syntax.children.size() > 1) || syntax.kind == Syntax::Kind::Range ||
           (syntax.kind == Syntax::Kind::Call &&
            (syntax.text == "ones" || syntax.text == "zeros" || syntax.text == "eye"));
}

void collectCounts(const Syntax& syntax, bool isCount, NameSet& counts) {
    if (isCount && syntax.kind == Syntax::Kind::Name) counts.insert(syntax.text);
    isCount = isCount || (makesArray(syntax) && syntax.kind != Syntax::Kind::Matrix);
    for (const Syntax& child : syntax.children) collectCounts(child, isCount, counts);
}

/// The names in sizes and ranges, which cannot be variables.
NameSet countsIn(const Statements& text) {
    NameSet counts;
    const auto look = [&](const std::optional<Syntax>& syntax) {
        if (syntax) collectCounts(*syntax, false, counts);
    };
    look(text.objective);
    for (const FollowerStatement& follower : text.followers) {
        look(follower.objective);
        look(follower.indexing);
    }
    for (const ConstraintStatement& constraint : text.constraints) {
        collectCounts(constraint.left, false, counts);
        look(constraint.right);
        look(constraint.indexing);
    }
    for (const auto* items : {&text.variables, &text.parameters, &text.definitions, &text.starts, &text.functions}) {
        for (const Item& item : *items) {
            look(item.value);
            look(item.indexing);
            for (const Syntax& size : item.size) collectCounts(size, true, counts);
        }
    }
    return counts;
}

} // namespace

void promoteAssignments(Statements& text, std::vector<Assignment> assignments) {
    if (assignments.empty()) return;
    std::unordered_map<std::string, int> claims; // a name that is declared, started or assigned twice is not data
    NameSet arrays;
    for (const auto* items : {&text.variables, &text.parameters, &text.definitions, &text.starts, &text.views}) {
        for (const Item& item : *items) {
            ++claims[item.name.text];
            if (!item.size.empty() || (item.value && items != &text.starts && makesArray(*item.value)))
                arrays.insert(item.name.text);
        }
    }
    for (const FollowerStatement& follower : text.followers)
        for (const Syntax& variable : follower.variables) ++claims[variable.text];
    for (const Assignment& each : assignments) {
        ++claims[each.item.name.text];
        if (makesArray(*each.item.value)) arrays.insert(each.item.name.text);
    }
    const NameSet counts = countsIn(text);
    std::vector<char> promoted(text.constraints.size());
    for (Assignment& each : assignments) {
        const std::string name = each.item.name.text;
        const Syntax& value = *each.item.value;
        const bool isConstant = !holdsAnywhere(value, isNamed);
        const bool usesArray = holdsAnywhere(value, [&](const Syntax& part) {
            return (makesArray(part) && part.kind != Syntax::Kind::Range) ||
                   (isNamed(part) && part.children.empty() && arrays.contains(part.text));
        });
        const bool isData = usesArray || counts.contains(name) || (isConstant && each.followsWhere);
        if (!each.item.low && (!isData || claims[name] > 1 || text.constraints[each.constraint].indexing ||
                               holdsAnywhere(value, [&](const Syntax& part) { return part.text == name; })))
            continue;
        promoted[each.constraint] = 1;
        if (isConstant || each.item.low) text.written.push_back({"param", each.written.whole, {each.written}, true});
        (isConstant || each.item.low ? text.parameters : text.definitions).push_back(std::move(each.item));
    }
    std::vector<ConstraintStatement> kept;
    for (std::size_t at = 0; at < promoted.size(); ++at)
        if (promoted[at] == 0) kept.push_back(std::move(text.constraints[at]));
    text.constraints = std::move(kept);
}

} // namespace mpcc
