#include "core/language/mpcc/phrases.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/mpcc/latex.h"

#include <algorithm>
#include <optional>

namespace mpcc {
namespace {

/// Whether a line that follows a trailing comma is a statement of its own.
bool beginsStatement(const Phrase& phrase, int at) {
    return phrase[at].afterBreak && phrase.is(at - 1, {","}) && phrase.is(at + 1, TokenKind::Name) &&
           phrase.is(at, {"start", "view", "option", "show", "param", "let", "var"}) &&
           !phrase.is(at + 1, {"perp", "complements", "in"});
}

std::vector<Phrase> phrasesOf(std::string_view text, const std::optional<Translation>& latex) {
    constexpr long mostTokens = 3L * limits::operations;
    std::vector<Phrase> phrases(1);
    Lexer lexer(latex ? latex->text : text, Dialect::Mpcc);
    int squares = 0;
    int depth = 0;
    for (long tokens = 0;; ++tokens) {
        Token token = lexer.next();
        if (token.kind == TokenKind::Comment) continue;
        if (latex) token.place = latex->origin(token.place);
        if (tokens > mostTokens)
            fail(token.place, "the text has more terms than the limit of " + std::to_string(limits::operations));
        if (token.kind == TokenKind::Symbol) {
            squares = std::max(0, squares + (token.text == "[" ? 1 : token.text == "]" ? -1 : 0));
            depth += token.text == "(" || token.text == "[" ? 1 : token.text == ")" || token.text == "]" ? -1 : 0;
            if (depth <= 0) depth = squares = 0;
        }
        if (token.kind == TokenKind::LineEnd && squares > 0) token.kind = TokenKind::Symbol; // it ends a row
        if (depth > 2 * limits::nesting) token.kind = TokenKind::End; // the parser will have stopped before
        Phrase& phrase = phrases.back();
        if (token.kind == TokenKind::End || token.kind == TokenKind::LineEnd) {
            const bool isLast = token.kind == TokenKind::End;
            phrase.ending = std::move(token);
            if (isLast) return phrases;
            if (phrase.size() > 0) phrases.emplace_back();
            continue;
        }
        phrase.tokens.push_back(std::move(token));
        if (const int word = phrase.size() - 2; depth == 0 && word > 0 && beginsStatement(phrase, word)) {
            Phrase next{{phrase.tokens.begin() + word, phrase.tokens.end()}};
            phrase.ending = {TokenKind::LineEnd, {}, 0, phrase[word - 1].place};
            phrase.tokens.resize(word - 1);
            phrases.push_back(std::move(next));
        }
    }
}

} // namespace

bool Phrase::is(int at, std::initializer_list<std::string_view> texts) const {
    const Token& token = (*this)[at];
    const bool isWord = token.kind == TokenKind::Name;
    if (!isWord && token.kind != TokenKind::Symbol) return false;
    return std::any_of(texts.begin(), texts.end(), [&](std::string_view text) {
        return text.size() == token.text.size() && (isWord ? lowerCase(token.text) == text : token.text == text);
    });
}

bool Phrase::endsOperand(int at) const {
    return is(at, TokenKind::Number) || is(at, TokenKind::Superscript) ||
           is(at, {")", "]", "}", "'", "|", "||", "_+"}) ||
           (is(at, TokenKind::Name) && beginsFactor(at) && !(at == 0 && is(at, {"min", "max"})));
}

bool Phrase::beginsFactor(int at) const {
    if (!is(at, TokenKind::Name))
        return is(at, TokenKind::Number) || is(at, TokenKind::Function) || is(at, {"(", "[", "||"});
    return !is(at, {"perp", "complements", "in", "subject", "s.t.", "st", "minimize", "minimise", "maximize",
                    "maximise"}) &&
           !(is(at, {"to"}) && is(at - 1, {"subject"}));
}

bool Phrase::isRelation(int at) const {
    return is(at, {"<=", ">=", "=", "<", ">", "!=", "perp", "complements"});
}

bool Phrase::isSettings() const {
    return is(0, {"option", "show"}) && is(1, TokenKind::Name) && beginsFactor(1);
}

void Phrase::drop(int from, int length) {
    for (int at = from; at < std::min(from + length, size()); ++at) tokens[at].kind = TokenKind::Comment;
}

void Phrase::sweep() {
    for (int at = 0; at + 1 < size(); ++at) {
        if (tokens[at].kind != TokenKind::Comment) continue;
        tokens[at + 1].spaced = tokens[at + 1].spaced || tokens[at].spaced;
        tokens[at + 1].afterBreak = tokens[at + 1].afterBreak || tokens[at].afterBreak;
    }
    std::erase_if(tokens, [](const Token& token) { return token.kind == TokenKind::Comment; });
}

void Phrase::respell(int from, int length, TokenKind kind, std::string text) {
    Token& token = tokens[from];
    token.place.length = std::max(token.place.length, tokens[from + length - 1].end() - token.place.offset);
    token.kind = kind;
    token.text = std::move(text);
    for (int at = from + 1; at < from + length; ++at) tokens[at] = {TokenKind::Comment};
}

void Phrase::refuse(int at, std::string message, std::string_view advice) {
    respell(at, 1, TokenKind::Invalid, std::move(message));
    tokens[at].advice = advice;
}

SettledText settleText(std::string_view text) {
    std::vector<Phrase> phrases =
        phrasesOf(text, holdsLatex(text) ? std::optional(translateLatex(text)) : std::nullopt);
    for (Phrase& phrase : phrases)
        if (!phrase.isSettings()) respellScripts(phrase);
    const Vocabulary words = surveyWords(phrases);
    SettledText settled;
    dropTags(phrases, words, settled.notes);
    for (Phrase& phrase : phrases) {
        if (!phrase.isSettings()) {
            settleNames(phrase, words);
            settleProse(phrase, words);
        }
        std::move(phrase.tokens.begin(), phrase.tokens.end(), std::back_inserter(settled.tokens));
        settled.tokens.push_back(std::move(phrase.ending));
        phrase = {};
    }
    return settled;
}

} // namespace mpcc
