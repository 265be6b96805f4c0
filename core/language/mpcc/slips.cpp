#include "core/language/mpcc/slips.h"

#include "core/base/text.h"
#include "core/expression/differentiator.h"
#include "core/language/ambiguity.h"
#include "core/language/mpcc/subscripts.h"

namespace mpcc {
namespace {

const Usage* usageOfVariable(const Census& census, const Scope::Meaning& meaning) {
    const auto found = census.names.find(meaning.name);
    return meaning.item == nullptr && meaning.isWritten && found != census.names.end() ? &found->second : nullptr;
}

bool looksLikeWord(const std::string& name) {
    const std::string word = lowerCase(name);
    for (char32_t letter = U'α'; letter <= U'ω'; ++letter)
        if (greekName(letter) == word) return false;
    return characterCount(name) > 1 && name.find_first_of("0123456789_[") == std::string::npos &&
           name.find('\xCC') == std::string::npos;
}

/// The index of a name such as x_i, when x has entries.
std::string looseIndex(const std::string& name, const Census& census, const Scope& scope, bool& isSurely) {
    const SplitName parts = splitName(name, [&](std::string_view index) { return census.couldBeIndex(index); });
    const auto index = std::find_if(parts.subscripts.begin(), parts.subscripts.end(),
                                    [&](const std::string& part) { return census.couldBeIndex(part); });
    if (index == parts.subscripts.end()) return {};
    const Scope::Meaning* stem = scope.find(parts.stem);
    const bool isArray = stem != nullptr && stem->value && stem->value->hasEntries;
    const bool hasUnderscore = name.find('_') != std::string::npos;
    isSurely = isArray || (census.indices.contains(*index) && (hasUnderscore || census.families.contains(parts.stem)));
    return isSurely || census.families.contains(parts.stem) ? *index : "";
}

bool callsFunction(const Syntax& syntax, const std::string& name) {
    return syntax.text == name || std::any_of(syntax.children.begin(), syntax.children.end(),
                                              [&](const Syntax& child) { return callsFunction(child, name); });
}

/// Whether the function is a product of two expressions in the variables, or a sum of such.
bool isProductOfTwo(const Graph& graph, Expr at) {
    const auto isProduct = [&](Expr term) {
        return graph[term].op == Op::Multiply && !graph.isConstant(graph[term].a) && !graph.isConstant(graph[term].b);
    };
    for (; graph[at].op == Op::Add; at = graph[at].a)
        if (!isProduct(graph[at].b)) return false;
    return isProduct(at);
}

void noteBoundsOutsideFollowers(const Problem& problem, std::vector<Diagnostic>& notes) {
    std::unordered_set<int> chosen;
    for (const Follower& follower : problem.followers)
        chosen.insert(follower.variables.begin(), follower.variables.end());
    for (int k = 0; k < problem.leaderRows.inequalities; ++k) {
        const Node& top = problem.graph[problem.inequalities[k].function];
        const Node& bounded = top.op == Op::Negate              ? problem.graph[top.a]
                              : top.op != Op::Subtract          ? top
                              : problem.graph.isConstant(top.a) ? problem.graph[top.b]
                              : problem.graph.isConstant(top.b) ? problem.graph[top.a]
                                                                : top;
        if (bounded.op == Op::Variable && chosen.contains(bounded.a))
            notes.push_back({problem.inequalities[k].origin.place,
                             "this bound on " + quote(problem.variables[bounded.a].name) +
                                 " stands outside the block, so the follower ignores it and the leader must see to it",
                             "move it before 'end' if it limits the follower's choice"});
    }
}

} // namespace

void refuseDoubtfulNames(const Census& census, const Scope& scope) {
    std::vector<NameUse> uses;
    for (const Scope::Meaning& meaning : scope.meanings()) {
        const Usage* usage = usageOfVariable(census, meaning);
        uses.push_back({meaning.name, meaning.place, usage == nullptr, usage != nullptr && usage->touchesBracket,
                        usage != nullptr && usage->isPowerBase});
        if (usage == nullptr) continue;
        bool isSurely = false;
        const std::string index = looseIndex(meaning.name, census, scope, isSurely);
        if (!index.empty() && (isSurely || (!usage->isInObjective && usage->statements == 1)))
            fail(meaning.place, "the index " + quote(index) + " of " + quote(meaning.name) + " has no range here",
                 "add 'for " + index + " in 1..n', put brackets around all that a sum adds, or declare 'var " +
                     meaning.name + "'");
    }
    refuseAmbiguousNames(uses);
    for (const Scope::Meaning& meaning : scope.meanings()) {
        const Usage* usage = usageOfVariable(census, meaning);
        if (usage != nullptr && usage->looksCalled)
            fail(meaning.place, "unknown function " + quote(meaning.name),
                 "define it, as in " + shorten(meaning.name, 40) + "(s) = 1 - s; for a product, write a '*'");
        if (usage != nullptr && usage->onlyLikeProse &&
            (usage->uses == 1 || (usage->onlyAtEdges && !usage->isInObjective)) && looksLikeWord(meaning.name))
            fail(meaning.place,
                 quote(meaning.name) +
                     " looks like a word, but would be a new variable that only multiplies its neighbour",
                 "put words in a comment after #; for a variable, write a '*' or declare 'var " +
                     shorten(meaning.name, 40) + "'");
    }
}

void refuseRunTogether(const ConstraintStatement& constraint, std::vector<Diagnostic>& notes) {
    const auto check = [&](const Syntax& term, const Syntax& opening) {
        for (const Syntax* part = &term; part->kind == Syntax::Kind::Arithmetic || part->kind == Syntax::Kind::Negate;
             part = part->children.data()) {
            if (part->kind == Syntax::Kind::Negate || !part->children[1].juxtaposed) continue;
            const Syntax& first = part->children[0];
            const Syntax& second = part->children[1];
            const Syntax& number = first.kind == Syntax::Kind::Negate ? first.children[0] : first;
            const int gap = second.place.offset - first.place.offset - first.place.length;
            if (number.kind != Syntax::Kind::Number || gap == 0 || opening.kind == Syntax::Kind::Number ||
                opening.kind == Syntax::Kind::Negate)
                continue;
            const std::string hint = "put a comma or a line end between two constraints, and a '*' in a product";
            if (number.number == 0 || number.number == 1 || number.text.ends_with('.') ||
                (gap > 1 && second.kind == Syntax::Kind::Name))
                fail(second.place, "this is ambiguous: a second constraint may begin here, or this may be a product",
                     hint);
            notes.push_back({second.place, "this is read as a product within one chain of relations", hint});
        }
    };
    for (const Syntax* side : {&constraint.left, constraint.right ? &*constraint.right : nullptr}) {
        if (side == nullptr || side->kind != Syntax::Kind::Comparison) continue;
        for (int k = 1; k + 1 < count(side->children); ++k) check(side->children[k], side->children[0]);
    }
}

std::vector<Diagnostic> notesOnNames(const Statements& text, const Census& census, const Scope& scope) {
    std::vector<Diagnostic> notes;
    std::unordered_map<std::string, const Scope::Meaning*> byLowerCase;
    for (const Scope::Meaning& meaning : scope.meanings()) {
        const std::string name = shorten(meaning.name, 40);
        const Usage* usage = usageOfVariable(census, meaning);
        const auto [other, isNew] = byLowerCase.emplace(lowerCase(meaning.name), &meaning);
        if (usage == nullptr) continue;
        bool isSurely = false;
        if (!isNew)
            notes.push_back(
                {meaning.place,
                 quote(name) + " and " + quote(other->second->name) + " differ only in case, and are two names",
                 "spell one name one way, or declare both with var"});
        else if (name == "e")
            notes.push_back({meaning.place, "'e' is read as a variable; Euler's number is exp(1)",
                             "declare 'var e' if it is a variable"});
        else if (!looseIndex(meaning.name, census, scope, isSurely).empty())
            notes.push_back({meaning.place, quote(name) + " is read as one variable, not as each entry",
                             "add a range, as in 'for i in 1..n', or declare 'var " + name + "'"});
        else if (const auto family = census.families.find(meaning.name);
                 family != census.families.end() && (family->second.isComputed || family->second.spellings.size() > 1))
            notes.push_back({meaning.place,
                             quote(name) + " is read as a variable of its own, not as the vector of its entries",
                             "write 'var " + name + " in R^n' for the vector, or declare it without a size"});
        else if (usage->uses == 1 && usage->onlyLikeProse)
            notes.push_back({meaning.place, quote(name) + " occurs once, as a factor, and is read as a variable",
                             "for a constant, write param " + name + " = 1"});
    }
    constexpr int mostChecked = 50;
    for (const Item& function :
         count(text.functions) <= mostChecked ? std::span(text.functions) : std::span<const Item>()) {
        const auto calls = [&](const std::optional<Syntax>& syntax) {
            return syntax && (callsFunction(*syntax, function.name.text) ||
                              (&syntax != &function.value && syntax->place.offset == function.value->place.offset));
        };
        const auto itemCalls = [&](const Item& item) { return calls(item.value); };
        const auto constraintCalls = [&](const ConstraintStatement& each) {
            return calls(each.left) || calls(each.right);
        };
        bool isUsed =
            calls(text.objective) || std::any_of(text.constraints.begin(), text.constraints.end(), constraintCalls);
        for (const FollowerStatement& follower : text.followers) isUsed = isUsed || calls(follower.objective);
        for (const auto* items : {&text.functions, &text.definitions, &text.parameters, &text.starts})
            isUsed = isUsed || std::any_of(items->begin(), items->end(), itemCalls);
        if (!isUsed)
            notes.push_back({function.name.place,
                             quote(function.name.text) + " is read as a function, and is never used",
                             "write a '*' if this is a product"});
    }
    return notes;
}

std::vector<Diagnostic> notesOnFunctions(const Problem& problem) {
    std::vector<Diagnostic> notes;
    const bool isBilevel = !problem.followers.empty();
    for (const auto& group :
         {std::span(problem.equalities).first(isBilevel ? problem.leaderRows.equalities : problem.equalities.size()),
          std::span(problem.inequalities)
              .first(isBilevel ? problem.leaderRows.inequalities : problem.inequalities.size())})
        for (const Constraint& constraint : group)
            if (notes.empty() && isProductOfTwo(problem.graph, constraint.function))
                notes.push_back(
                    {constraint.origin.place,
                     "this product is read as an ordinary constraint, and is not smoothed; a pair is written with perp",
                     "write 0 <= x perp y >= 0"});

    noteBoundsOutsideFollowers(problem, notes);
    std::vector<Expr> constraints = problem.functions();
    constraints.erase(constraints.begin());
    std::vector<char> isConstrained(problem.variables.size());
    for (const Expr at : problem.graph.reachable(constraints))
        if (problem.graph[at].op == Op::Variable) isConstrained[problem.graph[at].a] = 1;
    if (std::find(isConstrained.begin(), isConstrained.end(), 0) == isConstrained.end()) return notes;
    Graph graph = problem.graph;
    for (const Partial& partial : Differentiator(graph).gradient(problem.objective.function))
        if (isConstrained[partial.variable] == 0 && graph.isConstant(partial.derivative))
            notes.push_back({problem.objective.origin.place,
                             quote(problem.variables[partial.variable].name) +
                                 " occurs only in the objective, linearly, so nothing bounds it",
                             "bound it, check its spelling, or make it a param"});
    return notes;
}

} // namespace mpcc
