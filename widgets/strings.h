// Between the core's UTF-8 and Qt's strings.
#pragma once

#include <QString>
#include <string_view>

namespace mpcc {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// For rich text, in which what users wrote must stay text.
inline QString html(std::string_view text) {
    return qt(text).toHtmlEscaped();
}

} // namespace mpcc
