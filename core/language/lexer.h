// The tokens of .mpcc and AMPL text. The lexer never fails: what it cannot read is an Invalid token, so that
// the editor can highlight half-typed text with it. Pasted symbols such as ≤ and − arrive in their ASCII spelling.
#pragma once

#include "core/base/diagnostic.h"

#include <string_view>

namespace mpcc {

enum class Dialect { Mpcc, Ampl, AmplData };

/// The lexer gives Name for every word. Keyword and Function are words that a whole .mpcc text shows not to be names.
enum class TokenKind { Number, Superscript, Name, String, Symbol, Comment, LineEnd, Invalid, End, Keyword, Function };

struct Token {
    TokenKind kind = TokenKind::End;
    std::string text; ///< for Invalid, what is wrong
    double number = 0;
    Place place;
    bool spaced = false;     ///< white space comes before it
    bool afterGap = false;   ///< more of it than one space
    bool afterBreak = false; ///< it is the first on a line that continues the one before
    std::string_view advice; ///< for Invalid, what to write instead; always a literal

    int end() const { return place.offset + place.length; }
};

class Lexer {
public:
    Lexer(std::string_view text, Dialect dialect, int file = 0) : text_(text), dialect_(dialect), file_(file) {}

    Token next();
    Dialect dialect() const { return dialect_; }
    void setDialect(Dialect dialect) { dialect_ = dialect; }

private:
    char32_t peek(int ahead = 0) const;
    char32_t advance();
    bool skip(std::string_view ascii);
    bool lineGoesOn() const { return dialect_ != Dialect::Mpcc || depth_ > 0 || afterOperator_; }
    void read(Token& token);
    void readComment(Token& token);
    void readTitle(Token& token);
    void readString(Token& token);
    void readNumber(Token& token);
    void readSuperscript(Token& token);
    void readName(Token& token);
    void readDataWord(Token& token);
    void readSymbol(Token& token);
    bool readArraySymbol(Token& token);
    bool atPercentComment(const Token& token) const;
    bool atOrthantMark() const;
    void remember(const Token& token);

    std::string_view text_;
    Dialect dialect_;
    int file_;
    std::size_t offset_ = 0;
    int line_ = 1;
    int column_ = 1;
    int depth_ = 0;
    bool afterOperator_ = false;
    bool atStatementStart_ = true;
    bool titleFollows_ = false;
};

/// Words that begin or join statements, in lower case.
bool isKeyword(std::string_view word, Dialect dialect);

} // namespace mpcc
