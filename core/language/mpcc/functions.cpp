#include "core/language/mpcc/functions.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/mpcc/subscripts.h"
#include "core/language/optimality.h"

#include <array>
#include <utility>

namespace mpcc {
namespace {

bool hasUnstatedRange(const ConstraintStatement& constraint) {
    return constraint.indexing &&
           std::any_of(constraint.indexing->children.begin(), constraint.indexing->children.end(),
                       [](const Syntax& item) { return item.children.back().kind == Syntax::Kind::Unstated; });
}

std::string subscriptText(const indexing::Tuple& tuple) {
    std::vector<std::string> subscripts;
    for (const indexing::Member& member : tuple) subscripts.push_back(formatNumber(member.number, 15));
    return tuple.empty() ? "" : "[" + join(subscripts, ",") + "]";
}

class FunctionReader {
public:
    FunctionReader(Statements& text, const Census& census, Scope& scope, ProblemBuilder& builder)
        : text_(text), census_(census), scope_(scope), builder_(builder), leaderRows_(text.constraints.size()),
          players_(text.followers.size()), blocks_(text.followers.size()) {}

    /// "for all i" and a bare x cover the entries that the other constraints name, so those come first. Before all
    /// others come the followers', since the leader may use their multipliers.
    void read() {
        for (int k = 0; k < count(text_.constraints); ++k) {
            ConstraintStatement& constraint = text_.constraints[k];
            supplyFreeIndex(constraint);
            turns_.push_back(hasUnstatedRange(constraint) ? 1 : usesWholes(constraint, census_) ? 2 : 0);
            if (constraint.follower >= 0) blocks_[constraint.follower].push_back(k);
        }
        for (const int turn : {0, 1, 2}) {
            readFollowers(turn);
            if (turn == 0) readObjective();
            for (int k = 0; k < count(turns_); ++k)
                if (turns_[k] == turn && text_.constraints[k].follower < 0)
                    repeat(text_.constraints[k], {}, leaderRows_[k]);
        }
        for (const std::vector<Row>& group : leaderRows_) {
            for (const Row& row : group) {
                if (row.right)
                    builder_.addComplementarity(row.left, *row.right, row.origin);
                else
                    builder_.addConstraint(row.left, row.origin);
            }
        }
        addFollowers();
    }

private:
    /// One entry of a constraint or a pair.
    struct Row {
        Relation left;
        std::optional<Relation> right;
        Origin origin;
    };

    void supplyFreeIndex(ConstraintStatement& constraint) const {
        const std::string index = freeIndexOf(constraint, census_);
        if (index.empty()) return;
        constraint.indexing = {Syntax::Kind::Braces,
                               constraint.place,
                               0,
                               {},
                               {},
                               {unstatedItem({Syntax::Kind::Name, constraint.place, 0, index})}};
        supplyUnstated(*constraint.indexing, constraint.left);
        if (constraint.right) supplyUnstated(*constraint.indexing, *constraint.right);
    }

    void readObjective() {
        const Place place = text_.objective           ? text_.objective->place
                            : text_.followers.empty() ? text_.constraints[0].place
                                                      : text_.followers[0].place;
        builder_.setObjective(text_.objective ? scope_.scalar(*text_.objective) : builder_.graph().constant(0),
                              text_.maximize, {{}, place});
    }

    /// `outer` holds the indices of a `for` around its follower.
    void repeat(const ConstraintStatement& constraint, const indexing::Tuple& outer, std::vector<Row>& rows) {
        scope_.forEach(constraint.indexing, [&](indexing::Tuple tuple) {
            tuple.insert(tuple.begin(), outer.begin(), outer.end());
            addRows(constraint, tuple, rows);
        });
    }

