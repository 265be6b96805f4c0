#include "core/language/builder.h"

#include "core/base/limits.h"

namespace mpcc {
namespace {

void requireFinite(const Node& function, const Origin& origin) {
    if (std::isinf(function.value)) fail(origin.place, "this function is infinite", "use infinity only as a bound");
}

} // namespace

int ProblemBuilder::addVariable(std::string name, const Place& place) {
    if (count(problem_.variables) >= limits::variables)
        fail(place, "there are more variables than the limit of " + std::to_string(limits::variables));
    problem_.variables.push_back({std::move(name)});
    return count(problem_.variables) - 1;
}

Expr ProblemBuilder::make(Op op, Expr a, Expr b, const Place& place) {
    Graph& g = graph();
    if (op == Op::Min || op == Op::Max) {
        const double neutral = op == Op::Min ? infinity : -infinity;
        if (g.equals(a, neutral) || g.equals(b, neutral)) return g.equals(a, neutral) ? b : a;
    }
    const Expr result = g.make(op, a, b);
    const auto isInfinite = [&](Expr at) { return at >= 0 && std::isinf(g[at].value); };
    if (std::isnan(g[result].value) || (isInfinite(result) && !isInfinite(a) && !isInfinite(b)))
        fail(place, "this term has no finite value",
             "look for a division by zero, a root or logarithm of a negative number, or an overflow");
    if (!g.isConstant(result) && (isInfinite(a) || isInfinite(b)))
        fail(place, "infinity cannot be combined with a variable", "use it only as a bound");
    if (g.size() > limits::operations)
        fail(place, "the problem has more operations than the limit of " + std::to_string(limits::operations));
    return result;
}

Expr ProblemBuilder::call(Op op, const std::vector<Expr>& arguments, const Place& place) {
    const std::string name(functionName(op));
    if (!isBinary(op) && arguments.size() != 1)
        fail(place, name + " takes one argument", "write decimals with a point, as in 1.5");
    Expr result = isBinary(op) ? arguments[0] : make(op, arguments[0], -1, place);
    for (int i = 1; i < count(arguments); ++i) result = make(op, result, arguments[i], place);
    if ((isBinary(op) || op == Op::Abs) && !graph().isConstant(result))
        note(place, name + " is not smooth everywhere, and the theory assumes smoothness");
    return result;
}

void addNote(Problem& problem, const Diagnostic& note) {
    constexpr std::size_t mostNotes = 50;
    auto& notes = problem.notes;
    if (notes.size() < mostNotes &&
        std::none_of(notes.begin(), notes.end(), [&](const Diagnostic& n) { return n.message == note.message; }))
        notes.push_back(note);
}

void ProblemBuilder::note(const Place& place, const std::string& message) {
    addNote(problem_, {place, message, {}});
}

void ProblemBuilder::setObjective(Expr objective, bool maximize, Origin origin) {
    requireFinite(graph()[objective], origin);
    problem_.maximize = maximize;
    problem_.objective = {maximize ? graph().negate(objective) : objective, std::move(origin)};
}

/// larger − smaller
Expr ProblemBuilder::slack(Expr smaller, Expr larger, const Origin& origin) {
    if (std::isinf(graph()[smaller].value) || std::isinf(graph()[larger].value))
        fail(origin.place, "an infinite bound cannot hold here", "use a finite number");
    return make(Op::Subtract, larger, smaller, origin.place);
}

void ProblemBuilder::addConstraint(const Relation& relation, const Origin& origin) {
    if (relation.links.empty())
        fail(origin.place, "this is an expression, not a constraint",
             "add <=, >= or =, or end the line before with its operator to go on");
    for (int i = 0; i < count(relation.links); ++i) {
        if (relation.links[i] != relation.links[0] && relation.links[i] != "=" && relation.links[0] != "=")
            fail(origin.place, "the inequalities of one chain must point the same way",
                 "write them as separate constraints, or for a pair write 0 <= G perp H >= 0");
        Expr left = relation.terms[i];
        Expr right = relation.terms[i + 1];
        if (relation.links[i] == ">=") std::swap(left, right);
        if (relation.links[i] == "=")
            problem_.equalities.push_back({slack(right, left, origin), origin});
        else if (!graph().equals(left, -infinity) && !graph().equals(right, infinity))
            problem_.inequalities.push_back({slack(right, left, origin), origin});
    }
}

Expr ProblemBuilder::nonNegativeSide(const Relation& side, const Origin& origin) {
    if (side.links.empty()) {
        requireFinite(graph()[side.terms[0]], origin);
        return side.terms[0];
    }
    return side.links[0] == "<=" ? slack(side.terms[0], side.terms[1], origin)
                                 : slack(side.terms[1], side.terms[0], origin);
}

void ProblemBuilder::addComplementarity(const Relation& left, const Relation& right, const Origin& origin) {
    const auto isSimple = [](const Relation& side) {
        return side.links.empty() || (side.links.size() == 1 && side.links[0] != "=");
    };
    if (isSimple(left) && isSimple(right)) {
        problem_.pairs.push_back({nonNegativeSide(left, origin), nonNegativeSide(right, origin), origin});
        return;
    }
    const Relation& bounded = isSimple(left) ? right : left;
    const Relation& other = isSimple(left) ? left : right;
    const bool isRange = bounded.links.size() == 2 && bounded.links[0] == bounded.links[1] && bounded.links[0] != "=";
    if (!other.links.empty() || (bounded.links.size() > 1 && !isRange))
        fail(origin.place, "a pair takes two inequalities in all", "write 0 <= G perp H >= 0, or 0 <= y <= 1 perp F");
    if (isRange)
        addTwoSided(bounded, other.terms[0], origin);
    else
        addConstraint(bounded, origin);
}

void ProblemBuilder::addTwoSided(const Relation& range, Expr F, const Origin& origin) {
    Graph& g = graph();
    requireFinite(g[F], origin);
    const Expr y = range.terms[1];
    const Expr low = range.terms[range.links[0] == "<=" ? 0 : 2];
    const Expr high = range.terms[range.links[0] == "<=" ? 2 : 0];
    const bool hasLow = !g.equals(low, -infinity);
    const bool hasHigh = !g.equals(high, infinity);
    if (low == high) {
        problem_.equalities.push_back({slack(low, y, origin), origin});
    } else if (hasLow && hasHigh) {
        const int helper = addVariable("w'" + std::to_string(helpers_.size() + 1), origin.place);
        helpers_.push_back(helper);
        problem_.variables[helper].definition = g.make(Op::Max, g.negate(F), g.constant(0));
        problem_.twoSided.push_back({count(problem_.pairs), F});
        problem_.pairs.push_back({slack(low, y, origin), g.add(F, g.variable(helper)), origin});
        problem_.pairs.push_back({slack(y, high, origin), g.variable(helper), origin});
    } else if (hasLow) {
        problem_.pairs.push_back({slack(low, y, origin), F, origin});
    } else if (hasHigh) {
        problem_.pairs.push_back({slack(y, high, origin), g.negate(F), origin});
    } else {
        problem_.equalities.push_back({F, origin});
    }
}

Problem ProblemBuilder::finish(const std::vector<int>& order) {
    if (order.empty())
        fail(problem_.objective.origin.place, "the problem has no variables",
             "use a name such as x in the objective or a constraint");
    std::vector<int> position(problem_.variables.size());
    std::vector<Variable> sorted;
    for (const std::vector<int>& group : {order, helpers_}) {
        for (const int number : group) {
            position[number] = count(sorted);
            sorted.push_back(problem_.variables[number]);
        }
    }
    problem_.variables = std::move(sorted);
    for (AxisRange& range : problem_.display.ranges) range.variable = position[range.variable];

    std::vector<Expr*> uses{&problem_.objective.function};
    for (auto* group : {&problem_.inequalities, &problem_.equalities})
        for (Constraint& constraint : *group) uses.push_back(&constraint.function);
    for (Pair& pair : problem_.pairs) uses.insert(uses.end(), {&pair.G, &pair.H});
    for (TwoSidedPair& pair : problem_.twoSided) uses.push_back(&pair.F);
    for (Variable& variable : problem_.variables)
        if (variable.definition >= 0) uses.push_back(&variable.definition);
    for (Follower& follower : problem_.followers) {
        uses.push_back(&follower.objective.function);
        for (auto* group : {&follower.inequalities, &follower.equalities})
            for (Constraint& constraint : *group) uses.push_back(&constraint.function);
        for (auto* group : {&follower.variables, &follower.multipliers})
            for (int& variable : *group) variable = variable < 0 ? variable : position[variable];
    }
    std::vector<Expr> roots(uses.size());
    std::transform(uses.begin(), uses.end(), roots.begin(), [](const Expr* use) { return *use; });
    Graph compact;
    roots = compact.import(problem_.graph, roots, [&](int number) { return compact.variable(position[number]); });
    for (int i = 0; i < count(uses); ++i) *uses[i] = roots[i];
    problem_.graph = std::move(compact);
    return std::move(problem_);
}

} // namespace mpcc
