#include "core/language/statements.h"

#include "core/base/text.h"
#include "core/language/grammar.h"

namespace mpcc {
namespace {

using Kind = Syntax::Kind;

Syntax relate(Syntax left, std::string_view link, Syntax right) {
    Syntax node;
    node.kind = Kind::Comparison;
    node.place = left.place;
    right.link = link;
    node.children.push_back(std::move(left));
    node.children.push_back(std::move(right));
    return node;
}

/// Comments on lines of their own, before the first statement other than `format` and `title`.
std::string leadingComments(std::string_view text) {
    std::vector<std::string> lines;
    Lexer lexer(text, Dialect::Mpcc);
    int busyLine = 0;
    for (Token token = lexer.next(); token.kind != TokenKind::End; token = lexer.next()) {
        if (token.kind == TokenKind::LineEnd || token.place.line == busyLine) continue;
        const std::string word = lowerCase(token.text);
        if (token.kind == TokenKind::Comment)
            lines.emplace_back(trim(token.text));
        else if (word == "title" || word == "format")
            busyLine = token.place.line;
        else
            break;
    }
    return join(lines, " ");
}

class StatementParser {
public:
    explicit StatementParser(std::string_view text) : text_(text), tokens_(text, Dialect::Mpcc), grammar_(tokens_) {}

    Statements parse() {
        while (!tokens_.is(TokenKind::End)) {
            if (tokens_.is(TokenKind::LineEnd))
                tokens_.take();
            else if (!acceptSubjectTo())
                statement();
        }
        result_.description = leadingComments(text_);
        return std::move(result_);
    }

private:
    bool acceptSubjectTo() {
        if (tokens_.accept("subject"))
            tokens_.expect("to");
        else if (!tokens_.accept("s.t.") && !tokens_.accept("st"))
            return false;
        tokens_.accept(":");
        return true;
    }

    /// A statement word such as `start` is an ordinary name before a relation or an operator.
    bool acceptWord(std::string_view word) {
        if (!tokens_.is(word) || tokens_.following().isAnyOf({"<=", ">=", "=", "+", "-", "*", "/", "^", "perp", ":"}))
            return false;
        tokens_.take();
        return true;
    }

    void statement() {
        if (tokens_.accept("title"))
            result_.title = tokens_.is(TokenKind::String) ? tokens_.take().text : "";
        else if (atObjective())
            objective();
        else if (acceptWord("format"))
            format();
        else if (acceptWord("var"))
            list([&] { variable(); });
        else if (acceptWord("param"))
            list([&] { result_.parameters.push_back(withRange(assignment(), false)); });
        else if (acceptWord("let"))
            list([&] { result_.definitions.push_back(assignment()); });
        else if (acceptWord("start"))
            list([&] { result_.starts.push_back(assignment()); });
        else if (acceptWord("view"))
            list([&] { result_.views.push_back(withRange({grammar_.reference()}, true)); });
        else if (acceptWord("option"))
            list([&] { result_.options.push_back(setting()); });
        else if (acceptWord("show"))
            list([&] { result_.shows.push_back(setting()); });
        else
            constraints();
        endStatement();
    }

    void refuseOtherRelations() const {
        if (tokens_.isAnyOf({"<", ">"}))
            fail(tokens_.place(), "a strict inequality " + quote(tokens_.current().text) + " is not allowed",
                 "write " + tokens_.current().text + "=, since a minimum need not exist on an open set");
        if (tokens_.is("!=")) fail(tokens_.place(), "'not equal' is not allowed", "use <=, >= or =");
    }

    void endStatement() {
        refuseDecimalComma(tokens_, text_);
        refuseOtherRelations();
        if (tokens_.is(",") && tokens_.following().isAnyOf({"subject", "s.t.", "st"})) tokens_.take();
        if (tokens_.atStatementEnd() || tokens_.isAnyOf({"subject", "s.t.", "st"})) return;
        if (tokens_.isAnyOf({")", "]"}))
            fail(tokens_.place(), "this " + quote(tokens_.current().text) + " closes nothing",
                 "remove it, or add the opening bracket");
        tokens_.unexpected("the end of the statement", tokens_.is(TokenKind::Number)
                                                           ? "put an operator before the number, as in x*2 or x^2"
                                                           : "write one statement a line, or separate them with ';'");
    }

