// The expressions of an .nl file, which are in prefix form. Every function throws InputError.
#pragma once

#include "core/language/builder.h"
#include "core/language/nl/scanner.h"

#include <span>

namespace mpcc::nl {

/// `variables` holds the columns and then the defined variables, with −1 for those not yet defined.
/// It does not recurse, so any depth can be read.
Expr readExpression(Scanner& scanner, ProblemBuilder& builder, std::span<const Expr> variables);
/// The index of one of those.
Expr readVariable(Scanner& scanner, std::span<const Expr> variables);

/// sum + factor · term, as a difference where the file adds something negative.
Expr addTerm(ProblemBuilder& builder, Expr sum, double factor, Expr term, const Place& place);

} // namespace mpcc::nl
