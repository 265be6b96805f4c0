#include "core/language/grammar.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/expression/operation.h"

#include <utility>

namespace mpcc {

using Kind = Syntax::Kind;

Grammar::Nested::Nested(Grammar& grammar) : depth_(grammar.depth_) {
    if (depth_ >= limits::nesting)
        fail(grammar.tokens_.place(),
             "the expression is nested deeper than the limit of " + std::to_string(limits::nesting),
             "name parts of it, and use the names");
    ++depth_;
}

bool atReservedWord(const Tokens& tokens) {
    return tokens.isAnyOf(
        {"perp", "complements", "in", "subject", "s.t.", "st", "minimize", "minimise", "maximize", "maximise"});
}

void refuseDecimalComma(const Tokens& tokens, std::string_view text) {
    if (!tokens.is(",")) return;
    const std::size_t at = tokens.place().offset;
    const auto isDigit = [&](std::size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; };
    if (isDigit(at - 1) && isDigit(at + 1))
        fail(tokens.place(), "a comma between digits is ambiguous",
             "write decimals with a point, as in 1.5, and put a space after a comma that separates");
}

Syntax Grammar::make(Kind kind, const Place& place) {
    if (++terms_ > limits::operations)
        fail(place, "the text has more terms than the limit of " + std::to_string(limits::operations));
    Syntax node;
    node.kind = kind;
    node.place = place;
    return node;
}

Syntax Grammar::wrap(Kind kind, Syntax first) {
    Syntax node = make(kind, first.place);
    append(node, std::move(first));
    return node;
}

void Grammar::append(Syntax& parent, Syntax child, std::string_view link) {
    child.link = link;
    parent.children.push_back(std::move(child));
    parent.place = tokens_.since(parent.place);
}

Syntax Grammar::chain(Kind kind, Rule operand, std::initializer_list<std::string_view> links) {
    Syntax node = (this->*operand)();
    for (bool first = true;; first = false) {
        const auto* link =
            std::find_if(links.begin(), links.end(), [&](std::string_view text) { return tokens_.is(text); });
        if (link == links.end() || endsEntry()) return node;
        tokens_.take();
        if (first) node = wrap(kind, std::move(node));
        append(node, (this->*operand)(), *link);
    }
}

void Grammar::appendList(Syntax& parent, std::string_view closing) {
    const Token opening = tokens_.take();
    const Within outer = std::exchange(within_, Within::Brackets);
    do {
        const bool hadDigit = !parent.children.empty() && parent.children.back().kind == Kind::Number;
        const bool isClose = hadDigit && tokens_.is(TokenKind::Number) && !tokens_.current().spaced;
        append(parent, closing == "]" && !isAmpl() ? valueOrSet() : expression());
        parent.children.back().juxtaposed = isClose;
    } while (tokens_.accept(","));
    within_ = outer;
    tokens_.expectClosing(closing, opening);
    parent.place = tokens_.since(parent.place);
}

Syntax Grammar::expression() {
    return isAmpl() ? chain(Kind::Logic, &Grammar::conjunction, {"or"}) : sum();
}

Syntax Grammar::conjunction() {
    return chain(Kind::Logic, &Grammar::negation, {"and"});
}

Syntax Grammar::negation() {
    if (!tokens_.isAnyOf({"not", "!"})) return comparison();
    const Nested nested(*this);
    Syntax node = make(Kind::Not, tokens_.take().place);
    append(node, negation());
    return node;
}

Syntax Grammar::comparison() {
    if (!isAmpl()) return chain(Kind::Comparison, &Grammar::value, {"<=", ">=", "="});
    Syntax node = chain(Kind::Comparison, &Grammar::value, {"<=", ">=", "=", "<", ">", "!=", "in", "within"});
    if (tokens_.isAnyOf({"not", "!"}) && tokens_.following().is("in")) {
        tokens_.take();
        tokens_.take();
        node = wrap(Kind::Comparison, std::move(node));
        append(node, value(), "not in");
    }
    return node;
}

Syntax Grammar::value() {
    return isAmpl() ? chain(Kind::SetAlgebra, &Grammar::intersection, {"union", "diff", "symdiff"}) : sum();
}

Syntax Grammar::intersection() {
    return chain(Kind::SetAlgebra, &Grammar::crossProduct, {"inter"});
}

Syntax Grammar::crossProduct() {
    return chain(Kind::SetAlgebra, &Grammar::range, {"cross"});
}

Syntax Grammar::range() {
    Syntax node = sum();
    if (!tokens_.accept("..")) return node;
    node = wrap(Kind::Range, std::move(node));
    append(node, sum());
    if (isAmpl() ? tokens_.accept("by") : tokens_.acceptKeyword("by")) append(node, sum());
    return node;
}

Syntax Grammar::sum() {
    return isAmpl() ? chain(Kind::Arithmetic, &Grammar::product, {"+", "-", "less"})
                    : chain(Kind::Arithmetic, &Grammar::product, {"+", "-"});
}

bool Grammar::startsFactor() const {
    if (endsEntry()) return false;
    if (tokens_.is(TokenKind::Name))
        return !atReservedWord(tokens_) &&
               !(tokens_.current().afterGap && tokens_.following().isAnyOf({"=", "in"}) && !indexAt(tokens_).empty());
    if (tokens_.isAnyOf({"|", "||"}))
        return within_ != Within::Bars && (within_ != Within::DoubleBars || tokens_.is("|"));
    if (tokens_.is("(") && tokens_.current().spaced &&
        (tokens_.following().isKeyword("for") || !indexAt(tokens_.following()).empty()))
        return false;
    return tokens_.isAnyOf({"(", "[", "⟨"}) || tokens_.is(TokenKind::Function) || tokens_.isKeyword("sum") ||
           tokens_.isKeyword("prod");
}

Syntax Grammar::product() {
    if (isAmpl()) return chain(Kind::Arithmetic, &Grammar::signedFactor, {"*", "/", "div", "mod"});
    Syntax node = signedFactor();
    for (bool first = true; tokens_.isAnyOf({"*", "/", ".*", "@"}) || startsFactor(); first = false) {
        if (first) node = wrap(Kind::Arithmetic, std::move(node));
        if (startsFactor() && node.children.back().link == "/")
            fail(tokens_.place(), "a product without a sign after '/' is ambiguous",
                 "1/2x could be (1/2)x or 1/(2x): add brackets or a '*'");
        const std::string_view link = tokens_.is("/") ? "/" : tokens_.is(".*") ? ".*" : tokens_.is("@") ? "@" : "*";
        const bool hasSign = !startsFactor();
        if (hasSign) tokens_.take();
        append(node, signedFactor(), link);
        node.children.back().juxtaposed = !hasSign;
    }
    return node;
}

Syntax Grammar::signedFactor() {
    const Nested nested(*this);
    if (tokens_.accept("+")) return signedFactor();
    if (!tokens_.is("-")) return power();
    Syntax node = make(Kind::Negate, tokens_.take().place);
    append(node, signedFactor());
    return node;
}

Syntax Grammar::power() {
    Syntax node = transposed(primary());
    if (tokens_.is(TokenKind::Superscript)) {
        Syntax exponent = make(Kind::Number, tokens_.place());
        exponent.number = tokens_.take().number;
        node = wrap(Kind::Power, std::move(node));
        append(node, std::move(exponent));
    } else if (tokens_.accept("^")) {
        node = wrap(Kind::Power, std::move(node));
        append(node, signedFactor());
    }
    if (node.kind == Kind::Power && node.children[0].text == "norm" && tokens_.is("_2")) tokens_.take();
    return node;
}

Syntax Grammar::primary() {
    if (tokens_.is(TokenKind::Number) || tokens_.is(TokenKind::String)) {
        Syntax node = make(tokens_.is(TokenKind::Number) ? Kind::Number : Kind::String, tokens_.place());
        Token token = tokens_.take();
        node.number = token.number;
        node.text = std::move(token.text);
        return node;
    }
    if (tokens_.is("(")) return parenthesised();
    if (isAmpl() && tokens_.is("{")) return braces();
    if (isAmpl() && tokens_.is("if")) return conditional();
    if (isAmpl() && tokens_.is("<")) fail(tokens_.place(), "piecewise-linear terms (<< >>) are not supported");
    if (tokens_.is(TokenKind::Name) && (isAmpl() || !atReservedWord(tokens_))) return named();
    if (!isAmpl()) {
        if (tokens_.is(TokenKind::Function)) return call();
        if (tokens_.is("[")) return matrix();
        if (tokens_.isAnyOf({"|", "||"})) return bars();
        if (tokens_.is("⟨")) return innerProduct();
        if (tokens_.isKeyword("sum") || tokens_.isKeyword("prod")) return reduction();
    }
    tokens_.unexpected("a number, a name or '('",
                       tokens_.is("...") ? "write sum(i in 1..n) x[i] for a sum, and 'for i in 1..n' for a list"
                       : tokens_.is(TokenKind::Keyword) ? "to use this word as a variable, declare it with var"
                                                        : "each operator needs something on both sides");
}

Syntax Grammar::parenthesised() {
    Syntax node = make(Kind::Tuple, tokens_.place());
    appendList(node, ")");
    if (node.children.size() == 1) return std::move(node.children[0]);
    if (isAmpl()) return node;
    if (node.children.size() == 2 && node.children[1].juxtaposed && !tokens_.is("'"))
        fail(node.children[1].place, "a comma between digits is ambiguous",
             "write decimals with a point, as in 1.5, and a vector as [1, 5]");
    for (Syntax& entry : node.children) entry.juxtaposed = false;
    node.kind = Kind::Matrix;
    node.text = "(";
    return node;
}

Syntax Grammar::reference() {
    Syntax node = make(Kind::Name, tokens_.place());
    node.text = tokens_.takeName("a name").text;
    if (tokens_.is("[") && (isAmpl() || !tokens_.current().spaced ||
                            (!endsEntry() && tokens_.following().is(TokenKind::Number) &&
                             tokens_.following().following().isAnyOf({"]", ","}))))
        do appendList(node, "]");
        while (!isAmpl() && tokens_.is("[") && !tokens_.current().spaced);
    if (isAmpl() && tokens_.is(".")) fail(tokens_.place(), "suffixes such as .lb are not supported");
    return node;
}

Syntax Grammar::named() {
    if (isAmpl() && tokens_.isAnyOf({"sum", "prod", "min", "max", "setof", "exists", "forall", "union", "inter"}) &&
        tokens_.following().is("{"))
        return iterated();
    Syntax node = reference();
    if (!node.children.empty()) return node;
    const bool isFunction = !isAmpl() && functionNamed(lowerCase(node.text));
    if (tokens_.is("(") && (isAmpl() || isFunction)) {
        node.kind = Kind::Call;
        appendList(node, ")");
    } else if (isFunction) {
        fail(node.place, quote(node.text) + " is a function and needs brackets",
             "write " + node.text + "(x), or " + node.text + "(x)^2 for its square");
    } else if (tokens_.is("(") && !tokens_.current().spaced) {
        node.number = 1; // marks a name that touches a bracket, which might be meant as a function
    }
    return node;
}

Syntax Grammar::braces() {
    const Nested nested(*this);
    Syntax node = make(Kind::Braces, tokens_.place());
    const Token opening = tokens_.take();
    if (!tokens_.is("}")) {
        do append(node, comparison());
        while (tokens_.accept(","));
        if (tokens_.accept(":")) append(node, expression(), ":");
    }
    tokens_.expectClosing("}", opening);
    node.place = tokens_.since(node.place);
    return node;
}

Syntax Grammar::conditional() {
    Syntax node = make(Kind::If, tokens_.take().place);
    append(node, expression());
    tokens_.expect("then");
    append(node, value());
    if (tokens_.accept("else")) append(node, value());
    return node;
}

Syntax Grammar::iterated() {
    Syntax node = make(Kind::Iterated, tokens_.place());
    node.text = tokens_.take().text;
    append(node, braces());
    if (node.text == "exists" || node.text == "forall")
        append(node, conjunction());
    else if (node.text == "union" || node.text == "inter")
        append(node, crossProduct());
    else if (node.text == "setof")
        append(node, sum());
    else
        append(node, product());
    return node;
}

} // namespace mpcc
