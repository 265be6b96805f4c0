#include "core/language/nl/helpers.h"

namespace mpcc::nl {
namespace {

struct Use {
    std::vector<std::pair<int, double>> terms; // the rows that have it as a linear term, with its factor
    int pairs = 0;                             // that have it as their partner
    bool isElsewhere = false;                  // in an objective, or in a nonlinear part
};

std::vector<Use> usesOf(const File& file) {
    std::vector<Use> uses(file.columns.size());
    std::vector<Expr> nonlinear;
    for (int index = 0; index < count(file.rows); ++index) {
        const Row& row = file.rows[index];
        nonlinear.push_back(row.body.nonlinear);
        for (const Term& term : row.body.terms) uses[term.column].terms.emplace_back(index, term.factor);
        if (row.isPair()) ++uses[row.partner].pairs;
    }
    for (const Objective& objective : file.objectives) {
        nonlinear.push_back(objective.body.nonlinear);
        for (const Term& term : objective.body.terms) uses[term.column].isElsewhere = true;
    }
    for (const Expr at : file.graph.reachable(nonlinear))
        if (file.graph[at].op == Op::Variable) uses[file.graph[at].a].isElsewhere = true;
    return uses;
}

class Finder {
public:
    explicit Finder(const File& file) : file_(file), uses_(usesOf(file)), defines_(file.rows.size()) {}

    std::vector<Helper> find() {
        std::vector<Helper> helpers;
        std::vector<std::optional<Helper>> bodies(file_.rows.size());
        for (int pair = 0; pair < count(file_.rows); ++pair) {
            if (file_.rows[pair].isPair()) bodies[pair] = helperAsBody(pair);
            if (!bodies[pair]) continue;
            helpers.push_back(*bodies[pair]);
            ++defines_[helpers.back().definition];
        }
        // Several partners in one equality are the multipliers of a KKT condition.
        std::vector<Helper> partners;
        for (int pair = 0; pair < count(file_.rows); ++pair) {
            const auto helper = file_.rows[pair].isPair() ? helperAsPartner(pair) : std::nullopt;
            if (!helper) continue;
            ++defines_[helper->definition];
            if (file_.hasColumnNames || standsAsIfAdded(*helper, bodies[pair])) partners.push_back(*helper);
        }
        for (const Helper& helper : partners)
            if (defines_[helper.definition] == 1) helpers.push_back(helper);
        return helpers;
    }

private:
    /// Pyomo adds NAME.bv and NAME.v for the pair NAME.c. Other systems use names that a model cannot, or none.
    bool mayBeAdded(int column, int pair) const {
        const std::string& name = file_.columns[column].name;
        if (!file_.hasColumnNames || name.ends_with(".bv") || name.starts_with("_svar") ||
            name.substr(name.rfind(']') + 1).find('$') != std::string::npos)
            return true;
        return name.ends_with(".v") &&
               (!file_.hasRowNames || file_.rows[pair].name == name.substr(0, name.size() - 1) + "c");
    }

    /// The variable as a helper, if one equality is all that it has apart from the pair.
    std::optional<Helper> defined(int column, int pair, bool isPartner) const {
        const Use& use = uses_[column];
        if (use.isElsewhere || use.pairs != (isPartner ? 1 : 0) || count(use.terms) != (isPartner ? 1 : 2) ||
            file_.columns[column].isInteger || !mayBeAdded(column, pair))
            return std::nullopt;
        const auto [row, factor] = use.terms[0].first == pair ? use.terms.back() : use.terms[0];
        return file_.rows[row].isEquality() ? std::optional(Helper{column, pair, row, factor}) : std::nullopt;
    }

    /// The variable that is all of a body, or −1.
    int loneColumn(const Body& body) const {
        return body.terms.size() == 1 && file_.graph.equals(body.nonlinear, 0) ? body.terms[0].column : -1;
    }

    std::optional<Helper> helperAsBody(int pair) const {
        const Row& row = file_.rows[pair];
        const int column = loneColumn(row.body);
        if (column < 0) return std::nullopt;
        // It may have no bound but the sign that the pair gives it anyway.
        const int sign = ((row.usesLow ? 1 : 0) - (row.usesHigh ? 1 : 0)) * (row.body.terms[0].factor > 0 ? 1 : -1);
        const auto [low, high] = file_.columns[column].bounds;
        if (!(std::isinf(low) || (low == 0 && sign > 0)) || !(std::isinf(high) || (high == 0 && sign < 0)))
            return std::nullopt;
        const auto helper = defined(column, pair, false);
        return helper && defines_[helper->definition] == 0 ? helper : std::nullopt;
    }

    std::optional<Helper> helperAsPartner(int pair) const {
        const Row& row = file_.rows[pair];
        const auto [low, high] = file_.columns[row.partner].bounds;
        if ((!row.usesLow && !row.usesHigh) || row.usesLow == std::isinf(low) || row.usesHigh == std::isinf(high))
            return std::nullopt;
        return defined(row.partner, pair, true);
    }

    /// Without names, a partner with one equality may as well be the user's multiplier or slack. One that was added has
    /// no start, was made after the pair's other side, is defined beside the pair, and was needed.
    bool standsAsIfAdded(const Helper& helper, const std::optional<Helper>& body) const {
        const Body& definition = file_.rows[helper.definition].body;
        const Row& otherSide = file_.rows[body ? body->definition : helper.pair];
        const auto isEarlier = [&](const Term& term) { return term.column <= helper.column; };
        const bool isLater = body ? body->column < helper.column : std::ranges::all_of(definition.terms, isEarlier);
        const auto isLinear = [&](const Body& each) { return file_.graph.isConstant(each.nonlinear); };
        // Nonlinear rows are moved to the front.
        const bool isBeside = std::abs(helper.definition - helper.pair) <= (body ? 2 : 1) ||
                              isLinear(definition) != isLinear(file_.rows[helper.pair].body);
        const bool otherSideCouldBePartner =
            isLinear(otherSide.body) && count(otherSide.body.terms) == (body ? 2 : 1) &&
            file_.graph.equals(otherSide.body.nonlinear, 0) && (!body || otherSide.bounds.low == 0) &&
            std::ranges::all_of(otherSide.body.terms, [&](const Term& term) {
                return std::abs(term.factor) == 1 && uses_[term.column].pairs == 0;
            });
        return !file_.columns[helper.column].start && std::abs(helper.factor) == 1 && isLater && isBeside &&
               !otherSideCouldBePartner;
    }

    const File& file_;
    std::vector<Use> uses_;
    std::vector<int> defines_; // by row: how many variables it could define
};

} // namespace

std::vector<Helper> findHelpers(const File& file) {
    std::vector<Helper> helpers = Finder(file).find();
    if (helpers.size() == file.columns.size()) helpers.clear(); // a problem needs a variable
    return helpers;
}

} // namespace mpcc::nl
