// Any problem as text in either language. Params are written as their values, and shared terms get names.
#pragma once

#include "core/language/source.h"

namespace mpcc {

std::string writeProblem(const Problem& problem, Language language);

/// The names that writeProblem gives the user's variables: their own where the language allows them.
std::vector<std::string> writtenNames(const Problem& problem, Language language);

} // namespace mpcc
