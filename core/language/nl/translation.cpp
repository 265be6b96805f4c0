#include "core/language/nl/translation.h"

#include "core/base/text.h"
#include "core/language/nl/expressions.h"
#include "core/language/nl/start.h"

namespace mpcc::nl {
namespace {

using Of = Share::Of;

constexpr const char* lostRangeHint =
    "Pyomo's mpec.nl mishandles a pair with a range a <= y <= b: write two pairs, one for each bound";

class Translator {
public:
    explicit Translator(const File& file)
        : file_(file), helperOf_(file.columns.size()), values_(file.columns.size()), isDefinition_(file.rows.size()) {
        builder_.graph() = file.graph;
        for (const Diagnostic& note : file.notes) addNote(problem(), note);
    }

    Translation translate(std::optional<int> objective) {
        result_.helpers = findHelpers(file_);
        addVariables();
        noteLostPairs();
        if (!objective && file_.objectives.size() > 1)
            builder_.note(file_.objectives[1].body.place,
                          "of the " + std::to_string(file_.objectives.size()) + " objectives, the first counts");
        addObjective(objective.value_or(file_.objectives.empty() ? -1 : 0));
        addColumnBounds();
        for (int row = 0; row < count(file_.rows); ++row) {
            if (file_.rows[row].isPair())
                addPair(row);
            else if (isDefinition_[row] == 0)
                addRow(row);
        }
        result_.problem = builder_.finish(result_.columns);
        // With nothing to meet either, it is to minimise 0, which can be written down.
        if (result_.problem.functions().size() == 1) result_.problem.hasObjective = true;
        mendStart(file_, result_);
        return std::move(result_);
    }

private:
    Problem& problem() { return builder_.problem(); }
    Expr constant(double value) { return builder_.graph().constant(value); }

    void addVariables() {
        for (const Helper& helper : result_.helpers) helperOf_[helper.column] = &helper;
        std::vector<const Column*> integers;
        for (int index = 0; index < count(file_.columns); ++index) {
            const Column& column = file_.columns[index];
            values_[index] = builder_.graph().variable(builder_.addVariable(column.name, column.place));
            problem().variables[index].start = column.start.value_or(0);
            if (helperOf_[index] == nullptr) result_.columns.push_back(index);
            if (column.isInteger) integers.push_back(&column);
        }
        if (!integers.empty())
            builder_.note(integers[0]->place,
                          quote(integers[0]->name) + (integers.size() == 1
                                                          ? " is relaxed: it need not be a whole number"
                                                          : " and " + counted(count(integers) - 1, "more variable") +
                                                                " are relaxed: they need not be whole numbers"));
        for (const Helper& helper : result_.helpers) {
            const Row& row = file_.rows[helper.definition];
            isDefinition_[helper.definition] = 1;
            values_[helper.column] = addTerm(builder_, sumOf(row.body, -1 / helper.factor, helper.column),
                                             row.bounds.low / helper.factor, constant(1), row.place);
        }
    }

    /// Pyomo's NAME.bv is the body of the pair NAME. If no pair holds it, the file lacks a part of the model.
    void noteLostPairs() {
        std::vector<char> isPaired(file_.columns.size());
        for (const Row& row : file_.rows)
            if (row.isPair())
                for (const Term& term : row.body.terms) isPaired[term.column] = 1;
        for (int index = 0; index < count(file_.columns); ++index) {
            const Column& column = file_.columns[index];
            if (isPaired[index] != 0 || !column.name.ends_with(".bv")) continue;
            const std::string pair = column.name.substr(0, column.name.rfind('.'));
            addNote(problem(), {column.place, "the pair " + quote(pair) + " is missing from the file", lostRangeHint});
        }
    }

    /// scale · body, without one column's term.
    Expr sumOf(const Body& body, double scale = 1, int omitted = -1) {
        const bool isLinear = builder_.graph().isConstant(body.nonlinear);
        Expr sum = isLinear ? constant(0) : addTerm(builder_, constant(0), scale, body.nonlinear, body.place);
        for (const Term& term : body.terms)
            if (term.column != omitted)
                sum = addTerm(builder_, sum, scale * term.factor, values_[term.column], body.place);
        return isLinear ? addTerm(builder_, sum, scale, body.nonlinear, body.place) : sum;
    }

    void addObjective(int index) {
        result_.objective = index;
        problem().hasObjective = index >= 0;
        if (index < 0) return builder_.setObjective(constant(0), false, {});
        const Objective& objective = file_.objectives[index];
        const Expr f = sumOf(objective.body);
        // JuMP writes the objective 0 for a model that has none.
        problem().hasObjective = !builder_.graph().equals(f, 0);
        builder_.setObjective(f, objective.maximize && problem().hasObjective, {objective.name, objective.body.place});
    }

    /// `sign` is that of the multiplier in the dual when the objective is minimised.
    Share shareOf(int row, Of of, double sign) {
        const Problem& built = problem();
        const int size = of == Of::Inequality ? count(built.inequalities)
                         : of == Of::Equality ? count(built.equalities)
                                              : count(built.pairs);
        return {row, of, size - 1, built.maximize ? -sign : sign};
    }

