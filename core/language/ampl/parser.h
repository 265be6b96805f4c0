// Reads the statements of an AMPL file into the database: declarations and data at once, commands for later.
#pragma once

#include "core/language/ampl/database.h"
#include "core/language/tokens.h"

namespace mpcc::ampl {

/// File 0 begins as a model and file 1 as data. Skipped commands become notes of the builder.
void parseFile(std::string_view text, int file, Database& database, ProblemBuilder& builder);

/// One `set`, `param` or `var` statement of a data section, up to its semicolon.
void parseDataStatement(Tokens& tokens, Database& database);

} // namespace mpcc::ampl
