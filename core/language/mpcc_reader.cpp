#include "core/language/mpcc_reader.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/ambiguity.h"
#include "core/language/builder.h"
#include "core/language/statements.h"

#include <unordered_map>

namespace mpcc {
namespace {

using Kind = Syntax::Kind;

std::optional<double> builtInConstant(const std::string& name) {
    const std::string word = name.size() <= 8 ? lowerCase(name) : "";
    if (word == "pi") return pi;
    if (word == "inf" || word == "infinity") return infinity;
    return std::nullopt;
}

std::string spelling(const Syntax& name) {
    if (name.children.empty()) return name.text;
    std::vector<std::string> subscripts;
    for (const Syntax& subscript : name.children) {
        if (subscript.kind != Kind::Number)
            fail(subscript.place, "a subscript must be a plain number",
                 "write x[1] or x[1,2], and use round brackets for grouping");
        subscripts.push_back(formatNumber(subscript.number, 15));
    }
    return name.text + "[" + join(subscripts, ",") + "]";
}

class Reader {
public:
    Reader(Statements statements, const std::vector<NamedValue>& overrides)
        : text_(std::move(statements)), overrides_(overrides) {}

    Problem read() {
        if (!text_.objective)
            fail({1, 1}, "the problem has no objective", "begin with a line such as: minimize (x - 1)^2 + y^2");
        Problem& problem = builder_.problem();
        problem.title = text_.title;
        problem.description = text_.description;
        for (const Item& item : text_.parameters) declare(item, true);
        for (const Item& item : text_.definitions) declare(item, false);
        for (const Item& item : text_.variables) declare(item, false);
        readParameters();
        for (const Item& item : text_.definitions) resolve(item.name);
        builder_.setObjective(lower(*text_.objective), text_.maximize, {{}, text_.objective->place});
        for (const ConstraintStatement& constraint : text_.constraints) {
            const Origin origin{constraint.label, constraint.place};
            const Relation left = relation(constraint.left);
            if (constraint.right)
                builder_.addComplementarity(left, relation(*constraint.right), origin);
            else
                builder_.addConstraint(left, origin);
        }
        refuseAmbiguousNames(uses_);
        readStartsAndViews();
        for (const PlacedSetting& option : text_.options) applySetting(problem.options, option.setting, option.place);
        for (const PlacedSetting& show : text_.shows) applySetting(problem.display, show.setting, show.place);
        return builder_.finish(variableOrder());
    }

    /// The value of an expression that has no variables.
    double number(const Syntax& syntax) {
        const Node node = builder_.graph()[lower(syntax)];
        if (node.op != Op::Constant || !std::isfinite(node.value))
            fail(syntax.place, "a finite number is needed here", "use numbers and params, not variables");
        return node.value;
    }

private:
    struct Meaning {
        const Syntax* definition = nullptr;
        bool isParameter = false;
        int variable = -1;
        Expr value = -1;
        bool resolving = false;
    };

    int introduce(const std::string& name, const Place& place, Meaning meaning, bool declared) {
        if (meaning.definition == nullptr) {
            meaning.variable = builder_.addVariable(name, place);
            meaning.value = builder_.graph().variable(meaning.variable);
        }
        meanings_.push_back(meaning);
        uses_.push_back({name, place, declared});
        return index_[name] = count(uses_) - 1;
    }

    void declare(const Item& item, bool isParameter) {
        const std::string name = spelling(item.name);
        if (const auto known = index_.find(name); known != index_.end())
            fail(item.name.place,
                 quote(name) + " is also defined on line " + std::to_string(uses_[known->second].place.line),
                 "give each name one meaning");
        if (builtInConstant(name) || functionNamed(lowerCase(name)))
            fail(item.name.place, quote(name) + " is built in", "choose another name");
        introduce(name, item.name.place, {item.value ? &*item.value : nullptr, isParameter}, true);
    }

    void readParameters() {
        for (const NamedValue& given : overrides_) {
            const auto known = index_.find(given.name);
            if (known == index_.end() || !meanings_[known->second].isParameter)
                fail({}, "there is no param " + quote(given.name) + " to set");
            meanings_[known->second].value = builder_.graph().constant(given.value);
        }
        for (const Item& item : text_.parameters) {
            Parameter parameter{spelling(item.name), number(item.name)};
            parameter.isDerived = mentionsNames(*item.value);
            const double reach = std::max(1.0, std::abs(parameter.value));
            parameter.low = item.low ? number(*item.low) : parameter.value - reach;
            parameter.high = item.high ? number(*item.high) : parameter.value + reach;
            if (item.low && parameter.low >= parameter.high)
                fail(item.low->place, "this range is empty", "put the smaller end first");
            builder_.problem().parameters.push_back(parameter);
        }
    }

    static bool mentionsNames(const Syntax& syntax) {
        if (syntax.kind == Kind::Name) return !builtInConstant(syntax.text);
        return std::any_of(syntax.children.begin(), syntax.children.end(), mentionsNames);
    }

