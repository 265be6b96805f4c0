// Expressions as a person would write them, for derivatives that are shown.
#pragma once

#include "core/expression/graph.h"

namespace mpcc {

/// The same function, up to rounding, with constant factors gathered in front and like terms added up.
Expr tidied(Graph& graph, Expr root);

/// The nodes that the root depends on, operands first. It takes time in proportion to their number.
std::vector<Expr> nodesUnder(const Graph& graph, Expr root);

} // namespace mpcc
