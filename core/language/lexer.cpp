#include "core/language/lexer.h"

#include "core/base/numbers.h"
#include "core/base/text.h"

#include <array>
#include <set>

namespace mpcc {
namespace {

constexpr char32_t endOfText = 0x110000;
constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

bool isDigit(char32_t c) {
    return c >= '0' && c <= '9';
}
bool isOneOf(char32_t c, std::u32string_view set) {
    return set.find(c) != std::u32string_view::npos;
}

bool isLetter(char32_t c) {
    if (c < 0x80) return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    return (c >= 0xC0 && c <= 0x52F && c != U'π') || c == U'ℓ' || (c >= 0x3040 && c < 0xD800);
}

/// The ordinary character for one that a PDF or a word processor put in its place.
char32_t plain(char32_t c) {
    if (c < 0x80) return c;
    if (c >= 0x1D400 && c < 0x1D6A4) { // mathematical alphabets, 52 letters each
        const char32_t letter = (c - 0x1D400) % 52;
        return letter < 26 ? 'A' + letter : 'a' + (letter - 26);
    }
    if (c >= 0x1D6FC && c <= 0x1D714) return U'α' + (c - 0x1D6FC);
    if (c >= 0x1D7CE && c <= 0x1D7FF) return '0' + (c - 0x1D7CE) % 10;
    if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFEE0; // full width
    if (isOneOf(c, U"−‐‑‒–—")) return '-';
    if (isOneOf(c, U"×·⋅∗∙")) return '*';
    if (isOneOf(c, U"÷∕⁄")) return '/';
    if (isOneOf(c, U"‘’′")) return '\'';
    if (isOneOf(c, U"“”")) return '"';
    if (isOneOf(c, U"ˆ∧")) return '^';
    return c == U'ℎ' ? 'h' : c == U'µ' ? U'μ' : c;
}

bool isLigature(char32_t c) {
    return c >= 0xFB00 && c <= 0xFB04;
}

/// Letters that one character inside a name stands for.
std::string_view spelledOut(char32_t c) {
    constexpr std::string_view digits = "0123456789";
    constexpr std::array<std::string_view, 5> ligatures{"ff", "fi", "fl", "ffi", "ffl"};
    if (c >= U'₀' && c <= U'₉') return digits.substr(c - U'₀', 1);
    constexpr std::array<std::string_view, 4> indices{"_i", "_j", "_k", "_n"};
    if (const std::size_t at = std::u32string_view(U"ᵢⱼₖₙ").find(c); at < indices.size()) return indices[at];
    return isLigature(c) ? ligatures[c - 0xFB00] : "";
}

std::string describeCharacter(char32_t c) {
    std::string text;
    if (c < ' ' || (c >= 0x7F && c < 0xA0))
        return "a control character (code " + std::to_string(c) + ") cannot stand here";
    appendCharacter(text, c);
    return "unexpected character " + quote(text);
}

} // namespace

char32_t Lexer::peek(int ahead) const {
    std::size_t at = offset_;
    char32_t character = endOfText;
    for (; ahead >= 0; --ahead) character = at < text_.size() ? nextCharacter(text_, at) : endOfText;
    return plain(character);
}

char32_t Lexer::advance() {
    const char32_t character = plain(nextCharacter(text_, offset_));
    ++column_;
    if (character == '\n') {
        ++line_;
        column_ = 1;
    }
    return character;
}

bool Lexer::skip(std::string_view ascii) {
    for (int i = 0; i < count(ascii); ++i)
        if (peek(i) != static_cast<char32_t>(ascii[i])) return false;
    for (int i = 0; i < count(ascii); ++i) advance();
    return true;
}

Token Lexer::next() {
    Token token;
    while (isBlank(peek()) || (peek() == '\n' && lineGoesOn())) {
        const char32_t blank = advance();
        token.afterBreak = token.afterBreak || blank == '\n';
        token.afterGap = token.spaced || isOneOf(blank, U"\t\u2001\u2003\u3000");
        token.spaced = true;
    }
    token.place = {line_, column_, static_cast<int>(offset_), 0, file_};
    read(token);
    token.place.length = static_cast<int>(offset_) - token.place.offset;
    if (token.kind != TokenKind::Comment && dialect_ == Dialect::Mpcc) remember(token);
    return token;
}

void Lexer::read(Token& token) {
    const char32_t c = peek();
    const bool isData = dialect_ == Dialect::AmplData;
    if (c == endOfText) return;
    if (c == '\n' || (c == ';' && dialect_ == Dialect::Mpcc)) {
        token.kind = TokenKind::LineEnd;
        if (advance() == ';') token.text = ";";
    } else if (c == '#' ||
               (dialect_ == Dialect::Mpcc ? !titleFollows_ && atPercentComment(token) : c == '/' && peek(1) == '*'))
        readComment(token);
    else if (titleFollows_)
        readTitle(token);
    else if (dialect_ == Dialect::Mpcc && readArraySymbol(token))
        return;
    else if ((c == '"' || c == '\'') && dialect_ != Dialect::Mpcc)
        readString(token);
    else if (isData && (isLetter(c) || isDigit(c) || isOneOf(c, U"+-.")))
        readDataWord(token);
    else if (isDigit(c) || (c == '.' && isDigit(peek(1))))
        readNumber(token);
    else if (isOneOf(c, superscripts) || (c == U'⁻' && isOneOf(peek(1), superscripts)))
        readSuperscript(token);
    else if ((isLetter(c) && !(c == '_' && peek(1) == '|')) || isLigature(c))
        readName(token);
    else
        readSymbol(token);
}

void Lexer::remember(const Token& token) {
    const bool isSymbol = token.kind == TokenKind::Symbol;
    const std::string word = token.kind == TokenKind::Name ? lowerCase(token.text) : "";
    const bool closes = isSymbol && (token.text == ")" || token.text == "]");
    if (isSymbol && (token.text == "(" || token.text == "[")) ++depth_;
    if (closes && depth_ > 0) --depth_;
    constexpr std::array<std::string_view, 7> endings{"'", "|", "||", "}", ".", "_+", "^n"};
    const bool mayEnd = closes || std::find(endings.begin(), endings.end(), token.text) != endings.end();
    afterOperator_ = (isSymbol && !mayEnd) || word == "perp" || word == "complements";
    titleFollows_ = atStatementStart_ && word == "title";
    atStatementStart_ = token.kind == TokenKind::LineEnd;
}

void Lexer::readComment(Token& token) {
    token.kind = TokenKind::Comment;
    if (skip("/*")) {
        while (!skip("*/")) {
            if (peek() == endOfText) {
                token.kind = TokenKind::Invalid;
                token.text = "this comment is never closed with */";
                return;
            }
            advance();
        }
        return;
    }
    const std::size_t begin = offset_ + 1;
    while (peek() != '\n' && peek() != endOfText) advance();
    token.text = text_.substr(begin, offset_ - begin);
}

void Lexer::readTitle(Token& token) {
    token.kind = TokenKind::String;
    const std::string_view line = text_.substr(offset_, text_.find('\n', offset_) - offset_);
    const std::size_t closing = line.starts_with('"') ? line.find('"', 1) : std::string_view::npos;
    const std::size_t end =
        std::min(line.find_first_of("#;", closing == std::string_view::npos ? 0 : closing), line.size());
    std::string_view title = trim(line.substr(0, end));
    if (closing != std::string_view::npos && closing + 1 == title.size()) title = title.substr(1, closing - 1);
    token.text = title;
    for (const std::size_t stop = offset_ + end; offset_ < stop;) advance();
}

void Lexer::readString(Token& token) {
    const char32_t mark = advance();
    token.kind = TokenKind::String;
    while (peek() != '\n' && peek() != endOfText) {
        const char32_t c = advance();
        if (c == mark && peek() != mark) return;
        if (c == mark) advance();
        appendCharacter(token.text, c);
    }
    token.kind = TokenKind::Invalid;
    token.text = "this quotation mark is never closed";
}

void Lexer::readNumber(Token& token) {
    const auto digits = [&] {
        while (isDigit(peek())) appendCharacter(token.text, advance());
    };
    digits();
    if (peek() == '.' && peek(1) != '.') {
        appendCharacter(token.text, advance());
        digits();
    }
    const bool marksExponent = isOneOf(peek(), dialect_ == Dialect::Mpcc ? U"eE" : U"eEdD");
    if (marksExponent && (isDigit(peek(1)) || (isOneOf(peek(1), U"+-") && isDigit(peek(2))))) {
        advance();
        token.text += 'e';
        appendCharacter(token.text, advance());
        digits();
    }
    const auto number = parseNumber(token.text);
    token.kind = number ? TokenKind::Number : TokenKind::Invalid;
    token.number = number.value_or(0);
    if (!number) token.text = "the number " + quote(token.text) + " is out of range";
}

void Lexer::readSuperscript(Token& token) {
    token.kind = TokenKind::Superscript;
    const bool negative = peek() == U'⁻';
    if (negative) advance();
    while (isOneOf(peek(), superscripts))
        token.number = 10 * token.number + static_cast<double>(superscripts.find(advance()));
    if (negative) token.number = -token.number;
    token.text = "^" + formatNumber(token.number);
}

void Lexer::readName(Token& token) {
    token.kind = TokenKind::Name;
    if (peek(1) == '.' && (skip("s.t.") || skip("S.T.") || skip("S.t.") || skip("s. t.") || skip("s.t"))) {
        token.text = "s.t.";
        return;
    }
    for (char32_t c = peek(); isLetter(c) || isDigit(c) || !spelledOut(c).empty(); c = peek()) {
        if (c == '_' && peek(1) == '|' && peek(2) == '_') break;
        if (dialect_ == Dialect::Mpcc && atOrthantMark()) break;
        advance();
        if (spelledOut(c).empty())
            appendCharacter(token.text, c);
        else
            token.text += spelledOut(c);
    }
}

void Lexer::readDataWord(Token& token) {
    while (isLetter(peek()) || isDigit(peek()) || isOneOf(peek(), U"+-.")) appendCharacter(token.text, advance());
    std::string digits = token.text;
    std::replace_if(
        digits.begin(), digits.end(), [](char c) { return c == 'd' || c == 'D'; }, 'e');
    const bool numeric =
        digits.find_first_not_of("0123456789+-.eE") == std::string::npos || digits.ends_with("Infinity");
    const auto number = numeric ? parseNumber(digits) : std::nullopt;
    token.number = number.value_or(0);
    token.kind = number ? TokenKind::Number : token.text == "." ? TokenKind::Symbol : TokenKind::Name;
}

/// MATLAB's comment, but not the "5%" or "x % 2" that would otherwise lose its meaning unseen.
bool Lexer::atPercentComment(const Token& token) const {
    if (peek() != '%') return false;
    if (atStatementStart_ || token.afterBreak || token.afterGap) return true;
    const int first = peek(1) == ' ' ? 2 : 1;
    return token.spaced && isLetter(peek(first)) && isLetter(peek(first + 1)) && isLetter(peek(first + 2));
}

/// The "_+" of R^n_+.
bool Lexer::atOrthantMark() const {
    if (peek() != '_' || peek(1) != '+') return false;
    const char32_t next = peek(peek(2) == ' ' ? 3 : 2);
    return next == endOfText || isOneOf(next, U"\n ,;.^#");
}

/// The signs of vectors, sums and ranges, which only .mpcc has.
bool Lexer::readArraySymbol(Token& token) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> longSigns{
        {{"...", "..."}, {".**", "^"}, {".*", ".*"}, {"./", "/"}, {".^", "^"}, {"||", "||"}, {"~=", "!="}}};
    constexpr std::array<std::pair<std::u32string_view, std::string_view>, 17> signs{{{U"'ᵀ⊤", "'"},
                                                                                      {U"@", "@"},
                                                                                      {U"…⋯", "..."},
                                                                                      {U"‖∥", "||"},
                                                                                      {U"∣", "|"},
                                                                                      {U"∀", "forall"},
                                                                                      {U"∑", "sum"},
                                                                                      {U"∏", "prod"},
                                                                                      {U"ℝ", "R"},
                                                                                      {U"ℤℕ", "Z"},
                                                                                      {U"₊", "_+"},
                                                                                      {U"ⁿ", "^n"},
                                                                                      {U"₁", "_1"},
                                                                                      {U"₂", "_2"},
                                                                                      {U"⟨", "⟨"},
                                                                                      {U"⟩", "⟩"},
                                                                                      {U"•", "•"}}};
    const auto found = [&](std::string_view text) {
        token.kind = isLetter(static_cast<char32_t>(text[0])) && text != "_+" ? TokenKind::Name : TokenKind::Symbol;
        token.text = text;
        return true;
    };
    const char32_t first = peek();
    if (isDigit(first) || (first >= 'A' && first <= 'z' && first != '_')) return false;
    if (atOrthantMark() && skip("_+")) return found("_+");
    for (const auto& [spelling, meaning] : longSigns)
        if (static_cast<char32_t>(spelling[0]) == first && skip(spelling)) return found(meaning);
    for (const auto& [spellings, meaning] : signs) {
        if (!isOneOf(first, spellings)) continue;
        advance();
        return found(meaning);
    }
    return false;
}

