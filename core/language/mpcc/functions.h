// The objective, the constraints and the followers of a .mpcc text become the functions of its problem.
#pragma once

#include "core/language/mpcc/scope.h"

namespace mpcc {

/// A constraint such as x_i >= 0 is given the `for` that it means. Throws InputError.
void readFunctions(Statements& text, const Census& census, Scope& scope, ProblemBuilder& builder);

} // namespace mpcc