    void addRows(const ConstraintStatement& constraint, const indexing::Tuple& tuple, std::vector<Row>& rows) {
        std::array<std::vector<Array>, 2> sides;
        std::array<Relation, 2> relations;
        std::array<Array, 2> shapes;
        for (int side = 0; side < (constraint.right ? 2 : 1); ++side) {
            const Syntax& written = side == 0 ? constraint.left : *constraint.right;
            for (const Syntax& term :
                 written.kind == Syntax::Kind::Comparison ? std::span(written.children) : std::span(&written, 1)) {
                if (!sides[side].empty()) relations[side].links.push_back(term.link);
                sides[side].push_back(scope_.evaluate(term));
                shapes[side] = ArrayAlgebra::common(shapes[side], sides[side].back(), constraint.place);
            }
        }
        const Array shape = ArrayAlgebra::common(shapes[0], shapes[1], constraint.place);
        const auto isLoneVariable = [&](const Array& term) {
            return term.isScalar() && builder_.graph()[term[0]].op == Op::Variable;
        };
        const bool isEquation = relations[0].links == std::vector<std::string_view>{"="};
        if (!shape.isScalar() &&
            (constraint.right ? shapes[0].size() != shapes[1].size()
                              : isEquation && std::any_of(sides[0].begin(), sides[0].end(), isLoneVariable)))
            fail(constraint.place, "one side is a number, and the other is " + shape.shape(),
                 "declare unknown vectors, as in: var x in R^" + std::to_string(shape.size()));
        const auto labelOf = [&](int at) {
            std::string subscripts = subscriptText(tuple);
            if (shape.isScalar()) return constraint.label + subscripts;
            if (!subscripts.empty()) subscripts.back() = ',';
            return constraint.label + subscripts + shape.subscriptOf(at).substr(subscripts.empty() ? 0 : 1);
        };
        for (int at = 0; at < shape.size(); ++at) {
            if (++rowCount_ > limits::setSize)
                fail(constraint.place,
                     "there are more constraints than the limit of " + std::to_string(limits::setSize));
            for (int side = 0; side < 2; ++side) {
                relations[side].terms.clear();
                for (const Array& term : sides[side]) relations[side].terms.push_back(term[at]);
            }
            scope_.spend(count(sides[0]) + count(sides[1]), constraint.place);
            rows.push_back({relations[0],
                            constraint.right ? std::optional(relations[1]) : std::nullopt,
                            {constraint.label.empty() ? "" : labelOf(at), constraint.place}});
        }
    }

    void readFollowers(int turn) {
        std::vector<Expr> functions;
        for (int block = 0; block < count(text_.followers); ++block) {
            const FollowerStatement& written = text_.followers[block];
            int player = 0;
            scope_.forEach(written.indexing, [&](const indexing::Tuple& tuple) {
                if (player == count(players_[block])) players_[block].emplace_back();
                Follower& follower = players_[block][player++];
                if (follower.objective.function < 0) {
                    const Expr objective = scope_.scalar(*written.objective);
                    follower.objective = {builder_.make(Op::Multiply,
                                                        builder_.graph().constant(written.maximize ? -1 : 1), objective,
                                                        written.place),
                                          {{}, written.objective->place}};
                    follower.maximize = written.maximize;
                }
                for (const int k : blocks_[block])
                    if (turns_[k] == turn) constrain(follower, text_.constraints[k], tuple);
                for (const Syntax& name : turn == 2 ? std::span(written.variables) : std::span<const Syntax>())
                    claim(follower, name);
                functions.push_back(follower.objective.function);
                for (const auto* group : {&follower.inequalities, &follower.equalities})
                    for (const Constraint& row : *group) functions.push_back(row.function);
            });
        }
        if (functions.empty()) return;
        for (const Expr at : builder_.graph().reachable(functions))
            if (builder_.graph()[at].op == Op::Variable) seenByFollowers_.insert(builder_.graph()[at].a);
        for (std::vector<Follower>& block : players_)
            for (Follower& follower : block) nameMultipliers(follower);
    }

    /// The builder turns relations into rows; these are then taken back out of its problem.
    void constrain(Follower& follower, const ConstraintStatement& constraint, const indexing::Tuple& tuple) {
        std::vector<Row> rows;
        repeat(constraint, tuple, rows);
        Problem& problem = builder_.problem();
        for (const Row& row : rows) {
            builder_.addConstraint(row.left, row.origin);
            if (!row.origin.label.empty() && problem.inequalities.size() + problem.equalities.size() > 1)
                nameSides(row, problem);
            for (Constraint& each : std::exchange(problem.inequalities, {}))
                follower.inequalities.push_back(std::move(each));
            for (Constraint& each : std::exchange(problem.equalities, {}))
                follower.equalities.push_back(std::move(each));
        }
    }

