// The translator's commands and environments.
#include "core/base/limits.h"
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/mpcc/latex_translator.h"

namespace mpcc::latex {
namespace {

constexpr std::string_view functions = "sin cos tan arcsin arccos arctan sinh cosh tanh exp log ln lg cot sec csc coth";
constexpr std::string_view keywords =
    "subject to st s.t. s.t such that where with and or for all each every if is be of on at as let var param start "
    "view show option format follower end find over free sum prod dot abs sqrt norm asin acos atan log10 integer "
    "binary";

} // namespace

std::vector<Atom> atomsOf(std::vector<Token> tokens) {
    return Translator(std::move(tokens)).run();
}

std::vector<Atom> Translator::run() {
    sequence({0, count(tokens_)});
    return std::move(atoms_);
}

/// The next token's text, past the ends of lines inside mathematics.
std::string_view Translator::peek(Range& rest) const {
    int at = rest.begin;
    while (at < rest.end && tokens_[at].math && tokens_[at].kind >= Token::Kind::Comment) ++at;
    if (at >= rest.end) return {};
    return tokens_[at].kind == Token::Kind::Plain ? "" : tokens_[at].text;
}

bool Translator::skip(Range& rest, std::string_view text) const {
    if (text.empty() || peek(rest) != text) return false;
    while (tokens_[rest.begin].text != text) ++rest.begin;
    ++rest.begin;
    return true;
}

/// A group without its braces, or else one command or character.
Translator::Range Translator::argument(Range& rest, const Token& command) {
    while (!rest.empty() && tokens_[rest.begin].kind >= Token::Kind::Comment) ++rest.begin;
    if (rest.empty() || listed(tokens_[rest.begin].text, "} & $ \\\\ ^ _"))
        refuse(command.from, quote(command.text) + " lacks an argument");
    const int at = rest.begin;
    Token& token = tokens_[at];
    if (token.text == "{") {
        if (at + token.span >= rest.end) refuse(token.from, "this '{' is closed outside its environment");
        rest.begin += token.span + 1;
        return {at + 1, at + token.span};
    }
    const std::size_t first = byteOffset(token.text, 1);
    if ((token.kind != Token::Kind::Letters && token.kind != Token::Kind::Number) || first == token.text.size())
        return {at, ++rest.begin};
    Token head = token;
    head.text = token.text.substr(0, first);
    token.text.remove_prefix(first);
    token.spaced = false;
    if (token.text[0] >= '0' && token.text[0] <= '9') token.kind = Token::Kind::Number;
    if (token.from.length == count(token.text) + count(head.text)) {
        head.from.length = count(head.text);
        token.from = {head.from.offset + head.from.length, count(token.text)};
    }
    tokens_.push_back(head);
    return {count(tokens_) - 1, count(tokens_)};
}

std::optional<Translator::Range> Translator::bracketed(Range& rest, std::string_view open,
                                                       std::string_view close) const {
    if (!skip(rest, open)) return std::nullopt;
    const int begin = rest.begin;
    while (!rest.empty() && tokens_[rest.begin].text != close) rest.begin += tokens_[rest.begin].span + 1;
    if (rest.empty()) refuse(tokens_[begin - 1].from, "this " + quote(open) + " is never closed");
    return Range{begin, rest.begin++};
}

/// The beginning of the range as written, without spaces and braces.
std::string Translator::spelling(Range range) const {
    constexpr int enough = 12;
    std::string result;
    for (int at = range.begin; at < std::min(range.end, range.begin + enough); ++at)
        if (!listed(tokens_[at].text, "{ }")) result += tokens_[at].text;
    return result;
}

void Translator::put(Kind kind, std::string_view text, const Token& from, Role role) {
    atoms_.push_back({kind, std::string(text), from.from, spaced_, from.math, role});
    if (kind != Kind::Thin) spaced_ = false;
}

void Translator::append(std::vector<Atom> atoms) {
    std::move(atoms.begin(), atoms.end(), std::back_inserter(atoms_));
}

void Translator::dropSeparators() {
    while (!atoms_.empty() && atoms_.back().separates() && atoms_.back().kind <= Kind::SourceLine) atoms_.pop_back();
}

/// The atoms of a range, without spacing and with a comma for each break between rows.
std::vector<Atom> Translator::aside(Range range) {
    std::vector<Atom> outer = std::exchange(atoms_, {});
    const bool spaced = std::exchange(spaced_, false);
    sequence(range);
    spaced_ = spaced;
    std::vector<Atom> inner;
    for (Atom& atom : std::exchange(atoms_, std::move(outer))) {
        if (!atom.separates())
            inner.push_back(std::move(atom));
        else if (atom.kind == Kind::Row && !inner.empty() && inner.back().kind != Kind::Comma)
            inner.push_back({Kind::Comma, ",", atom.from});
    }
    if (!inner.empty()) inner[0].spaced = false;
    return inner;
}

/// The range in brackets, unless it is one number or letter.
void Translator::operand(Range range, const Token& from, bool bracket) {
    std::vector<Atom> inner = aside(range);
    if (inner.empty()) refuse(from.from, quote(from.text) + " has an empty argument");
    bracket = bracket || inner.size() > 1 || (inner[0].kind != Kind::Number && characterCount(inner[0].text) > 1);
    if (bracket) put(Kind::Open, "(", from);
    append(std::move(inner));
    if (bracket) put(Kind::Close, ")", from);
}

void Translator::sequence(Range rest) {
    while (!rest.empty()) item(rest);
}

void Translator::item(Range& rest) {
    const Token token = tokens_[rest.begin++];
    if (++depth_ > 2 * limits::nesting)
        refuse(token.from, "the LaTeX nests deeper than the limit of " + std::to_string(limits::nesting));
    spaced_ = spaced_ || token.spaced;
    switch (token.kind) {
    case Token::Kind::Command: command(token, rest); break;
    case Token::Kind::Letters:
        listed(token.text, "sum prod Σ Π ∑ ∏") && peek(rest) == "_" ? iterated(token, rest) : letters(token);
        break;
    case Token::Kind::Number: put(Kind::Number, token.text, token); break;
    case Token::Kind::Sign: listed(token.text, "∑ ∏") ? iterated(token, rest) : sign(token, rest); break;
    case Token::Kind::Plain: put(Kind::Plain, token.text, token); break;
    case Token::Kind::Comment: put(Kind::Comment, "#" + std::string(token.text.substr(1)), token); break;
    case Token::Kind::LineEnd: put(token.math ? Kind::SourceLine : Kind::Line, "", token); break;
    }
    --depth_;
}

void Translator::letters(const Token& token) {
    const std::string word = lowerCase(token.text);
    if (listed(token.text, "in perp complements")) return put(Kind::Relation, token.text, token);
    if (word.starts_with("s.")) return put(Kind::Word, "s.t.", token);
    const bool isWord = listed(token.text, keywords) || listed(token.text, functions) || isObjectiveWord(word) ||
                        (prose_ && characterCount(word) > 1) || word == "subject";
    put(isWord ? Kind::Word : Kind::Name, token.text, token);
}

void Translator::sign(const Token& token, Range& rest) {
    if (token.text == "^" || token.text == "_") {
        --rest.begin;
        if (token.text == "^" && rest.begin + 1 < rest.end && tokens_[rest.begin + 1].text == "(") {
            ++rest.begin;
            return put(Kind::Operator, "^", token);
        }
        return attach(token, scripts(rest));
    }
    if (token.text == "{") {
        --rest.begin;
        return group(token, argument(rest, token));
    }
    if (token.text == "$" && prose_) {
        --rest.begin;
        prose_ = false;
        sequence(*bracketed(rest, "$", "$"));
        prose_ = true;
        return;
    }
    const Symbol symbol = symbolFor(token.text).value_or(Symbol{Kind::Other, token.text});
    put(symbol.kind, symbol.text, token);
}

/// Braces print nothing, so they do not bracket what they hold.
void Translator::group(const Token& brace, Range inside) {
    if (spelling(inside) == ",") return put(Kind::Comma, ",", brace, Role::Index); // a decimal comma
    for (int at = inside.begin; at < inside.end; at += tokens_[at].span + 1)
        if (tokens_[at].text == "\\over") return fraction(brace, {inside.begin, at}, {at + 1, inside.end});
    const bool isSet = !atoms_.empty() && atoms_.back().text == "in" && !inside.empty() &&
                       tokens_[inside.begin].kind == Token::Kind::Number;
    if (isSet) put(Kind::Open, "{", brace);
    sequence(inside);
    if (isSet) put(Kind::Close, "}", brace);
}

void Translator::command(const Token& token, Range& rest) {
    const std::string_view name = token.text.substr(1);
    if (const auto symbol = symbolFor(token.text)) return put(symbol->kind, symbol->text, token);
    if (listed(name, functions)) return function(token, std::string(name), rest);
    if (name == "sum" || name == "prod") return iterated(token, rest);
    if (name == "sqrt") return root(token, rest);
    if (name == "begin") return environment(token, rest);
    if (listed(name, "left right mleft mright")) return delimiter(token, rest);
    if (listed(name, "text textrm textnormal textup textit textbf textsf texttt textsc emph mbox hbox mathrm mathit "
                     "mathsf mathtt operatorname"))
        return text(token, rest);
    if (listed(name, "frac dfrac tfrac cfrac nicefrac sfrac")) {
        const Range above = argument(rest, token);
        return fraction(token, above, argument(rest, token));
    }
    if (name == "\\") {
        skip(rest, "*");
        if (rest.begin + 1 < rest.end && !tokens_[rest.begin].spaced && tokens_[rest.begin].text == "[")
            bracketed(rest);
        return put(Kind::Row, token.text, token);
    }
    if (name == "norm" || name == "abs") {
        skip(rest, "*");
        put(Kind::Other, name == "abs" ? "|" : "||", token);
        append(aside(argument(rest, token)));
        return put(Kind::Other, name == "abs" ? "|" : "||", token);
    }
    if (name == "addConstraint" || name == "breakObjective") {
        if (name == "addConstraint") put(Kind::Line, "", token);
        for (int part = 0; part < 3 && peek(rest) == "{"; ++part) {
            if (part == 2) put(Kind::Gap, "", token);
            sequence(argument(rest, token));
        }
        return;
    }
    if (decoration(token, rest)) return;
    if (listed(name, "arg argmin argmax"))
        refuse(token.from, quote(token.text) + " is not supported", "write the inner problem as a 'follower' block");
    refuse(token.from, "the LaTeX command " + quote(token.text) + " is not known",
           "define it with \\newcommand, or write this part as plain text");
}

/// Commands that change only how the mathematics looks.
bool Translator::decoration(const Token& token, Range& rest) {
    const std::string_view name = token.text.substr(1);
    if (listed(name, "label tag eqref ref vspace hspace phantom hphantom vphantom color documentclass usepackage title "
                     "author date section subsection paragraph pagestyle end")) {
        skip(rest, "*");
        bracketed(rest);
        argument(rest, token);
        if (name == "hspace") put(Kind::Gap, "", token);
    } else if (listed(name,
                      "mathbf boldsymbol bm pmb vec mathbb Bbb mathcal mathscr mathfrak mathop mathrel mathbin "
                      "boxed smash substack mathclap mathllap mathrlap lefteqn ensuremath shoveleft shoveright")) {
        sequence(argument(rest, token));
    } else if (listed(name, "intertext shortintertext")) {
        put(Kind::Line, "", token);
        text(token, rest);
        put(Kind::Line, "", token);
    } else if (listed(name, "underbrace overbrace")) {
        sequence(argument(rest, token));
        scripts(rest);
    } else if (listed(name, "underset overset stackrel textcolor")) {
        const Range note = argument(rest, token);
        sequence(argument(rest, token));
        if (name != "underset") return true;
        dropSeparators();
        if (!atoms_.empty() && isObjectiveWord(atoms_.back().text)) underObjective(token, note);
    } else if (const std::string_view mark = accentFor(token.text); !mark.empty()) {
        std::vector<Atom> inner = aside(argument(rest, token));
        if (inner.size() != 1 || inner[0].kind != Kind::Name)
            refuse(token.from, quote(token.text) + " can stand only on a name");
        put(Kind::Name, inner[0].text + std::string(mark), token);
        atoms_.back().subscript = inner[0].subscript;
    } else {
        return false;
    }
    return true;
}

/// \left and \right. A brace that only gathers rows is dropped.
void Translator::delimiter(const Token& token, Range& rest) {
    if (skip(rest, ".")) return;
    if (skip(rest, "<")) return put(Kind::Open, "dot(", token);
    if (skip(rest, ">")) return put(Kind::Close, ")", token);
    Range after = rest;
    if (skip(after, "\\{") || skip(after, "\\lbrace")) {
        const Range inside = after;
        skip(after, "{");
        if (peek(after) == "\\begin") rest = inside;
    } else if (skip(after, "\\}") || skip(after, "\\rbrace")) {
        dropSeparators();
        if (!atoms_.empty() && atoms_.back().kind == Kind::Row) rest = after;
    } else if (peek(rest) == "[") {
        skip(rest, "[");
        put(Kind::Open, "[", token, Role::Factor);
    }
}

void Translator::text(const Token& token, Range& rest) {
    skip(rest, "*");
    const Range inside = argument(rest, token);
    if (const std::string word = spelling(inside); listed(word, functions)) return function(token, word, rest);
    const bool outer = std::exchange(prose_, true);
    sequence(inside);
    prose_ = outer;
}

void Translator::fraction(const Token& token, Range above, Range below) {
    put(Kind::Open, "(", token, Role::Factor);
    operand(above, token);
    put(Kind::Operator, "/", token);
    operand(below, token);
    // The fraction ends where its last brace does, so that a slider replaces all of it.
    const bool isBraced = below.end < count(tokens_) && below.begin > 0 && tokens_[below.begin - 1].text == "{";
    put(Kind::Close, ")", tokens_[isBraced ? below.end : below.end - 1]);
}

void Translator::root(const Token& token, Range& rest) {
    const auto degree = bracketed(rest);
    const Range radicand = argument(rest, token);
    if (!degree) {
        put(Kind::Open, "sqrt(", token);
        append(aside(radicand));
        return put(Kind::Close, ")", token);
    }
    put(Kind::Open, "(", token, Role::Factor);
    operand(radicand, token, true);
    put(Kind::Operator, "^", token);
    put(Kind::Open, "(", token);
    put(Kind::Number, "1", token);
    put(Kind::Operator, "/", token);
    operand(*degree, token);
    put(Kind::Close, ")", token);
    put(Kind::Close, ")", token);
}

void Translator::environment(const Token& token, Range& rest) {
    const int end = rest.begin - 1 + token.span;
    std::string name = spelling(argument(rest, token));
    if (name == "document") return;
    if (end >= rest.end || end < rest.begin) refuse(token.from, "this environment is closed outside its braces");
    if (name.ends_with('*') || name.ends_with('!')) name.pop_back();
    Range body{rest.begin, end};
    rest.begin = end + 1;
    argument(rest, token);
    if (listed(name, "mini maxi minie maxie argmini argmaxi")) return optidef(token, name, body);
    const bool isMatrix = listed(name, "pmatrix bmatrix Bmatrix psmallmatrix bsmallmatrix");
    if (!isMatrix && !listed(name, "align aligned alignat alignedat flalign equation eqnarray array subarray gather "
                                   "gathered split cases dcases rcases multline multlined subequations displaymath "
                                   "math matrix smallmatrix center IEEEeqnarray"))
        refuse(token.from, "the LaTeX environment " + quote(name) + " is not known");
    if (listed(spelling({body.begin, std::min(body.begin + 3, body.end)}), "[t] [b] [c] [l] [r]")) bracketed(body);
    if (listed(name, "alignat alignedat array subarray IEEEeqnarray")) argument(body, token);
    if (isMatrix) return matrix(token, body);

    dropSeparators();
    const std::string before = atoms_.empty() || atoms_.back().kind == Kind::Plain ? "" : atoms_.back().text;
    if (listed(name, "array matrix smallmatrix") && listed(before, "( [")) {
        Range after = rest;
        skip(after, "\\right");
        if (skip(after, ")") || skip(after, "]")) {
            rest = after;
            spaced_ = atoms_.back().spaced;
            atoms_.pop_back();
            return matrix(token, body);
        }
    }
    if (listed(before, "= + - *") && listed(name, "cases dcases array"))
        refuse(token.from, "a definition by cases is not supported", "write it with min, max or a pair");
    put(Kind::Row, "", token);
    sequence(body);
    put(Kind::Row, "", tokens_[end]);
}

void Translator::matrix(const Token& token, Range body) {
    put(Kind::Open, "[", token, Role::Index);
    std::string_view pending;
    int rows = 1;
    for (int begin = body.begin, at = begin; at <= body.end; ++at) {
        if (at < body.end && tokens_[at].text != "&" && tokens_[at].text != "\\\\") {
            at = std::min(at + tokens_[at].span, body.end - 1);
            continue;
        }
        std::vector<Atom> entry = aside({begin, at});
        if (entry.empty() && at == body.end && pending == ";") break;
        if (entry.empty()) refuse(tokens_[at].from, "this entry of the matrix is empty");
        if (!pending.empty()) put(Kind::Comma, pending, token);
        rows += pending == ";" ? 1 : 0;
        // In brackets, a space cannot pass for the end of the entry.
        const bool bracket = count(entry) > (entry[0].text == "-" ? 2 : 1) || entry.back().kind == Kind::Name;
        entry.back().spaced = entry.back().spaced && bracket;
        if (bracket) put(Kind::Open, "(", token);
        append(std::move(entry));
        if (bracket) put(Kind::Close, ")", token);
        pending = tokens_[at].text == "&" ? "," : ";";
        Range next{at + 1, body.end};
        if (!next.empty() && pending == ";" && !tokens_[next.begin].spaced && tokens_[next.begin].text == "[")
            bracketed(next);
        begin = next.begin;
        at = begin - 1;
    }
    if (rows == 1) put(Kind::Comma, ";", token);
    put(Kind::Close, "]", token);
}

/// \begin{mini}|size|[form]<break>{variables}{objective}{label}{result}
void Translator::optidef(const Token& token, std::string_view name, Range body) {
    bracketed(body, "|", "|");
    bracketed(body);
    bracketed(body, "<", ">");
    put(Kind::Line, "", token);
    put(Kind::Word, name.find("max") == std::string_view::npos ? "minimize" : "maximize", token);
    underObjective(token, argument(body, token));
    sequence(argument(body, token));
    for (int part = 0; part < 2 && peek(body) == "{"; ++part) argument(body, token);
    sequence(body);
    put(Kind::Line, "", token);
}

} // namespace mpcc::latex
