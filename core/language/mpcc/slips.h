// What is allowed but was probably not meant: refused where it is very unlikely, and else noted.
#pragma once

#include "core/language/mpcc/scope.h"

namespace mpcc {

/// Throws InputError for an undeclared name that is probably prose, a product, a function or an entry without a range.
void refuseDoubtfulNames(const Census& census, const Scope& scope);
/// Throws InputError for two constraints that a lost line end has made one, as in x >= 0 y >= 0.
void refuseRunTogether(const ConstraintStatement& constraint, std::vector<Diagnostic>& notes);
std::vector<Diagnostic> notesOnNames(const Statements& text, const Census& census, const Scope& scope);
/// On products written for pairs, and on variables that only the objective uses.
std::vector<Diagnostic> notesOnFunctions(const Problem& problem);

} // namespace mpcc
