// The statements that give names a meaning or a value, and the settings.
#include "core/base/text.h"
#include "core/language/mpcc/statement_parser.h"
#include "core/language/mpcc/subscripts.h"

namespace mpcc {

void StatementParser::format() {
    const double version = tokens_.current().number;
    if (!tokens_.is(TokenKind::Number) || version < 1 || version != std::floor(version))
        tokens_.unexpected("a format version such as 1");
    if (version > formatVersion)
        fail(tokens_.place(),
             "this file has format " + formatNumber(version) + ", but this release reads up to format " +
                 std::to_string(formatVersion),
             "open it with a newer release");
    tokens_.take();
    result_.written.push_back({"format"});
}

void StatementParser::declarations(const std::string& keyword) {
    const Mark since = mark();
    result_.written.push_back({keyword, tokens_.place()});
    const bool takesLoops = keyword != "view" && keyword != "option" && keyword != "show";
    try {
        do {
            const Place first = tokens_.place();
            WrittenStatement::Entry entry = declaration(keyword);
            entry.whole = tokens_.since(first);
            result_.written.back().entries.push_back(std::move(entry));
        } while (!(takesLoops && acceptTrailingLoop(since)) && acceptSeparator());
    } catch (const InputError&) {
        result_.written.pop_back();
        throw;
    }
}

WrittenStatement::Entry StatementParser::declaration(const std::string& keyword) {
    WrittenStatement::Entry written;
    if (keyword == "var") {
        variable();
        written.name = literalName(result_.variables.back().name);
    } else if (keyword == "option" || keyword == "show") {
        (keyword == "option" ? result_.options : result_.shows).push_back(setting(written));
    } else if (keyword == "view") {
        Item item{grammar_.reference()};
        interval(item);
        written.name = literalName(item.name);
        result_.views.push_back(std::move(item));
    } else if (keyword == "let" && atFunctionDefinition(true)) {
        functionDefinition();
    } else {
        Item item = assignment(written);
        written.hasRange = keyword == "param" && tokens_.is("in");
        if (written.hasRange) interval(item);
        (keyword == "param" ? result_.parameters
         : keyword == "let" ? result_.definitions
                            : result_.starts)
            .push_back(std::move(item));
    }
    return written;
}

Item StatementParser::assignment(WrittenStatement::Entry& written) {
    Item item{grammar_.reference()};
    if (!tokens_.accept(":=")) tokens_.expect("=", "write name = value");
    const Place first = tokens_.place();
    item.value = grammar_.valueOrSet();
    written.value = tokens_.since(first);
    valueOf(item, written);
    return item;
}

/// Records where the entries of a list stand. A transposed list is how papers write a column on one line.
void StatementParser::valueOf(Item& item, WrittenStatement::Entry& written) {
    written.name = literalName(item.name);
    const auto isList = [](const Syntax& value) { return value.kind == Syntax::Kind::Matrix && value.number == 0; };
    Syntax& value = *item.value;
    while ((value.kind == Syntax::Kind::Transpose || (value.kind == Syntax::Kind::Call && value.text == "array")) &&
           value.children[0].kind == Syntax::Kind::Matrix &&
           (isList(value.children[0]) || value.kind == Syntax::Kind::Call)) {
        Syntax inner = std::move(value.children[0]);
        value = std::move(inner);
    }
    constexpr int mostParts = 64;
    if (value.kind != Syntax::Kind::Matrix || count(value.children) > mostParts) return;
    const int width = static_cast<int>(value.number);
    const bool isVector = width <= 1 || width == count(value.children);
    for (int k = 0; k < count(value.children); ++k) {
        const Syntax& entry = value.children[k];
        for (int column = 0; isList(entry) && column < std::min(count(entry.children), mostParts); ++column)
            written.parts.emplace_back(written.name + "[" + std::to_string(k + 1) + "," + std::to_string(column + 1) +
                                           "]",
                                       entry.children[column].place);
        const std::string subscript =
            isVector ? std::to_string(k + 1) : std::to_string(k / width + 1) + "," + std::to_string(k % width + 1);
        if (!isList(entry)) written.parts.emplace_back(written.name + "[" + subscript + "]", entry.place);
    }
}

bool StatementParser::atFunctionDefinition(bool isAnnounced) const {
    return tokens_.is(TokenKind::Function) && (isAnnounced || tokens_.current().number == 1);
}

/// Returns the function's body.
Syntax StatementParser::functionDefinition() {
    Item item{{Syntax::Kind::Call, tokens_.place()}};
    item.name.text = tokens_.take().text;
    tokens_.expect("(");
    do {
        const Token name = tokens_.takeName("the name of an argument");
        item.name.children.push_back({Syntax::Kind::Name, name.place, 0, name.text});
    } while (tokens_.accept(","));
    tokens_.expect(")");
    if (!tokens_.accept(":=")) tokens_.expect("=");
    item.value = grammar_.value();
    result_.functions.push_back(std::move(item));
    return *result_.functions.back().value;
}

void StatementParser::interval(Item& item) {
    const std::string hint = "write a range as x in [0, 3], with points for decimals";
    const auto isInfinite = [](const Syntax& end) {
        return builtInConstant((end.kind == Syntax::Kind::Negate ? end.children[0] : end).text) == infinity;
    };
    tokens_.expect("in", hint);
    const Place opening = tokens_.place();
    const bool opensLow = tokens_.accept("(");
    if (!opensLow) tokens_.expect("[", hint);
    item.low = grammar_.value();
    tokens_.expect(",", hint);
    item.high = grammar_.value();
    const bool opensHigh = tokens_.accept(")");
    if (!opensHigh) tokens_.expect("]", hint);
    if ((opensLow && !isInfinite(*item.low)) || (opensHigh && !isInfinite(*item.high)))
        fail(opening, "an open interval is not allowed", "write [a, b], since a minimum need not exist on an open set");
}

StatementParser::Domain StatementParser::domain() {
    Domain result;
    const Tokens set = tokens_.following();
    if (set.isAnyOf({"{", "z", "n"}))
        fail(set.place(), "integer and binary variables are not supported: variables are continuous",
             "a binary x can be written 0 <= x perp 1 - x >= 0");
    if (set.isAnyOf({"r", "reals"})) {
        tokens_ = set.following();
    } else {
        Item range;
        interval(range);
        result = {std::move(range.low), std::move(range.high)};
    }
    const auto orthant = [&] {
        if (tokens_.is("_+")) result.low = Syntax{Syntax::Kind::Number, tokens_.take().place};
    };
    orthant();
    if (tokens_.is(TokenKind::Superscript)) {
        result.size.push_back({Syntax::Kind::Number, tokens_.place(), tokens_.current().number});
        tokens_.take();
    } else if (tokens_.accept("^")) {
        const bool isOrthant = tokens_.is("+"); // R^+
        if (isOrthant)
            result.low = Syntax{Syntax::Kind::Number, tokens_.take().place};
        else
            result.size = grammar_.dimensions();
    }
    orthant();
    return result;
}

void StatementParser::variable() {
    do {
        if (!tokens_.isAnyOf({"<=", ">="}) || result_.variables.empty()) {
            Item item{grammar_.reference()};
            std::vector<Syntax>& subscripts = item.name.children;
            if (tokens_.is("{")) subscripts.push_back(grammar_.valueOrSet());
            if (!subscripts.empty() && subscripts[0].kind == Syntax::Kind::Range) { // x[1..n]
                for (const Syntax& range : std::exchange(subscripts, {})) {
                    if (range.kind != Syntax::Kind::Range || range.children.size() != 2 ||
                        range.children[0].number != 1)
                        fail(range.place, "the entries of a vector count from 1", "write var x[i] for i in 0..n");
                    item.size.push_back(range.children[1]);
                }
            }
            result_.variables.push_back(std::move(item));
        }
        const Syntax name = result_.variables.back().name;
        if (tokens_.is("in")) {
            const Domain given = domain();
            if (!given.size.empty()) result_.variables.back().size = given.size;
            // In "var x, y in R^2" the names before share the size.
            const std::size_t sharers = given.size.empty() ? 0 : result_.written.back().entries.size();
            for (std::size_t back = 2; back <= std::min(sharers + 1, result_.variables.size()); ++back) {
                Item& earlier = result_.variables[result_.variables.size() - back];
                if (!earlier.size.empty() ||
                    result_.written.back().entries[sharers + 1 - back].whole.length != earlier.name.place.length)
                    break;
                earlier.size = given.size;
                restrict(earlier.name, given, {}, false);
            }
            restrict(name, given, {}, false);
        }
        while (tokens_.isAnyOf({"<=", ">="})) {
            const std::string_view link = tokens_.take().text == "<=" ? "<=" : ">=";
            Syntax bound = relate(name, link, grammar_.value());
            result_.constraints.push_back({{}, tokens_.since(name.place), std::move(bound)});
        }
        tokens_.acceptKeyword("free");
    } while (tokens_.is(TokenKind::Name) && !tokens_.isAnyOf({"s.t.", "subject"}));
}

/// The words up to one of the marks, joined as they were spaced.
std::string StatementParser::words(std::initializer_list<std::string_view> marks) {
    std::string text;
    while (!tokens_.atStatementEnd() && !tokens_.isAnyOf(marks)) {
        if (tokens_.is(TokenKind::Invalid)) tokens_.unexpected("a setting");
        const Token token = tokens_.take();
        text += (token.spaced && !text.empty() ? " " : "") + token.text;
    }
    return text;
}

PlacedSetting StatementParser::setting(WrittenStatement::Entry& written) {
    const Place first = tokens_.place();
    if (!tokens_.is(TokenKind::Name)) tokens_.unexpected("the name of a setting", "write name = value");
    Setting read{words({"=", ","}), "true"};
    written.name = canonicalOptionName(read.name);
    written.value.offset = tokens_.previousEnd();
    if (tokens_.accept("=")) {
        const Place value = tokens_.place();
        read.value = words({","});
        written.value = tokens_.since(value);
    }
    return {read, tokens_.since(first)};
}

} // namespace mpcc
