#pragma once

#include <QString>

namespace mpcc {

/// The tooltip for a symbol or a column's heading, or nothing.
QString meaningOf(const QString& symbol);

} // namespace mpcc
