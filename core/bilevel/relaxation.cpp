#include "core/bilevel/relaxation.h"

#include "core/expression/differentiator.h"
#include "core/expression/tidy.h"
#include "core/global/proof.h"
#include "core/language/optimality.h"

namespace mpcc {
namespace {

/// What rounding may leave of a constraint at a reply, and of an objective relative to its size.
constexpr double replyRounding = 1e-12;
/// A constraint this near zero at a reply is active there.
constexpr double activeWithin = 1e-7;

bool hasDomain(const Graph& graph, const Node& node) {
    if (node.op == Op::Divide) return !graph.isConstant(node.b);
    if (node.op == Op::Power)
        return !graph.isConstant(node.b) || graph[node.b].value < 0 ||
               graph[node.b].value != std::floor(graph[node.b].value);
    return node.op == Op::Sqrt || node.op == Op::Log || node.op == Op::Log10 || node.op == Op::Asin ||
           node.op == Op::Acos;
}

/// The slopes in the follower's own variables, if they are all constant and not all zero.
std::optional<Vector> constantSlopes(Graph& graph, Expr row, const Follower& follower) {
    Vector slopes(follower.variables.size());
    for (const Partial& partial : Differentiator(graph).gradient(row)) {
        const auto own = std::find(follower.variables.begin(), follower.variables.end(), partial.variable);
        if (own == follower.variables.end()) continue;
        if (!graph.isConstant(partial.derivative)) return std::nullopt;
        slopes[own - follower.variables.begin()] = graph[partial.derivative].value;
    }
    return norm(slopes) > 0 ? std::optional(slopes) : std::nullopt;
}

} // namespace

BilevelRelaxation::BilevelRelaxation(const Problem& original, const ReplyChecker& checker)
    : original_(original), checker_(checker), relaxed_(original) {
    relaxed_.maximize = false;
    relaxed_.followers.clear();
    bool isKktNecessary = true;
    for (int k = 0; k < count(original.followers); ++k)
        isKktNecessary = isKktNecessary && checker.form(k).hasAffineConstraints() && checker.form(k).isDifferentiable;
    if (isKktNecessary || leaderUsesMultipliers(original)) return;

    ProblemBuilder builder;
    Problem& problem = builder.problem() = relaxed_;
    Graph& graph = problem.graph;
    const auto require = [&](Expr left, std::string_view link, double right) {
        builder.addConstraint({{left, graph.constant(right)}, {link}}, {});
    };
    problem.inequalities.resize(original.leaderRows.inequalities);
    problem.equalities.resize(original.leaderRows.equalities);
    problem.pairs.resize(original.leaderRows.pairs);
    problem.twoSided.clear();
    for (int k = 0; k < count(original.twoSided); ++k) {
        const int helper = original.userVariableCount() + k;
        problem.variables[helper].definition = -1;
        if (original.twoSided[k].firstPair >= original.leaderRows.pairs) require(graph.variable(helper), "=", 0);
    }
    for (int k = 0; k < count(original.followers); ++k) {
        const FollowerForm& form = checker.form(k);
        weights_.push_back(!form.isDifferentiable        ? withoutConditions
                           : form.hasAffineConstraints() ? unweighted
                                                         : builder.addVariable("weight'" + std::to_string(k + 1), {}));
    }
    for (int k = 0; k < count(original.followers); ++k) {
        Follower follower = original.followers[k];
        const std::vector<Expr> rows = rowsOf(follower);
        const int inequalities = count(follower.inequalities);
        Expr total = weights_[k] >= 0 ? graph.variable(weights_[k]) : -1;
        for (int row = 0; row < count(rows); ++row) {
            const Expr multiplier = follower.multipliers[row] >= 0 ? graph.variable(follower.multipliers[row]) : -1;
            if (weights_[k] == withoutConditions) require(rows[row], row < inequalities ? "<=" : "=", 0);
            if (weights_[k] == withoutConditions && multiplier >= 0) require(multiplier, "=", 0);
            if (total >= 0 && checker.form(k).isAffine[row] == 0)
                total = graph.add(total, row < inequalities ? multiplier : graph.make(Op::Square, multiplier));
        }
        if (total >= 0) {
            require(graph.variable(weights_[k]), ">=", 0);
            require(total, "=", 1);
            follower.objective.function = graph.multiply(graph.variable(weights_[k]), follower.objective.function);
        }
        if (weights_[k] != withoutConditions) addFollower(builder, std::move(follower), [](bool) { return -1; });
    }
    relaxed_ = std::move(problem);
    relaxed_.followers.clear();
}

Vector BilevelRelaxation::toOriginal(const Vector& z) const {
    Vector point(z.begin(), z.begin() + count(original_.variables));
    for (int k = 0; k < count(weights_); ++k) {
        const double weight = weights_[k] >= 0 ? z[weights_[k]] : weights_[k] == unweighted ? 1 : 0;
        for (const int j : original_.followers[k].multipliers)
            if (j >= 0) point[j] = weight > activeWithin ? z[j] / weight : undefined;
    }
    return point;
}

/// The reply is a function of the other variables: it moves so that affine equalities, and with `followsActiveRows`
/// affine inequalities that are active, stay at zero.
bool BilevelRelaxation::addCut(int follower, const Vector& better, bool followsActiveRows) {
    const Follower& chooser = original_.followers[follower];
    const std::vector<Expr> rows = rowsOf(chooser);
    const int inequalities = count(chooser.inequalities);
    const Vector values = original_.graph.valuesAt(rows, better);
    Graph& graph = relaxed_.graph;
    std::vector<Expr> reply(better.size());
    for (int j = 0; j < count(reply); ++j) reply[j] = graph.variable(j);
    for (const int j : chooser.variables) reply[j] = graph.constant(better[j]);
    bool mayBeUndefined = false; // where the reply leaves a domain, the cut would remove points for no reason
    const auto atReply = [&](Expr function) {
        const Expr value = graph.import(original_.graph, {function}, [&](int j) { return reply[j]; })[0];
        for (const Expr at : nodesUnder(graph, value))
            mayBeUndefined = mayBeUndefined || !std::isfinite(graph[at].value) ||
                             (at >= original_.graph.size() && hasDomain(graph, graph[at]));
        return tidied(graph, value);
    };

    std::vector<Vector> directions; // orthonormal, and spanning the rows that are held
    std::vector<char> isHeld(rows.size());
    for (int row = count(rows) - 1; row >= 0; --row) {
        const auto slopes = row >= inequalities || (followsActiveRows && values[rows[row]] > -activeWithin)
                                ? constantSlopes(graph, rows[row], chooser)
                                : std::nullopt;
        if (!slopes) continue;
        Vector direction = *slopes;
        for (const Vector& earlier : directions) addScaled(direction, -dot(earlier, direction), earlier);
        const double length = norm(direction);
        if (length < activeWithin * norm(*slopes)) continue;
        const Expr excess = atReply(rows[row]);
        for (int k = 0; k < count(direction); ++k) {
            Expr& entry = reply[chooser.variables[k]];
            entry = graph.subtract(entry, graph.multiply(graph.constant(direction[k] / square(length)), excess));
            direction[k] /= length;
        }
        directions.push_back(std::move(direction));
        isHeld[row] = 1;
    }

    const Expr objective = chooser.objective.function;
    const double size =
        std::max(checker_.form(follower).scale, std::abs(original_.graph.valuesAt({objective}, better)[objective]));
    Expr cut = tidied(graph, graph.divide(graph.subtract(objective, atReply(objective)),
                                          graph.constant(checker_.form(follower).scale)));
    cut = graph.subtract(cut, graph.constant(replyRounding * size / checker_.form(follower).scale));
    for (int row = 0; row < count(rows); ++row) {
        if (isHeld[row] != 0) continue;
        const Expr excess = atReply(rows[row]);
        if (!graph.isConstant(excess) && row < inequalities)
            cut = graph.make(Op::Min, cut, graph.negate(excess));
        else if (!graph.isConstant(excess) ||
                 !((row < inequalities ? graph[excess].value : std::abs(graph[excess].value)) <= replyRounding))
            return false;
    }
    if (mayBeUndefined) return false;
    relaxed_.inequalities.push_back({cut});
    return true;
}

/// A reply that gives up a little of its gain to lie inside the curved constraints, so that it stays feasible nearby.
Vector BilevelRelaxation::insideReply(const Follower& follower, const Vector& better, const Vector& refused,
                                      const Stop& stop) const {
    constexpr double givenUp = 0.2;
    constexpr double roughGap = 1e-2;
    const Expr objective = follower.objective.function;
    const double best = original_.graph.valuesAt({objective}, better)[objective];
    const double allowed = best + givenUp * (original_.graph.valuesAt({objective}, refused)[objective] - best);
    Problem own = followerProblem(original_, follower, better);
    Graph& graph = own.graph;
    const Expr margin = graph.variable(count(own.variables));
    own.variables.push_back({"margin'"});
    for (Constraint& row : own.inequalities)
        if (!graph.isConstant(row.function)) row.function = graph.add(row.function, margin);
    own.inequalities.push_back({graph.subtract(own.objective.function, graph.constant(allowed))});
    own.objective.function = graph.negate(margin);
    own.maximize = false;
    const Model model(std::move(own));
    const Proof proof = prove(
        model, {.gap = roughGap, .box = {{model.variableCount() - 1, 0, 1}}, .known = {model.start()}, .stop = stop});
    return proof.hasPoint() && proof.objective < 0 ? withReply(follower, better, proof.x) : Vector();
}

bool BilevelRelaxation::cut(int follower, const Vector& better, const Vector& refused, const Stop& stop) {
    const auto cutsOff = [&] {
        const Expr last = relaxed_.inequalities.back().function;
        return relaxed_.graph.valuesAt({last}, refused)[last] > replyTolerance / 2;
    };
    if ((addCut(follower, better, true) || addCut(follower, better, false)) && cutsOff()) return true;
    const Vector inside = insideReply(original_.followers[follower], better, refused, stop);
    return !inside.empty() && addCut(follower, inside, false) && cutsOff();
}

} // namespace mpcc
