// A parser's view of the lexer: the current token, without comments. Copy it to look ahead.
#pragma once

#include "core/language/lexer.h"

#include <span>

namespace mpcc {

class Tokens {
public:
    Tokens(std::string_view text, Dialect dialect, int file = 0);
    /// Over .mpcc tokens that are read already. They must end in End, and outlive this.
    explicit Tokens(std::span<const Token> tokens);

    const Token& current() const { return listed_ != nullptr ? *listed_ : current_; }
    const Place& place() const { return current().place; }
    /// Where the token before this one ended, in bytes.
    int previousEnd() const { return previousEnd_; }
    /// From `first` to the end of the token before this one.
    Place since(Place first) const;
    Dialect dialect() const { return lexer_.dialect(); }
    /// Reads the current token again in the other dialect.
    void setDialect(Dialect dialect);

    bool is(TokenKind kind) const { return current().kind == kind; }
    /// Whether the current token is this symbol or word. In .mpcc, words ignore case.
    bool is(std::string_view text) const;
    bool isAnyOf(std::initializer_list<std::string_view> texts) const;
    bool isKeyword(std::string_view word) const { return is(TokenKind::Keyword) && current().text == word; }
    bool acceptKeyword(std::string_view word);
    bool atStatementEnd() const { return is(TokenKind::LineEnd) || is(TokenKind::End); }
    Tokens following() const;
    /// Of listed tokens: how the one before this ended.
    bool followsDigit() const;
    bool followsComma() const { return previousEnd_ > 0 && listed_ != nullptr && listed_[-1].text == ","; }

    Token take();
    bool accept(std::string_view text);
    void expect(std::string_view text, const std::string& hint = {});
    /// Expects the bracket that closes `opening`, and blames `opening` when the line ends first.
    void expectClosing(std::string_view text, const Token& opening);
    Token takeName(const std::string& what);
    [[noreturn]] void unexpected(const std::string& expected, const std::string& hint = {}) const;

private:
    void read();

    Lexer lexer_;
    Lexer beforeCurrent_;
    Token current_;
    const Token* listed_ = nullptr;
    int previousEnd_ = 0;
};

} // namespace mpcc