    bool acceptComma() {
        refuseDecimalComma(tokens_, text_);
        return tokens_.accept(",");
    }

    template <class ReadItem>
    void list(const ReadItem& readItem) {
        do readItem();
        while (acceptComma());
    }

    /// `min` begins an objective, except in a constraint such as min(x, y) >= 0.
    bool atObjective() const {
        if (tokens_.isAnyOf({"minimize", "minimise", "maximize", "maximise"})) return true;
        if (!tokens_.isAnyOf({"min", "max"})) return false;
        Tokens ahead = tokens_.following();
        if (!ahead.is("(")) return true;
        for (int depth = 0; !ahead.atStatementEnd();) {
            if (ahead.isAnyOf({"(", "["})) ++depth;
            if (ahead.isAnyOf({")", "]"}) && --depth == 0) break;
            if (ahead.is(",") && depth == 1) return false;
            ahead.take();
        }
        return true;
    }

    /// Passes over "cost:", "f =" or "f(x, y) =".
    void skipObjectiveName() {
        if (!tokens_.is(TokenKind::Name)) return;
        Tokens ahead = tokens_.following();
        if (ahead.accept("(")) {
            while (ahead.is(TokenKind::Name) || ahead.is(",")) ahead.take();
            if (!ahead.accept(")")) return;
        }
        if (ahead.accept(":") || ahead.accept("=") || ahead.accept(":=")) tokens_ = ahead;
    }

    void objective() {
        const Token word = tokens_.take();
        if (result_.objective)
            fail(word.place,
                 "a second objective; the first is on line " + std::to_string(result_.objective->place.line),
                 "keep one, or add them together");
        result_.maximize = lowerCase(word.text).starts_with("max");
        tokens_.accept(":");
        while (tokens_.is(TokenKind::LineEnd)) tokens_.take();
        skipObjectiveName();
        result_.objective = grammar_.value();
    }

    void format() {
        const double version = tokens_.current().number;
        if (!tokens_.is(TokenKind::Number) || version < 1 || version != std::floor(version))
            tokens_.unexpected("a format version such as 1");
        if (version > formatVersion)
            fail(tokens_.place(),
                 "this file has format " + formatNumber(version) + ", but this release reads up to format " +
                     std::to_string(formatVersion),
                 "open it with a newer release");
        tokens_.take();
    }

    Item assignment() {
        Item item{grammar_.reference()};
        if (!tokens_.accept(":=")) tokens_.expect("=", "write name = value");
        item.value = grammar_.value();
        return item;
    }

    Item withRange(Item item, bool required) {
        if (!required && !tokens_.is("in")) return item;
        const std::string hint = "write a range as x in [0, 3], with points for decimals";
        tokens_.expect("in", hint);
        tokens_.expect("[", hint);
        item.low = grammar_.value();
        tokens_.expect(",", hint);
        item.high = grammar_.value();
        tokens_.expect("]", hint);
        return item;
    }

    void addRange(const Item& item, const std::string& label) {
        Syntax chain = relate(*item.low, "<=", item.name);
        chain.children.push_back(*item.high);
        chain.children.back().link = "<=";
        result_.constraints.push_back({label, tokens_.since(item.name.place), std::move(chain)});
    }

    void variable() {
        if (!tokens_.isAnyOf({"<=", ">="}) || result_.variables.empty())
            result_.variables.push_back({grammar_.reference()});
        const Syntax name = result_.variables.back().name;
        if (tokens_.is("in")) addRange(withRange({name}, true), {});
        while (tokens_.isAnyOf({"<=", ">="})) {
            const std::string_view link = tokens_.take().text == "<=" ? "<=" : ">=";
            Syntax bound = relate(name, link, grammar_.value());
            result_.constraints.push_back({{}, tokens_.since(name.place), std::move(bound)});
        }
        if (tokens_.is(TokenKind::Name)) variable();
    }

