#include "core/language/tokens.h"

#include "core/base/text.h"

#include <algorithm>

namespace mpcc {

Tokens::Tokens(std::string_view text, Dialect dialect, int file) : lexer_(text, dialect, file), beforeCurrent_(lexer_) {
    read();
}

Tokens::Tokens(std::span<const Token> tokens)
    : lexer_({}, Dialect::Mpcc), beforeCurrent_(lexer_), listed_(tokens.data()) {}

void Tokens::read() {
    beforeCurrent_ = lexer_;
    current_ = lexer_.next();
    while (is(TokenKind::Comment)) current_ = lexer_.next();
}

Place Tokens::since(Place first) const {
    first.length = std::max(0, previousEnd_ - first.offset);
    return first;
}

void Tokens::setDialect(Dialect dialect) {
    lexer_ = beforeCurrent_;
    lexer_.setDialect(dialect);
    read();
}

bool Tokens::is(std::string_view text) const {
    const std::string& here = current().text;
    if (here.size() != text.size()) return false;
    if (is(TokenKind::Name) && dialect() == Dialect::Mpcc) return lowerCase(here) == text;
    return (is(TokenKind::Name) || is(TokenKind::Symbol)) && here == text;
}

bool Tokens::isAnyOf(std::initializer_list<std::string_view> texts) const {
    return std::any_of(texts.begin(), texts.end(), [this](std::string_view text) { return is(text); });
}

Tokens Tokens::following() const {
    Tokens ahead = *this;
    ahead.take();
    return ahead;
}

bool Tokens::followsDigit() const {
    if (previousEnd_ == 0 || listed_ == nullptr) return false;
    const std::string& before = listed_[-1].text;
    return !before.empty() && before.back() >= '0' && before.back() <= '9';
}

Token Tokens::take() {
    if (listed_ != nullptr) {
        previousEnd_ = listed_->end();
        return is(TokenKind::End) ? *listed_ : *listed_++;
    }
    Token taken = std::move(current_);
    previousEnd_ = taken.end();
    read();
    return taken;
}

bool Tokens::accept(std::string_view text) {
    if (!is(text)) return false;
    take();
    return true;
}

bool Tokens::acceptKeyword(std::string_view word) {
    if (!isKeyword(word)) return false;
    take();
    return true;
}

void Tokens::expect(std::string_view text, const std::string& hint) {
    if (!accept(text)) unexpected(quote(text), hint);
}

void Tokens::expectClosing(std::string_view text, const Token& opening) {
    if (accept(text)) return;
    if (!is(TokenKind::Invalid) &&
        (atStatementEnd() || is(";") || (dialect() == Dialect::Mpcc && place().line > opening.place.line)))
        fail(opening.place, "this " + quote(opening.text) + " is never closed", "add the matching " + quote(text));
    unexpected(quote(text),
               "the " + quote(opening.text) + " at column " + std::to_string(opening.place.column) + " is still open");
}

Token Tokens::takeName(const std::string& what) {
    if (!is(TokenKind::Name)) unexpected(what);
    return take();
}

void Tokens::unexpected(const std::string& expected, const std::string& hint) const {
    if (is(TokenKind::Invalid))
        fail(place(), current().text,
             current().advice.empty() ? "remove it, or put it in a comment after #" : std::string(current().advice));
    const std::string found = is(TokenKind::End)       ? "the end of the text"
                              : is(TokenKind::LineEnd) ? "the end of the statement"
                                                       : quote(current().text);
    fail(place(), "expected " + expected + ", but found " + found, hint);
}

} // namespace mpcc
