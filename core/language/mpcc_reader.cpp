#include "core/language/mpcc_reader.h"

#include "core/base/text.h"
#include "core/language/mpcc/functions.h"
#include "core/language/mpcc/slips.h"
#include "core/language/mpcc/subscripts.h"

namespace mpcc {
namespace {

bool mentionsNames(const Syntax& syntax) {
    if (syntax.kind == Syntax::Kind::Name) return !builtInConstant(syntax.text);
    return std::any_of(syntax.children.begin(), syntax.children.end(), mentionsNames);
}

class Reader {
public:
    Reader(Statements statements, const std::vector<NamedValue>& overrides)
        : text_(std::move(statements)), census_(takeCensus(text_)), scope_(text_, census_, builder_, overrides) {}

    Problem read() {
        if (!text_.objective && text_.constraints.empty() && text_.followers.empty())
            fail({1, 1}, "the problem has no objective and no constraints",
                 "begin with a line such as: minimize (x - 1)^2 + y^2");
        Problem& problem = builder_.problem();
        problem.title = text_.title;
        problem.description = text_.description;
        problem.hasObjective = text_.objective.has_value();
        try {
            scope_.declareAll();
            readFunctions(text_, census_, scope_, builder_);
            for (const Scope::Meaning& meaning : scope_.meanings())
                if (meaning.isParameter) addSliders(meaning);
        } catch (const InputError&) {
            refuseDoubtfulNames(census_, scope_); // which is the likelier cause
            throw;
        }
        refuseDoubtfulNames(census_, scope_);
        for (const ConstraintStatement& constraint : text_.constraints) refuseRunTogether(constraint, text_.notes);
        std::vector<Diagnostic> notes = notesOnNames(text_, census_, scope_);
        readStartsAndViews();
        for (const PlacedSetting& option : text_.options) applySetting(problem.options, option.setting, option.place);
        for (const PlacedSetting& show : text_.shows) applySetting(problem.display, show.setting, show.place);
        Problem result = builder_.finish(variableOrder());
        for (const auto& more : {text_.notes, notes, notesOnFunctions(result)})
            for (const Diagnostic& note : more) addNote(result, note);
        return result;
    }

private:
    /// A list gets one for each entry, all with the same range.
    void addSliders(const Scope::Meaning& meaning) {
        constexpr int mostEntries = 16;
        const Item& item = *meaning.item;
        const Array& value = *meaning.value;
        Vector values(value.size());
        for (int at = 0; at < value.size(); ++at) values[at] = scope_.number(value[at], meaning.place);
        const double reach = std::max(meaning.isWhole ? 4.0 : 1.0, maxNorm(values));
        const auto [least, most] = std::minmax_element(values.begin(), values.end());
        const double low = item.low          ? scope_.number(*item.low)
                           : meaning.isWhole ? std::min(*least, 1.0)
                                             : *least - reach;
        const double high = item.high ? scope_.number(*item.high) : *most + reach;
        if (item.low && low >= high) fail(item.low->place, "this range is empty", "put the smaller end first");
        const bool isDerived = mentionsNames(*item.value) || item.indexing ||
                               (value.hasEntries && item.value->kind != Syntax::Kind::Matrix);
        for (int at = 0; at < value.size() && value.size() <= mostEntries; ++at)
            builder_.problem().parameters.push_back({meaning.name + (value.hasEntries ? value.subscriptOf(at) : ""),
                                                     values[at], low, high, isDerived, meaning.isWhole});
    }

    /// The variables that a `start` or a `view` names. An entry that is held as a param is −1.
    std::vector<int> variablesFor(const Item& item, const std::string& statement) {
        const std::size_t known = scope_.meanings().size();
        const Array named = scope_.evaluate(item.name);
        std::vector<int> variables;
        for (int at = 0; at < named.size(); ++at) {
            const Node& node = builder_.graph()[named[at]];
            variables.push_back(node.op == Op::Variable ? node.a : -1);
        }
        const Scope::Meaning* meaning = scope_.find(literalName(item.name));
        const bool isDefined = meaning != nullptr && meaning->item != nullptr && meaning->item->value;
        if (scope_.meanings().size() > known || (named.isScalar() && !item.indexing && (variables[0] < 0 || isDefined)))
            fail(item.name.place,
                 quote(statement) + " names " +
                     quote(scope_.meanings().size() > known ? scope_.meanings().back().name : item.name.text) +
                     ", which is not a variable of the problem",
                 "check its spelling against the objective and the constraints");
        return variables;
    }