    int variableFor(const Item& item, const std::string& statement) {
        const auto known = index_.find(spelling(item.name));
        if (known == index_.end() || meanings_[known->second].variable < 0)
            fail(item.name.place,
                 quote(statement) + " names " + quote(spelling(item.name)) + ", which is not a variable of the problem",
                 "check its spelling against the objective and the constraints");
        return meanings_[known->second].variable;
    }

    void readStartsAndViews() {
        Problem& problem = builder_.problem();
        const std::size_t names = uses_.size();
        for (const Item& item : text_.starts) {
            const double start = number(*item.value);
            problem.variables[variableFor(item, "start")].start = start;
        }
        for (const Item& item : text_.views) {
            const AxisRange range{variableFor(item, "view"), number(*item.low), number(*item.high)};
            if (!(range.low < range.high) || !std::isfinite(range.high - range.low))
                fail(item.low->place, "this range is empty or too wide", "put the smaller end first");
            std::erase_if(problem.display.ranges,
                          [&](const AxisRange& other) { return other.variable == range.variable; });
            problem.display.ranges.push_back(range);
        }
        if (uses_.size() > names)
            fail(uses_[names].place, "unknown name " + quote(uses_[names].name), "use numbers and params here");
    }

    std::vector<int> variableOrder() const {
        std::vector<int> order;
        for (int i = 0; i < count(uses_); ++i)
            if (meanings_[i].variable >= 0) order.push_back(i);
        std::sort(order.begin() + count(text_.variables), order.end(),
                  [&](int a, int b) { return naturalLess(uses_[a].name, uses_[b].name); });
        for (int& entry : order) entry = meanings_[entry].variable;
        return order;
    }

    Relation relation(const Syntax& syntax) {
        if (syntax.kind != Kind::Comparison) return {{lower(syntax)}, {}};
        Relation result;
        for (const Syntax& term : syntax.children) {
            if (!result.terms.empty()) result.links.push_back(term.link);
            result.terms.push_back(lower(term));
        }
        return result;
    }

    Expr resolve(const Syntax& syntax, bool asPowerBase = false) {
        const std::string name = spelling(syntax);
        const auto known = index_.find(name);
        if (known == index_.end())
            if (const auto constant = builtInConstant(name)) return builder_.graph().constant(*constant);
        const int at = known != index_.end() ? known->second : introduce(name, syntax.place, {}, false);
        uses_[at].touchesBracket = uses_[at].touchesBracket && syntax.number != 0;
        uses_[at].isPowerBase = uses_[at].isPowerBase && asPowerBase;
        if (meanings_[at].value >= 0) return meanings_[at].value;
        if (meanings_[at].resolving)
            fail(syntax.place, "circular definition: " + quote(name) + " depends on itself",
                 "define it without using it");
        meanings_[at].resolving = true;
        const Expr value = lower(*meanings_[at].definition);
        return meanings_[at].value = value;
    }

    Expr lower(const Syntax& syntax) {
        if (++depth_ > limits::recursion)
            fail(syntax.place,
                 "definitions use one another deeper than the limit of " + std::to_string(limits::recursion),
                 "define each name before the lines that use it");
        const Expr result = lowerByKind(syntax);
        --depth_;
        return result;
    }

    Expr lowerByKind(const Syntax& syntax) {
        const auto& children = syntax.children;
        switch (syntax.kind) {
        case Kind::Number: return builder_.graph().constant(syntax.number);
        case Kind::Name: return resolve(syntax);
        case Kind::Negate: return builder_.graph().negate(lower(children[0]));
        case Kind::Power: {
            const Expr exponent = lower(children[1]);
            const bool varies = !builder_.graph().isConstant(exponent);
            const Expr base =
                children[0].kind == Kind::Name && varies ? resolve(children[0], true) : lower(children[0]);
            return builder_.make(Op::Power, base, exponent, syntax.place);
        }
        case Kind::Call: {
            const Op op = functionNamed(lowerCase(syntax.text)).value_or(Op::Abs);
            if (isBinary(op) && children.size() < 2)
                fail(syntax.place, syntax.text + " takes two or more arguments", "write " + syntax.text + "(a, b)");
            std::vector<Expr> arguments(children.size());
            std::transform(children.begin(), children.end(), arguments.begin(),
                           [this](const Syntax& child) { return lower(child); });
            return builder_.call(op, arguments, syntax.place);
        }
        case Kind::Arithmetic: {
            Expr result = lower(children[0]);
            for (int i = 1; i < count(children); ++i)
                result = builder_.make(operationOf(children[i].link), result, lower(children[i]), syntax.place);
            return result;
        }
        default: fail(syntax.place, "a number is needed here");
        }
    }

    Statements text_;
    const std::vector<NamedValue>& overrides_;
    ProblemBuilder builder_;
    std::unordered_map<std::string, int> index_; // into uses_ and meanings_
    std::vector<NameUse> uses_;
    std::vector<Meaning> meanings_;
    int depth_ = 0;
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
        return {name, Reader({}, {}).number(parsed.objective.value_or(Syntax{}))};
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
