// The translator's subscripts and superscripts, and what takes them: names, sums, functions and the objective.
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/mpcc/latex_translator.h"

#include <algorithm>

namespace mpcc::latex {
namespace {

std::string textOf(const std::vector<Atom>& atoms) {
    std::string text;
    for (const Atom& atom : atoms) text += atom.text + atom.subscript;
    return text;
}

bool isRelation(const Atom& atom) {
    return atom.kind == Atom::Kind::Relation;
}

} // namespace

/// As an argument, but x^10, x^-1, a_ij and x_max are read as their writer meant them.
Translator::Range Translator::script(Range& rest, const Token& mark) {
    const int at = rest.begin;
    if (rest.empty()) return argument(rest, mark);
    const Token token = tokens_[at];
    const bool isLast = at + 1 == rest.end;
    const bool isWord = token.kind == Token::Kind::Letters && mark.text == "_" &&
                        (isLast || tokens_[at + 1].text != "_") &&
                        (token.text.size() > 2 || token.text.find_first_not_of("ijklmn") == std::string_view::npos);
    if (token.kind == Token::Kind::Number || isWord) return {at, ++rest.begin};
    if (token.text == "-" && !isLast && tokens_[at + 1].kind == Token::Kind::Number && !tokens_[at + 1].spaced)
        return {at, rest.begin += 2};
    if (token.kind != Token::Kind::Command || symbolFor(token.text)) return argument(rest, mark);
    for (++rest.begin; !rest.empty() && tokens_[rest.begin].text == "{";) argument(rest, mark); // x^\mathrm{T}
    if (rest.begin == at + 1 && !rest.empty() && (token.text.starts_with("\\math") || token.text == "\\text"))
        ++rest.begin;
    return {at, rest.begin};
}

Translator::Scripts Translator::scripts(Range& rest) {
    Scripts found;
    while (skip(rest, "\\limits") || skip(rest, "\\nolimits")) {
    }
    while (skip(rest, "_") || skip(rest, "^")) {
        const Token mark = tokens_[rest.begin - 1];
        std::optional<Range>& slot = mark.text == "_" ? found.lower : found.upper;
        if (slot) refuse(mark.from, "a second " + quote(mark.text) + " is ambiguous", "add braces");
        slot = script(rest, mark);
    }
    return found;
}

void Translator::attach(const Token& mark, const Scripts& found) {
    dropSeparators();
    spaced_ = false;
    if (atoms_.empty() || atoms_.back().separates() || atoms_.back().kind == Kind::Plain)
        refuse(mark.from, "nothing stands before this " + quote(mark.text));
    const bool isOrthant =
        found.lower && atoms_.back().text == "R" && listed(spelling(*found.lower), R"(+ \ge0 \geq0 \geqslant0)");
    if (found.lower && !isOrthant) subscript(mark, *found.lower);
    if (found.upper) superscript(mark, *found.upper);
    if (isOrthant) put(Kind::Other, "_+", mark);
}

void Translator::subscript(const Token& mark, Range range) {
    if (isObjectiveWord(atoms_.back().text)) return underObjective(mark, range);
    std::vector<Atom> index = aside(range);
    if (index.empty()) return;
    Atom& base = atoms_.back();
    const std::string text = textOf(index);
    if (base.text == "||") return put(Kind::Other, "_" + text, mark);
    if (listed(text, "+ - * ++"))
        refuse(mark.from, "the subscript " + quote(text) + " is not supported", "write max(x, 0) for a positive part");
    const bool isPlain =
        std::all_of(index.begin(), index.end(), [](const Atom& atom) { return atom.kind <= Kind::Number; });
    if (isPlain && base.kind <= Kind::Word) {
        base.subscript += "_" + text;
        const int last = range.end < count(tokens_) && tokens_[range.end].text == "}" && range.begin > 0 &&
                                 tokens_[range.begin - 1].span == range.end - range.begin + 1
                             ? range.end
                             : range.end - 1;
        const Extent end = tokens_[last].from;
        base.from.length = std::max(base.from.length, end.offset + end.length - base.from.offset);
        return;
    }
    put(Kind::Open, "[", mark, Role::Index);
    append(std::move(index));
    put(Kind::Close, "]", mark);
}

void Translator::superscript(const Token& mark, Range range) {
    const std::string text = spelling(range);
    if (text.empty()) return;
    if (text == "\\prime") return put(Kind::Other, "'", mark);
    const bool isLabel = text.size() == 3 && text.starts_with('(') && text.ends_with(')');
    if (isLabel || listed(text, "* + - \\ast \\star"))
        refuse(mark.from, "the superscript " + quote(text) + " is not a power", "put it in the name, as a subscript");
    const Atom& base = atoms_.back();
    if (base.text == "R" && text.find("\\times") != std::string::npos)
        refuse(mark.from, "a space of matrices is not supported", "give a matrix its entries, as in M = [2, 1; 1, 2]");
    const bool mayBeExp = base.kind == Kind::Name && base.text.ends_with('e') && base.subscript.empty();
    put(Kind::Operator, "^", mark);
    operand(range, mark, mayBeExp && !listed(text, R"(T \top \intercal \mathsfT \mathrmT)"));
}

/// What stands under "min" lists the variables, and perhaps constraints: those become statements before it.
void Translator::underObjective(const Token& mark, Range range) {
    Atom word = std::move(atoms_.back());
    atoms_.pop_back();
    std::size_t start = atoms_.size();
    while (start > 0 && atoms_[start - 1].kind < Kind::Line && atoms_[start - 1].text != ";") --start;
    std::string before;
    for (std::size_t at = start; at < atoms_.size(); ++at)
        if (!atoms_[at].separates()) before += atoms_[at].text;
    const bool isName = before.starts_with('(') && (before.ends_with(')') || before.ends_with("):")); // (P) min …
    if (!before.empty() && !isName)
        refuse(word.from, quote(word.text) + " with a subscript can only begin the objective",
               "write min(a, b) for the smaller of two, and an inner problem as a 'follower' block");
    if (isName) atoms_.resize(start);

    std::vector<Atom> under = aside(range);
    std::vector<Atom> clause;
    under.push_back({Kind::Comma, ",", mark.from});
    int depth = 0;
    bool related = false;
    for (Atom& atom : under) {
        depth += atom.kind == Kind::Open ? 1 : atom.kind == Kind::Close ? -1 : 0;
        related = related || isRelation(atom);
        if (atom.kind != Kind::Comma || depth > 0 || !related) {
            clause.push_back(std::move(atom));
            continue;
        }
        const std::string text = textOf(clause);
        const bool saysNothing = text.starts_with('(') && text.find(")inR") != std::string::npos &&
                                 text.find("_+") == std::string::npos && text.find_first_of("[{Z") == std::string::npos;
        if (!saysNothing) append(std::move(clause));
        put(Kind::Line, "", mark);
        clause = {};
        related = false;
    }
    word.text = lowerCase(word.text).starts_with("min") ? "minimize" : "maximize";
    atoms_.push_back(std::move(word));
}

void Translator::iterated(const Token& token, Range& rest) {
    const Scripts limits = scripts(rest);
    const std::string word = listed(token.text, R"(\prod prod Π ∏)") ? "prod" : "sum";
    if (!limits.lower) {
        if (limits.upper) refuse(token.from, quote(token.text) + " has an upper limit but no index");
        return put(Kind::Word, word, token);
    }
    std::vector<Atom> range = aside(*limits.lower);
    const auto relation = std::find_if(range.begin(), range.end(), isRelation);
    auto end = relation;
    for (int depth = 0; end != range.end() && (depth > 0 || end->kind != Kind::Comma); ++end)
        depth += end->kind == Kind::Open ? 1 : end->kind == Kind::Close ? -1 : 0;
    std::vector<Atom> tail(end, range.end());
    const bool counts = relation != range.end() && relation->text == "=";
    const bool hasDots = counts && tail.size() > 3 && tail[1].text == "..." && tail[2].kind == Kind::Comma;
    if (limits.upper && !counts) refuse(token.from, quote(token.text) + " needs a lower limit such as i=1");
    if (limits.upper || hasDots) relation->text = "in";
    range.erase(end, range.end());

    put(Kind::Open, word + "(", token);
    append(std::move(range));
    if (limits.upper || hasDots) put(Kind::Operator, "..", token);
    if (limits.upper) append(aside(*limits.upper));
    if (hasDots) {
        tail.erase(tail.begin(), tail.begin() + 3);
        tail[0].spaced = false;
    } else if (const auto next = std::find_if(tail.begin(), tail.end(), isRelation);
               next != tail.end() && next->text != "in" && next->text != "=") {
        tail[0] = {Kind::Operator, ":", tail[0].from};
        tail[1].spaced = true;
    }
    append(std::move(tail));
    put(Kind::Close, ")", token, Role::Heading);
}

void Translator::function(const Token& token, std::string name, Range& rest) {
    Scripts found = scripts(rest);
    if (name.starts_with("arc")) name.erase(1, 2);
    if (found.upper && spelling(*found.upper) == "-1") {
        if (!listed(name, "sin cos tan")) refuse(token.from, "the inverse of " + quote(name) + " is not supported");
        name.insert(0, "a");
        found.upper.reset();
    }
    if (found.lower && name != "log") refuse(token.from, quote(name) + " takes no subscript");
    if (name == "lg" || (found.lower && spelling(*found.lower) == "10")) name = "log10";
    if (name == "log10" || (found.lower && spelling(*found.lower) == "e")) found.lower.reset();
    const bool isReciprocal = listed(name, "cot sec csc coth");
    if (isReciprocal || found.lower) put(Kind::Open, "(", token, Role::Factor);
    if (isReciprocal) {
        put(Kind::Number, "1", token);
        put(Kind::Operator, "/", token);
        name = name == "cot" ? "tan" : name == "sec" ? "cos" : name == "csc" ? "sin" : "tanh";
    }
    put(Kind::Open, name + "(", token);
    functionArgument(token, rest);
    spaced_ = false;
    put(Kind::Close, ")", token);
    if (found.lower) {
        put(Kind::Operator, "/", token);
        put(Kind::Open, "log(", token);
        append(aside(*found.lower));
        put(Kind::Close, ")", token);
    }
    if (isReciprocal || found.lower) put(Kind::Close, ")", token);
    if (found.upper) superscript(token, *found.upper);
}

/// What stands in brackets, or else the factors up to the next operator, space or function, as in \sin 2x.
void Translator::functionArgument(const Token& token, Range& rest) {
    const auto kindAhead = [&] {
        const auto symbol = symbolFor(peek(rest));
        return symbol ? symbol->kind : Kind::Other;
    };
    while (kindAhead() == Kind::Thin || kindAhead() == Kind::Space || peek(rest) == "\\left") skip(rest, peek(rest));
    const std::size_t first = atoms_.size();
    if (peek(rest) == "{") return append(aside(argument(rest, token)));
    if (kindAhead() == Kind::Open && peek(rest) != "\\langle") {
        skip(rest, peek(rest));
        std::size_t seen = first;
        for (int depth = 1; depth > 0;) {
            if (rest.empty()) refuse(token.from, "the bracket after " + quote(token.text) + " is never closed");
            item(rest);
            for (seen = std::min(seen, atoms_.size()); seen < atoms_.size(); ++seen)
                depth += atoms_[seen].kind == Kind::Open ? 1 : atoms_[seen].kind == Kind::Close ? -1 : 0;
        }
        atoms_.pop_back();
        return;
    }
    if (listed(peek(rest), R"(| || \| \lvert \lVert \vert \Vert)")) {
        for (int bars = 0; bars < 2 && !rest.empty();) {
            item(rest);
            bars += !atoms_.empty() && listed(atoms_.back().text, "| ||") ? 1 : 0;
        }
        return;
    }
    while (!rest.empty()) {
        const Token& next = tokens_[rest.begin];
        const bool isFirst = atoms_.size() == first;
        const bool isFactor = next.kind == Token::Kind::Number || kindAhead() == Kind::Name ||
                              (next.kind == Token::Kind::Letters && !listed(next.text, "in perp s.t. and for")) ||
                              listed(next.text, R"(^ _ \frac \tfrac \dfrac \sqrt \mathbf)") ||
                              !accentFor(next.text).empty();
        if (!isFactor &&
            !(isFirst && (next.text == "-" || (next.kind == Token::Kind::Command && !symbolFor(next.text)))))
            break;
        item(rest);
    }
    if (atoms_.size() == first) refuse(token.from, quote(token.text) + " lacks an argument");
}

} // namespace mpcc::latex
