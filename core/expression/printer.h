// Expressions as text that the .mpcc and AMPL readers both read back to the same values.
#pragma once

#include "core/expression/graph.h"

#include <unordered_map>

namespace mpcc {

/// `names` holds the text of each variable. A node in `abbreviations` is printed as that name, except at the root.
/// Printing stops once the text is longer than `maxLength`.
std::string printExpression(const Graph& graph, Expr root, const std::vector<std::string>& names,
                            const std::unordered_map<Expr, std::string>& abbreviations = {},
                            std::size_t maxLength = std::string::npos);

} // namespace mpcc
