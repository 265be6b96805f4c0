// The grammar's sums and index ranges in .mpcc. They give the same syntax as AMPL's, and are run by the same code.
#include "core/base/numbers.h"
#include "core/base/text.h"
#include "core/language/grammar.h"
#include "core/language/mpcc/subscripts.h"

#include <utility>

namespace mpcc {
namespace {

Syntax joined(Syntax left, std::string_view link, Syntax right) {
    right.link = link;
    left.link = {};
    const Place place = left.place;
    return {link == "in" ? Syntax::Kind::Comparison : Syntax::Kind::Arithmetic,
            place,
            0,
            {},
            {},
            {std::move(left), std::move(right)}};
}

Syntax constantAt(const Place& place, double value) {
    return {Syntax::Kind::Number, place, value};
}

/// One letter, with nothing after it that would make it a constraint.
bool atLoneIndex(const Tokens& tokens) {
    const Tokens next = tokens.following();
    return tokens.is(TokenKind::Name) && characterCount(tokens.current().text) == 1 &&
           (next.atStatementEnd() || next.isAnyOf({",", ":", ")", "}", "."}));
}

} // namespace

std::string Grammar::indexAt(Tokens ahead) {
    if (ahead.is(TokenKind::Number) && ahead.following().is("<=")) {
        ahead = ahead.following().following();
        return ahead.is(TokenKind::Name) && ahead.following().isAnyOf({"<=", "<"}) ? ahead.current().text : "";
    }
    if (!ahead.is(TokenKind::Name)) return {};
    std::string index = ahead.take().text;
    constexpr int reach = 8; // in tokens
    for (int names = 1; names < reach && ahead.is(",") && ahead.following().is(TokenKind::Name); ++names)
        ahead = ahead.following().following();
    if (ahead.accept("in")) return ahead.is("[") || ahead.current().text == "R" ? "" : index;
    if (!ahead.accept("=")) return {};
    for (int step = 0; step < reach && !ahead.atStatementEnd() && !ahead.isAnyOf({"=", "<=", ">=", "perp"});
         ++step, ahead.take()) {
        if (ahead.isAnyOf({"..", "...", ":"})) return index;
        if (!ahead.is(",")) continue;
        const Tokens next = ahead.following();
        const bool listGoesOn = next.is(TokenKind::Number) &&
                                (next.following().atStatementEnd() || next.following().isAnyOf({",", ".", ":", ")"}));
        return listGoesOn || next.isAnyOf({"..", "..."}) ? index : "";
    }
    return {};
}

Syntax Grammar::indices() {
    Syntax node = make(Syntax::Kind::Braces, tokens_.place());
    while (true) {
        indexItem(node);
        const bool mayGoOn = tokens_.is(",") || tokens_.isKeyword("and") || tokens_.isKeyword("for");
        if (!mayGoOn || (indexAt(tokens_.following()).empty() && !atLoneIndex(tokens_.following()))) break;
        tokens_.take();
    }
    if (tokens_.is(",") && tokens_.following().following().is("!=")) {
        tokens_.take();
        append(node, condition(), ":");
    }
    return node;
}

void Grammar::indexItem(Syntax& indexing) {
    const auto index = [this] {
        Syntax name = make(Syntax::Kind::Name, tokens_.place());
        name.text = tokens_.takeName("an index, as in i in 1..n").text;
        return name;
    };
    if (tokens_.is(TokenKind::Number)) { // 1 <= i <= n
        Syntax range = wrap(Syntax::Kind::Range, primary());
        tokens_.expect("<=");
        Syntax name = index();
        const bool isStrict = tokens_.accept("<");
        if (!isStrict) tokens_.expect("<=");
        append(range, isStrict ? joined(sum(), "-", constantAt(name.place, 1)) : sum());
        return append(indexing, joined(std::move(name), "in", std::move(range)));
    }
    const bool hasSet = !indexAt(tokens_).empty() || tokens_.following().isAnyOf({"in", "="});
    std::vector<Syntax> names{index()};
    if (!hasSet) return append(indexing, unstatedItem(names[0]));
    while (tokens_.accept(",")) names.push_back(index());
    tokens_.take();
    const Syntax set = indexSet();
    for (Syntax& name : names) append(indexing, joined(std::move(name), "in", set));
}

Syntax Grammar::valueOrSet() {
    if (tokens_.is("{")) return indexSet();
    return range();
}

Syntax Grammar::indexSet() {
    const Nested nested(*this);
    if (tokens_.is("{")) {
        const Token opening = tokens_.take();
        Syntax set = indexSet();
        tokens_.expectClosing("}", opening);
        return set;
    }
    if (tokens_.is("range") && tokens_.following().is("(")) { // Python's, which leaves out its end
        Syntax range = make(Syntax::Kind::Range, tokens_.take().place);
        appendList(range, ")");
        if (range.children.size() > 2)
            fail(range.place, "range takes a start and an end here", "write 1..9 by 2 for steps");
        if (range.children.size() == 1) range.children.insert(range.children.begin(), constantAt(range.place, 0));
        range.children[1] = joined(std::move(range.children[1]), "-", constantAt(range.place, 1));
        return range;
    }
    Syntax first = range();
    if (first.kind == Syntax::Kind::Range) return first;
    if (first.kind == Syntax::Kind::Number && tokens_.accept(":")) { // MATLAB's, with the step in the middle
        Syntax range = wrap(Syntax::Kind::Range, std::move(first));
        append(range, sum());
        if (tokens_.is(":") && !tokens_.current().spaced && !tokens_.following().current().spaced) {
            tokens_.take();
            append(range, sum());
            std::swap(range.children[1], range.children[2]);
        }
        return range;
    }
    return listedSet(std::move(first));
}

/// "1, 2, 3", "1, ..., n", "1, 3, ..., 9", or a name.
Syntax Grammar::listedSet(Syntax first) {
    Syntax list = wrap(Syntax::Kind::Matrix, std::move(first));
    while (tokens_.is(",") && tokens_.following().is(TokenKind::Number) &&
           !tokens_.following().following().isAnyOf({"<=", ">="})) {
        tokens_.take();
        append(list, sum());
    }
    if (tokens_.is(",") && tokens_.following().isAnyOf({"..", "..."})) tokens_.take();
    if (!tokens_.accept("...") && !tokens_.accept(".."))
        return list.children.size() == 1 ? std::move(list.children[0]) : std::move(list);
    tokens_.accept(",");
    Syntax range = wrap(Syntax::Kind::Range, list.children[0]);
    append(range, sum());
    if (list.children.size() > 1 && list.children[1].number != list.children[0].number + 1)
        append(range, joined(list.children[1], "-", list.children[0]));
    return range;
}

Syntax Grammar::condition() {
    Syntax all = make(Syntax::Kind::Logic, tokens_.place());
    do append(all, chain(Syntax::Kind::Comparison, &Grammar::sum, {"<=", ">=", "=", "<", ">", "!="}), "and");
    while (tokens_.acceptKeyword("and"));
    return all;
}

/// The rest of "term for i in 1..n".
Syntax Grammar::generated(Syntax term, const std::string& word, const Place& place) {
    Syntax node = make(Syntax::Kind::Iterated, place);
    node.text = word;
    tokens_.take();
    append(node, indices());
    append(node, std::move(term));
    supplyUnstated(node.children[0], node.children[1]);
    return node;
}

Syntax Grammar::reduction() {
    const Token word = tokens_.take();
    const Token opening = tokens_.take();
    const std::string_view closing = opening.text == "{" ? "}" : ")";
    const Tokens afterBrackets = tokens_.following().following();
    const bool hasIndices = !indexAt(tokens_).empty() || (tokens_.isAnyOf({"i", "j", "k"}) && atLoneIndex(tokens_) &&
                                                          !afterBrackets.atStatementEnd());
    const Within outer = std::exchange(within_, Within::Brackets);
    Syntax node = make(hasIndices ? Syntax::Kind::Iterated : Syntax::Kind::Call, word.place);
    node.text = word.text;
    append(node, hasIndices ? indices() : sum());
    if (hasIndices && tokens_.accept(":")) append(node.children[0], condition(), ":");
    if (!hasIndices && tokens_.isKeyword("for")) node = generated(std::move(node.children[0]), word.text, word.place);
    within_ = outer;
    tokens_.expectClosing(closing, opening);
    if (hasIndices) {
        append(node, product());
        supplyUnstated(node.children[0], node.children[1]);
        for (Syntax& item : node.children[0].children)
            if (item.children.back().kind == Syntax::Kind::Unstated) item.children.back().number = 1;
    }
    node.place = tokens_.since(word.place);
    return node;
}

} // namespace mpcc
