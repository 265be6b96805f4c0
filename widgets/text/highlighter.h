// Colours text with the reader's own lexer.
#pragma once

#include "core/language/lexer.h"
#include "widgets/style/theme.h"

#include <QSyntaxHighlighter>

namespace mpcc {

class Highlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;
    void setStyle(const Theme& theme, Dialect dialect);

protected:
    void highlightBlock(const QString& text) override;

private:
    QTextCharFormat formatOf(const Token& token, const Token& next, bool isCommand) const;

    Theme theme_;
    Dialect dialect_ = Dialect::Mpcc;
};

} // namespace mpcc