void Lexer::readSymbol(Token& token) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 13> longSymbols{{{"_|_", "perp"},
                                                                                         {"**", "^"},
                                                                                         {"<=", "<="},
                                                                                         {">=", ">="},
                                                                                         {"=<", "<="},
                                                                                         {"=>", ">="},
                                                                                         {"==", "="},
                                                                                         {"!=", "!="},
                                                                                         {"<>", "!="},
                                                                                         {":=", ":="},
                                                                                         {"..", ".."},
                                                                                         {"&&", "and"},
                                                                                         {"||", "or"}}};
    constexpr std::array<std::pair<std::u32string_view, std::string_view>, 8> signs{{{U"≤⩽≦", "<="},
                                                                                     {U"≥⩾≧", ">="},
                                                                                     {U"≠", "!="},
                                                                                     {U"⊥⟂", "perp"},
                                                                                     {U"π", "pi"},
                                                                                     {U"∞", "Infinity"},
                                                                                     {U"∈", "in"},
                                                                                     {U"√", "sqrt"}}};
    const auto found = [&](std::string_view text) {
        token.kind = isLetter(static_cast<char32_t>(text[0])) ? TokenKind::Name : TokenKind::Symbol;
        token.text = text == "perp" && dialect_ != Dialect::Mpcc ? "complements" : text;
    };
    const char32_t first = peek();
    for (const auto& [spelling, meaning] : longSymbols)
        if (static_cast<char32_t>(spelling[0]) == first && skip(spelling)) return found(meaning);
    advance();
    for (const auto& [spellings, meaning] : signs)
        if (isOneOf(first, spellings)) return found(meaning);
    if (isOneOf(first, U"+-*/^()[]{},;:<>=!.|&")) return found(std::string(1, static_cast<char>(first)));
    token.kind = TokenKind::Invalid;
    token.text = describeCharacter(first);
}

bool isKeyword(std::string_view word, Dialect dialect) {
    static const std::set<std::string_view> common{"minimize", "maximize", "subject", "to",     "s.t.", "complements",
                                                   "param",    "let",      "var",     "option", "in"};
    static const std::set<std::string_view> mpcc{"minimise", "maximise", "st",   "perp",   "title",
                                                 "start",    "view",     "show", "format", "follower"};
    static const std::set<std::string_view> ampl{"set", "data", "sum",     "prod",   "if",      "then",  "else",
                                                 "for", "fix",  "default", "within", "cross",   "union", "diff",
                                                 "and", "or",   "not",     "check",  "integer", "binary"};
    return common.contains(word) || (dialect == Dialect::Mpcc ? mpcc : ampl).contains(word);
}

} // namespace mpcc
