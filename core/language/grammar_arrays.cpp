// The grammar's vectors, matrices, norms and calls, which only .mpcc has.
#include "core/base/numbers.h"
#include "core/language/grammar.h"

#include <utility>

namespace mpcc {
namespace {

using Kind = Syntax::Kind;

/// Whether commas part the entries of the row that begins at these tokens.
bool rowHasCommas(Tokens ahead) {
    for (int depth = 0; !ahead.atStatementEnd(); ahead.take()) {
        depth += ahead.isAnyOf({"(", "["}) ? 1 : ahead.isAnyOf({")", "]"}) ? -1 : 0;
        if (depth < 0 || (depth == 0 && ahead.is(";"))) return false;
        if (depth == 0 && (ahead.is(",") || ahead.isKeyword("for"))) return true;
        if (depth == 0 && ahead.following().current().afterBreak) return false;
    }
    return false;
}

bool isSumWithNames(const Syntax& entry) {
    return entry.kind == Kind::Arithmetic && (entry.children[1].link == "+" || entry.children[1].link == "-") &&
           std::any_of(entry.children.begin(), entry.children.end(),
                       [](const Syntax& term) { return term.kind != Kind::Number; });
}

} // namespace

/// As in MATLAB, [1 -2] has two entries and [1 - 2] has one.
bool Grammar::endsEntry() const {
    if (within_ != Within::Row && within_ != Within::SpacedRow) return false;
    const Token& token = tokens_.current();
    if (!token.afterBreak && !(token.spaced && within_ == Within::SpacedRow)) return false;
    return !tokens_.isAnyOf({"+", "-"}) || !tokens_.following().current().spaced;
}

/// With what may follow it: a subscript as in (M z + q)[i], and a transpose.
Syntax Grammar::transposed(Syntax node) {
    if (!isAmpl() && node.kind != Kind::Number && tokens_.is("[") && !tokens_.current().spaced) {
        node = wrap(Kind::Entry, std::move(node));
        appendList(node, "]");
    }
    for (int marks = 0; !isAmpl() && tokens_.is("'") && marks < 2; ++marks) {
        tokens_.take();
        node = wrap(Kind::Transpose, std::move(node));
        node.number = startsFactor() || tokens_.isAnyOf({"*", "@"}) ? 1 : 0;
    }
    return node;
}

Syntax Grammar::call() {
    Syntax node = make(Kind::Call, tokens_.place());
    node.text = tokens_.take().text;
    appendList(node, ")");
    return node;
}

Syntax Grammar::matrix() {
    Syntax node = make(Kind::Matrix, tokens_.place());
    const Token opening = tokens_.take();
    const Within outer = within_;
    int rows = 0;
    bool endsInMark = false;
    do {
        within_ = rowHasCommas(tokens_) ? Within::Row : Within::SpacedRow;
        const Place first = tokens_.place();
        const int before = count(node.children);
        bool afterComma = true;
        do {
            const Place entry = tokens_.place();
            append(node, valueOrSet());
            node.children.back().place = tokens_.since(entry);
            node.children.back().juxtaposed = !afterComma;
            afterComma = tokens_.accept(",");
        } while (!tokens_.isAnyOf({"]", ";"}) &&
                 (afterComma ||
                  (within_ == Within::SpacedRow && !tokens_.current().afterBreak && !tokens_.atStatementEnd() &&
                   tokens_.current().spaced && !tokens_.isAnyOf({"<=", ">=", "="}))));
        const int width = count(node.children) - before;
        if (rows++ > 0 && width != node.number)
            fail(first,
                 "this row has " + std::to_string(width) + " entries, but the first has " + formatNumber(node.number),
                 "part the entries with commas, and the rows with ';'");
        node.number = width;
        endsInMark = tokens_.accept(";");
    } while (!tokens_.is("]") && !tokens_.is(TokenKind::End) && (endsInMark || tokens_.current().afterBreak));
    within_ = Within::Brackets;
    if (tokens_.isKeyword("for") && node.children.size() == 1)
        node = generated(std::move(node.children[0]), "list", opening.place);
    within_ = outer;
    tokens_.expectClosing("]", opening);
    node.place = tokens_.since(opening.place);
    if (node.kind != Kind::Matrix || rows > 1 || endsInMark) return node;
    node.number = 0;
    if (node.children.back().juxtaposed && std::any_of(node.children.begin(), node.children.end(), isSumWithNames))
        fail(node.place, "these square brackets are ambiguous: a space could part entries or be a product",
             "use round brackets for grouping, and commas between entries");
    return node;
}

Syntax Grammar::bars() {
    Syntax node = make(Kind::Call, tokens_.place());
    const Token opening = tokens_.take();
    const bool isNorm = opening.text == "||";
    node.text = isNorm ? "norm" : "abs";
    const Within outer = std::exchange(within_, isNorm ? Within::DoubleBars : Within::Bars);
    append(node, sum());
    within_ = outer;
    if (isNorm && tokens_.isAnyOf({"=", "<=", ">="}))
        fail(opening.place, "'||' is not allowed for 'or': a choice between constraints is written with perp",
             "x = 0 or y = 0, with both at least 0, is 0 <= x perp y >= 0");
    tokens_.expectClosing(opening.text, opening);
    if (isNorm && tokens_.isAnyOf({"_1", "_2", "_inf", "_infinity"})) {
        Syntax order = make(Kind::Number, tokens_.place());
        order.number = parseNumber(tokens_.take().text.substr(1, 1)).value_or(infinity);
        if (order.number != 2) append(node, std::move(order));
    } else if (tokens_.is(TokenKind::Name) && tokens_.current().text[0] == '_' && !tokens_.current().spaced) {
        fail(tokens_.place(), "this norm is not known", "the norms are ||x||, ||x||_1 and ||x||_inf");
    }
    node.place = tokens_.since(node.place);
    return node;
}

std::vector<Syntax> Grammar::dimensions() {
    // A typed '*' multiplies, as in R^(2*n). The × that the lexer turns into one takes more bytes.
    const Tokens third = tokens_.following().following();
    const bool isGrid = tokens_.is("(") && third.is("*") && third.place().length > 1;
    Syntax size = primary();
    if (isGrid ? size.kind == Kind::Arithmetic && size.children.size() == 2 : size.kind == Kind::Matrix)
        return std::move(size.children);
    return {std::move(size)};
}

Syntax Grammar::innerProduct() {
    Syntax node = make(Kind::Call, tokens_.place());
    node.text = "dot";
    appendList(node, "⟩");
    return node;
}

} // namespace mpcc
