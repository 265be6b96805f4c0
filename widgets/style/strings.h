// Between the core's UTF-8 and Qt's strings.
#pragma once

#include <QRegularExpression>
#include <QString>
#include <string_view>

namespace mpcc {

inline constexpr const char* hiddenUntilRevealed = "Hidden until you reveal the verdict.";

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// With no-break spaces around relations and between coordinates, so that a line does not end inside "u = 2" or "(1,
/// 0)".
inline QString unbroken(QString text) {
    for (const QString sign : {"=", "<", ">", "≤", "≥", "⊥"})
        text.replace(" " + sign + " ", QChar::Nbsp + sign + QChar::Nbsp);
    static const QRegularExpression pair(R"((\([^\s(),]+,) (?=[^\s(),]+\)))");
    return text.replace(pair, QString("\\1") + QChar::Nbsp);
}

/// For rich text, in which what users wrote must stay text.
inline QString html(std::string_view text) {
    return qt(text).toHtmlEscaped();
}

} // namespace mpcc
