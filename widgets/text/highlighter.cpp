#include "widgets/text/highlighter.h"

#include "core/base/text.h"
#include "core/expression/operation.h"
#include "core/language/mpcc/arrays.h"
#include "widgets/style/strings.h"

namespace mpcc {

void Highlighter::setStyle(const Theme& theme, Dialect dialect) {
    if (theme.dark == theme_.dark && dialect == dialect_) return;
    theme_ = theme;
    dialect_ = dialect;
    rehighlight();
}

QTextCharFormat Highlighter::formatOf(const Token& token, const Token& next, bool isCommand) const {
    QTextCharFormat format;
    const std::string word = token.kind != TokenKind::Name ? ""
                             : dialect_ == Dialect::Mpcc   ? lowerCase(token.text)
                                                           : token.text;
    // These words are ordinary names unless something follows that only a keyword or a function can have.
    const bool isMpcc = dialect_ == Dialect::Mpcc;
    const bool isLoop = isMpcc && (word == "end" ? next.kind == TokenKind::End && token.place.column < 9
                                                 : (word == "for" || word == "forall" || word == "where") &&
                                                       next.kind == TokenKind::Name);
    const bool isObjective = token.place.column == 1 && (word == "min" || word == "max");
    const bool isCall = isMpcc && (word == "sum" || word == "prod" || isArrayFunction(word)) && next.text == "(";
    if (isCommand || isCall || (functionNamed(word) && !isObjective))
        format.setForeground(theme_.constraint());
    else if (token.kind == TokenKind::Comment || token.kind == TokenKind::Invalid)
        format.setForeground(theme_.muted());
    else if (token.kind == TokenKind::Number || token.kind == TokenKind::Superscript)
        format.setForeground(theme_.phi());
    else if (word == "perp" || word == "complements")
        format.setForeground(theme_.path());
    else if (isKeyword(word, dialect_) || isLoop || isObjective)
        format.setForeground(theme_.region());
    if (token.kind == TokenKind::String || isKeyword(word, dialect_) || isLoop) format.setFontWeight(QFont::Bold);
    return format;
}

void Highlighter::highlightBlock(const QString& text) {
    constexpr int longestLine = 2000;
    const std::string opening = previousBlockState() == 1 ? "/*" : ""; // state 1 is inside a block comment
    const std::string line = opening + text.left(longestLine).toStdString();
    Lexer lexer(line, dialect_);
    setCurrentBlockState(0);
    int bytes = 0;
    int position = -count(opening);
    const auto advanceTo = [&](int offset) {
        position += count(qt(std::string_view(line).substr(bytes, offset - bytes)));
        bytes = offset;
        return std::max(position, 0);
    };
    for (Token token = lexer.next(); token.kind != TokenKind::End; token = lexer.next()) {
        const int begin = advanceTo(token.place.offset);
        const int at = token.place.offset;
        const bool isCommand =
            dialect_ == Dialect::Mpcc && (line[at] == '\\' || (at > 0 && line[at - 1] == '\\')); // LaTeX's
        setFormat(begin, advanceTo(token.end()) - begin, formatOf(token, Lexer(lexer).next(), isCommand));
        if (token.kind == TokenKind::Invalid && line.compare(token.place.offset, 2, "/*") == 0) setCurrentBlockState(1);
    }
}

} // namespace mpcc