    void readStartsAndViews() {
        Problem& problem = builder_.problem();
        const std::size_t known = scope_.meanings().size();
        for (const Item& item : text_.starts) {
            scope_.forEach(item.indexing, [&](const indexing::Tuple&) {
                const Array start = scope_.evaluate(*item.value);
                scope_.number(start[0], item.value->place);
                const std::vector<int> variables = variablesFor(item, "start");
                if (!start.isScalar() && start.size() != count(variables))
                    fail(item.value->place, "this start is " + start.shape() + ", but " + quote(item.name.text) +
                                                " has " + counted(count(variables), "value"));
                scope_.spend(count(variables), item.name.place);
                for (int at = 0; at < count(variables); ++at)
                    if (variables[at] >= 0)
                        problem.variables[variables[at]].start = scope_.number(start[at], item.value->place);
            });
        }
        for (const Item& item : text_.views) {
            const double low = scope_.number(*item.low);
            const double high = scope_.number(*item.high);
            if (!(low < high) || !std::isfinite(high - low))
                fail(item.low->place, "this range is empty or too wide", "put the smaller end first");
            std::vector<int> variables = variablesFor(item, "view");
            variables.resize(std::min(count(variables), 3));
            for (const int variable : variables) {
                std::erase_if(problem.display.ranges,
                              [&](const AxisRange& other) { return other.variable == variable; });
                if (variable >= 0) problem.display.ranges.push_back({variable, low, high});
            }
        }
        if (scope_.meanings().size() > known)
            fail(scope_.meanings()[known].place, "unknown name " + quote(scope_.meanings()[known].name),
                 "use numbers and params here");
    }

    std::vector<int> variableOrder() {
        std::vector<int> order = scope_.declaredVariables();
        const int declared = count(order);
        for (const Scope::Meaning& meaning : scope_.meanings())
            if (meaning.variable >= 0 && meaning.item == nullptr) order.push_back(meaning.variable);
        const std::vector<Variable>& variables = builder_.problem().variables;
        std::sort(order.begin() + declared, order.end(),
                  [&](int a, int b) { return naturalLess(variables[a].name, variables[b].name); });
        std::unordered_set<int> multipliers; // which come last
        for (const Follower& follower : builder_.problem().followers)
            multipliers.insert(follower.multipliers.begin(), follower.multipliers.end());
        std::stable_partition(order.begin(), order.end(),
                              [&](int variable) { return !multipliers.contains(variable); });
        return order;
    }

    Statements text_;
    Census census_;
    ProblemBuilder builder_;
    Scope scope_;
};

NamedValue readAssignment(std::string_view item) {
    const std::size_t equals = item.rfind('=');
    if (equals == std::string_view::npos)
        fail({}, "expected name=value, but found " + quote(item),
             "name each value, and write decimals with a point, as in x=1.5,y=2");
    std::string name(trim(item.substr(0, equals)));
    if (name.find('\'') == std::string::npos) std::erase(name, ' ');
    try {
        const Statements parsed = parseStatements("minimize " + std::string(item.substr(equals + 1)));
        const Census census = takeCensus(parsed);
        ProblemBuilder builder;
        return {name, Scope(parsed, census, builder, {}).number(parsed.objective.value_or(Syntax{}))};
    } catch (const InputError&) {
        fail({}, "the value of " + quote(name) + " must be a finite number, not " + quote(item.substr(equals + 1)));
    }
}

} // namespace

Problem readMpcc(std::string_view text, const std::vector<NamedValue>& parameters) {
    return Reader(parseStatements(text), parameters).read();
}

std::vector<NamedValue> readAssignments(std::string_view text) {
    std::vector<NamedValue> values;
    std::size_t begin = 0;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '[' || text[at] == '(') ++depth;
        if (text[at] == ']' || text[at] == ')') --depth;
        if (text[at] != ',' || depth != 0) continue;
        values.push_back(readAssignment(text.substr(begin, at - begin)));
        begin = at + 1;
    }
    if (!trim(text.substr(begin)).empty()) values.push_back(readAssignment(text.substr(begin)));
    return values;
}

} // namespace mpcc
