#include "core/language/optimality.h"

#include "core/base/limits.h"
#include "core/expression/differentiator.h"
#include "core/expression/tidy.h"

#include <unordered_map>
#include <unordered_set>

namespace mpcc {
namespace {

class Conditions {
public:
    Conditions(ProblemBuilder& builder, Follower& follower)
        : builder_(builder), graph_(builder.graph()), differentiator_(graph_), follower_(follower),
          zero_(graph_.constant(0)) {
        for (const int variable : follower.variables) own_[variable] = {zero_};
    }

    void add(const std::function<int(bool)>& newMultiplier) {
        addSlopes(gradientOf(follower_.objective), graph_.constant(1));
        const int inequalities = count(follower_.inequalities);
        for (int k = 0; k < count(follower_.multipliers); ++k) {
            const bool isEquality = k >= inequalities;
            const Constraint& row = isEquality ? follower_.equalities[k - inequalities] : follower_.inequalities[k];
            const std::vector<Partial> gradient = gradientOf(row);
            int& multiplier = follower_.multipliers[k];
            if (multiplier < 0 && !isEquality && takeAsBound(row.function, gradient)) continue;
            const bool bindsFollower = std::any_of(
                gradient.begin(), gradient.end(), [this](const Partial& each) { return own_.contains(each.variable); });
            if (multiplier < 0 && bindsFollower) multiplier = newMultiplier(isEquality);
            if (multiplier >= 0) addSlopes(gradient, graph_.variable(multiplier));
            if (isEquality || multiplier < 0)
                builder_.addConstraint({{row.function, zero_}, {isEquality ? "=" : "<="}}, row.origin);
            else
                builder_.addComplementarity({{tidied(graph_, graph_.negate(row.function))}},
                                            {{graph_.variable(multiplier)}}, row.origin);
        }
        for (const int variable : follower_.variables) {
            const Own& own = own_[variable];
            const Expr slope = tidied(graph_, own.slope);
            const Origin origin{builder_.problem().variables[variable].name, follower_.objective.origin.place};
            const bool isFree = own.low == -infinity && own.high == infinity;
            if (isFree && graph_.equals(slope, 0)) continue;
            builder_.addComplementarity(
                {{graph_.constant(own.low), graph_.variable(variable), graph_.constant(own.high)}, {"<=", "<="}},
                {{slope}}, origin);
        }
    }

private:
    struct Own {
        Expr slope = -1; ///< of the Lagrangian
        double low = -infinity;
        double high = infinity;
    };

    std::vector<Partial> gradientOf(const Constraint& row) {
        std::unordered_set<Expr> varies;
        for (const Expr at : nodesUnder(graph_, row.function)) {
            const Node& node = graph_[at];
            if (isLeaf(node.op) ? node.op == Op::Constant || !own_.contains(node.a)
                                : !varies.contains(node.a) && !varies.contains(node.b))
                continue;
            varies.insert(at);
            if (node.op == Op::Abs || node.op == Op::Min || node.op == Op::Max)
                fail(row.origin.place,
                     "a follower must be smooth in its own variables, and " + std::string(functionName(node.op)) +
                         " is not",
                     "give the follower another variable: for abs(u) in its objective, minimise t with -t <= u <= t");
        }
        std::vector<Partial> gradient = differentiator_.gradient(row.function);
        if (differentiator_.visits() > limits::evaluations || graph_.size() > limits::operations)
            fail(row.origin.place, "the follower's conditions have more operations than the limit of " +
                                       std::to_string(limits::operations));
        for (const Partial& partial : gradient)
            for (const Expr at :
                 own_.contains(partial.variable) ? nodesUnder(graph_, partial.derivative) : std::vector<Expr>())
                if (!std::isfinite(graph_[at].value))
                    fail(row.origin.place, "the derivative of this function has no finite value");
        return gradient;
    }

    void addSlopes(const std::vector<Partial>& gradient, Expr weight) {
        const Place& place = follower_.objective.origin.place;
        for (const Partial& partial : gradient)
            if (const auto own = own_.find(partial.variable); own != own_.end())
                own->second.slope = builder_.make(
                    Op::Add, own->second.slope, builder_.make(Op::Multiply, partial.derivative, weight, place), place);
    }

    /// ±y + c ≤ 0 for one of its own variables, if that side has no bound yet.
    bool takeAsBound(Expr function, const std::vector<Partial>& gradient) {
        if (gradient.size() != 1 || !own_.contains(gradient[0].variable)) return false;
        const bool isUpper = graph_.equals(gradient[0].derivative, 1);
        double& bound = isUpper ? own_[gradient[0].variable].high : own_[gradient[0].variable].low;
        if ((!isUpper && !graph_.equals(gradient[0].derivative, -1)) || std::isfinite(bound)) return false;
        const Expr y = graph_.variable(gradient[0].variable);
        const Expr rest = tidied(graph_, isUpper ? graph_.subtract(y, function) : graph_.add(function, y));
        if (graph_.isConstant(rest)) bound = graph_[rest].value;
        return graph_.isConstant(rest);
    }

    ProblemBuilder& builder_;
    Graph& graph_;
    Differentiator differentiator_;
    Follower& follower_;
    Expr zero_;
    std::unordered_map<int, Own> own_;
};

} // namespace

void addFollower(ProblemBuilder& builder, Follower follower, const std::function<int(bool)>& newMultiplier) {
    Problem& problem = builder.problem();
    if (problem.followers.empty())
        problem.leaderRows = {count(problem.inequalities), count(problem.equalities), count(problem.pairs)};
    follower.multipliers.resize(follower.inequalities.size() + follower.equalities.size(), -1);
    Conditions(builder, follower).add(newMultiplier);
    problem.followers.push_back(std::move(follower));
}

} // namespace mpcc