    /// Returns the shares that a row with these bounds has.
    std::vector<Share> addBounds(Expr body, Bounds bounds, const Origin& origin, int row = -1) {
        if (bounds.low == bounds.high) {
            builder_.addConstraint({{body, constant(bounds.low)}, {"="}}, origin);
            return {shareOf(row, Of::Equality, -1)};
        }
        std::vector<Share> shares;
        const bool hasSuffix = row < 0 || (std::isfinite(bounds.low) && std::isfinite(bounds.high));
        for (const auto& [bound, link, suffix, sign] :
             {std::tuple(bounds.low, ">=", ".lb", 1.0), std::tuple(bounds.high, "<=", ".ub", -1.0)}) {
            if (std::isinf(bound)) continue;
            builder_.addConstraint({{body, constant(bound)}, {link}},
                                   {origin.label + (hasSuffix ? suffix : ""), origin.place});
            shares.push_back(shareOf(row, Of::Inequality, sign));
        }
        return shares;
    }

    /// A bound that a pair uses is not stated again, since that would break MPCC-LICQ.
    void addColumnBounds() {
        std::vector<Bounds> bounds;
        bounds.reserve(file_.columns.size());
        for (const Column& column : file_.columns) bounds.push_back(column.bounds);
        for (const Row& row : file_.rows) {
            if (row.usesLow) bounds[row.partner].low = -infinity;
            if (row.usesHigh) bounds[row.partner].high = infinity;
        }
        for (const int index : result_.columns) {
            const Column& column = file_.columns[index];
            const bool isFixed = bounds[index].low == bounds[index].high;
            addBounds(values_[index], bounds[index], {column.name + (isFixed ? ".fixed" : ""), column.place});
        }
    }

    void addRow(int index) {
        const Row& row = file_.rows[index];
        for (const Share& share : addBounds(sumOf(row.body), row.bounds, {row.name, row.place}, index))
            result_.shares.push_back(share);
    }

    /// The shares of a pair's two sides.
    struct Sides {
        std::vector<Share> body;
        std::vector<Share> partner;
    };

    Sides addSides(int index, const Origin& origin) {
        const Row& row = file_.rows[index];
        const Expr body = sumOf(row.body);
        const Expr partner = values_[row.partner];
        const Bounds bounds = file_.columns[row.partner].bounds;
        if (!row.usesLow && !row.usesHigh) {
            addNote(problem(),
                    {row.place,
                     quote(origin.label) + " is paired with a variable that has no bounds, so it is an equation",
                     lostRangeHint});
            return {addBounds(body, {0, 0}, origin, index), {}};
        }
        if (row.usesLow != row.usesHigh) {
            const std::string_view link = row.usesLow ? ">=" : "<=";
            const double sign = row.usesLow ? 1 : -1;
            builder_.addComplementarity({{body, constant(0)}, {link}},
                                        {{partner, constant(row.usesLow ? bounds.low : bounds.high)}, {link}}, origin);
            return {{shareOf(index, Of::G, sign)}, {shareOf(index, Of::H, sign)}};
        }
        if (bounds.low == bounds.high) return {{}, addBounds(partner, bounds, origin, index)};
        builder_.addComplementarity({{constant(bounds.low), partner, constant(bounds.high)}, {"<=", "<="}},
                                    {{body}, {}}, origin);
        Sides sides{{shareOf(index, Of::H, 1)}, {shareOf(index, Of::G, 1), shareOf(index, Of::G, -1)}};
        --sides.body[0].index; // the first of the two pairs is that of the lower bound
        --sides.partner[0].index;
        return sides;
    }

    void addPair(int index) {
        const Row& row = file_.rows[index];
        const Helper* asBody = row.body.terms.size() == 1 ? helperOf_[row.body.terms[0].column] : nullptr;
        const bool isPyomos = asBody != nullptr && row.name.size() > 2 && row.name.ends_with(".c");
        const Sides sides = addSides(index, {row.name.substr(0, row.name.size() - (isPyomos ? 2 : 0)), row.place});
        result_.shares.insert(result_.shares.end(), sides.body.begin(), sides.body.end());
        // The Lagrangian is stationary in a helper, so the dual of its definition balances that of its side.
        const auto balance = [&](const Helper& helper, const std::vector<Share>& side, double factor) {
            for (const Share& share : side)
                result_.shares.push_back(
                    {helper.definition, share.of, share.index, -share.factor * factor / helper.factor});
        };
        if (asBody != nullptr) balance(*asBody, sides.body, row.body.terms[0].factor);
        if (const Helper* asPartner = helperOf_[row.partner]) balance(*asPartner, sides.partner, 1);
    }

    const File& file_;
    ProblemBuilder builder_;
    Translation result_;
    std::vector<const Helper*> helperOf_; // by column
    std::vector<Expr> values_;            // by column: the variable, or a helper's definition
    std::vector<char> isDefinition_;      // by row
};

} // namespace

Translation translate(const File& file, std::optional<int> objective) {
    try {
        return Translator(file).translate(objective);
    } catch (const InputError& error) {
        throw InputError(withByte(error.diagnostic()));
    }
}

Vector columnValues(const File& file, const Translation& translation, const Vector& z) {
    Vector values(file.columns.size());
    for (int i = 0; i < count(translation.columns); ++i) values[translation.columns[i]] = z[i];
    std::vector<Expr> roots;
    roots.reserve(translation.helpers.size());
    for (const Helper& helper : translation.helpers) roots.push_back(file.rows[helper.definition].body.nonlinear);
    const Vector nonlinear = file.graph.valuesAt(roots, values);
    for (const Helper& helper : translation.helpers) {
        const Row& row = file.rows[helper.definition];
        double rest = nonlinear[row.body.nonlinear];
        for (const Term& term : row.body.terms) rest += term.factor * values[term.column]; // its own value is still 0
        values[helper.column] = (row.bounds.low - rest) / helper.factor;
    }
    return values;
}

} // namespace mpcc::nl
