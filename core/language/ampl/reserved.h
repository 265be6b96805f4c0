// The names that an exported model must avoid.
#pragma once

#include <string>

namespace mpcc::ampl {

/// Whether AMPL reserves or predefines the name: as a keyword, a command, a function or a set.
bool isReservedName(const std::string& name);

} // namespace mpcc::ampl