    /// cap: 0 <= u <= 1 has the multipliers cap_lower and cap_upper.
    static void nameSides(const Row& row, Problem& problem) {
        if (problem.inequalities.size() != 2 || !problem.equalities.empty())
            fail(row.origin.place, "a label names a multiplier, and this chain has several",
                 "write its relations on separate lines");
        const bool rises = row.left.links[0] == "<=";
        const std::size_t end = std::min(row.origin.label.find('['), row.origin.label.size());
        problem.inequalities[0].origin.label.insert(end, rises ? "_lower" : "_upper");
        problem.inequalities[1].origin.label.insert(end, rises ? "_upper" : "_lower");
    }

    void nameMultipliers(const Follower& follower) {
        for (const auto* group : {&follower.inequalities, &follower.equalities}) {
            for (const Constraint& row : *group) {
                const std::string& label = row.origin.label;
                if (label.empty() || multipliers_.contains(label)) continue;
                const Scope::Meaning* known = scope_.find(label);
                const Scope::Meaning* stem = scope_.find(label.substr(0, label.find('[')));
                const bool isTaken =
                    builtInConstant(label) ||
                    (known != nullptr && (known->variable < 0 || seenByFollowers_.contains(known->variable))) ||
                    (stem != known && stem != nullptr);
                if (isTaken)
                    builder_.note(row.origin.place, quote(label.substr(0, label.find('['))) +
                                                        " names something else too, so its multiplier is " +
                                                        quote("λ_" + label.substr(0, label.find('['))));
                multipliers_[label] = scope_.multiplier((isTaken ? "λ_" : "") + label, row.origin.place);
            }
        }
    }

    void claim(Follower& follower, const Syntax& name) {
        const Array named = scope_.evaluate(name);
        scope_.spend(named.size(), name.place);
        for (int at = 0; at < named.size(); ++at) {
            const Node node = builder_.graph()[named[at]];
            if (node.op != Op::Variable)
                fail(name.place, quote(name.text) + " is not a variable, so a follower cannot choose it",
                     "it is a param or a definition");
            const auto [owner, isNew] = owners_.try_emplace(node.a, name.place.line);
            if (!isNew)
                fail(name.place,
                     quote(builder_.problem().variables[node.a].name) +
                         " is claimed by two followers, or twice; the first claim is on line " +
                         std::to_string(owner->second),
                     "each variable has one owner");
            follower.variables.push_back(node.a);
            claims_.emplace_back(node.a, name.place);
        }
    }

    void addFollowers() {
        for (const auto& [variable, place] : claims_)
            if (!seenByFollowers_.contains(variable))
                fail(place,
                     quote(builder_.problem().variables[variable].name) +
                         " is in no follower's objective or constraints",
                     "check its spelling; a vector needs a line such as: var y in R^2");
        std::array<int, 2> numbered{};
        std::unordered_set<int> used;
        for (std::vector<Follower>& block : players_) {
            for (Follower& follower : block) {
                for (const auto* group : {&follower.inequalities, &follower.equalities}) {
                    for (const Constraint& row : *group) {
                        const int variable = row.origin.label.empty() ? -1 : multipliers_.at(row.origin.label);
                        if (variable >= 0 && (!used.insert(variable).second || seenByFollowers_.contains(variable)))
                            fail(row.origin.place, "the label " + quote(row.origin.label) + " is used twice",
                                 "a label names a multiplier, so each constraint needs its own");
                        follower.multipliers.push_back(variable);
                    }
                }
                const Place place = follower.objective.origin.place;
                addFollower(builder_, std::move(follower), [&](bool isEquality) {
                    std::string stem = isEquality ? "μ" : "λ";
                    while (census_.families.contains(stem) || census_.names.contains(stem))
                        stem += stem.back() == 'f' ? "f" : "_f";
                    return scope_.multiplier(stem + std::to_string(++numbered[isEquality ? 1 : 0]), place);
                });
            }
        }
    }

    Statements& text_;
    const Census& census_;
    Scope& scope_;
    ProblemBuilder& builder_;
    std::vector<int> turns_;
    std::vector<std::vector<Row>> leaderRows_;
    std::vector<std::vector<Follower>> players_;       // by block
    std::vector<std::vector<int>> blocks_;             // the constraints of each
    std::unordered_map<std::string, int> multipliers_; // by label
    std::unordered_set<int> seenByFollowers_;
    std::unordered_map<int, int> owners_; // the line of each variable's claim
    std::vector<std::pair<int, Place>> claims_;
    int rowCount_ = 0;
};

} // namespace

void readFunctions(Statements& text, const Census& census, Scope& scope, ProblemBuilder& builder) {
    FunctionReader(text, census, scope, builder).read();
}

} // namespace mpcc