    /// The words up to one of the marks, joined as they were spaced.
    std::string words(std::initializer_list<std::string_view> marks) {
        std::string text;
        while (!tokens_.atStatementEnd() && !tokens_.isAnyOf(marks)) {
            if (tokens_.is(TokenKind::Invalid)) tokens_.unexpected("a setting");
            const Token token = tokens_.take();
            text += (token.spaced && !text.empty() ? " " : "") + token.text;
        }
        return text;
    }

    PlacedSetting setting() {
        const Place first = tokens_.place();
        if (!tokens_.is(TokenKind::Name)) tokens_.unexpected("the name of a setting", "write name = value");
        Setting read{words({"=", ","}), "true"};
        if (tokens_.accept("=")) read.value = words({","});
        return {read, tokens_.since(first)};
    }

    void constraints() {
        std::vector<Syntax> sharers; // x and y in "x, y, z >= 0"
        bool afterRelation = false;
        std::string label;
        do {
            const Place first = tokens_.place();
            if (tokens_.is(TokenKind::Name) && tokens_.following().is(":")) {
                label = tokens_.take().text;
                tokens_.take();
            }
            ConstraintStatement constraint{label, first, grammar_.comparison()};
            refuseOtherRelations();
            if (tokens_.accept("perp") || tokens_.accept("complements")) constraint.right = grammar_.comparison();
            constraint.place = tokens_.since(first);
            if (constraint.left.kind == Kind::Name && !constraint.right && tokens_.isAnyOf({",", "in"})) {
                if (afterRelation)
                    fail(first, "it is not clear which bounds this name shares",
                         "write the bounds of each variable separately");
                sharers.push_back(std::move(constraint.left));
                if (tokens_.is("in")) shareRange(std::exchange(sharers, {}), label);
                continue;
            }
            afterRelation = endsInName(constraint) && tokens_.is(",");
            if (afterRelation) refuseSharedRange();
            shareBound(std::exchange(sharers, {}), constraint);
            result_.constraints.push_back(std::move(constraint));
            label.clear();
        } while (acceptComma());
    }

    /// "0 <= x", as opposed to "x >= 0".
    static bool endsInName(const ConstraintStatement& constraint) {
        const auto& terms = constraint.left.children;
        return !constraint.right && constraint.left.kind == Kind::Comparison && terms.size() == 2 &&
               terms[1].kind == Kind::Name && terms[0].kind != Kind::Name;
    }

    void refuseSharedRange() const {
        const Tokens ahead = tokens_.following();
        if (ahead.is(TokenKind::Name) && ahead.following().isAnyOf({"<=", ">="}))
            fail(tokens_.place(), "this comma is ambiguous: the bounds could hold for one variable each, or for both",
                 "write x, y in [0, 1], or one constraint a line");
    }

    void shareRange(const std::vector<Syntax>& names, const std::string& label) {
        Item range = withRange({}, true);
        for (const Syntax& name : names) {
            range.name = name;
            addRange(range, label);
        }
    }

    void shareBound(const std::vector<Syntax>& names, const ConstraintStatement& last) {
        for (const Syntax& name : names) {
            if (last.right || last.left.kind != Kind::Comparison || last.left.children[0].kind != Kind::Name)
                fail(name.place, "this is a name, not a constraint", "a list shares one bound, as in x, y >= 0");
            result_.constraints.push_back(last);
            result_.constraints.back().left.children[0] = name;
        }
    }

    std::string_view text_;
    Tokens tokens_;
    Grammar grammar_;
    Statements result_;
};

} // namespace

Statements parseStatements(std::string_view text) {
    return StatementParser(text).parse();
}

} // namespace mpcc
