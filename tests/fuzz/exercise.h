// What the fuzzers do with an input.
#pragma once

#include "core/language/source.h"

namespace mpcc::test {

/// Reads the bytes as a file. A problem must then evaluate, typeset, and read back from both of its exports; an error
/// must have a place. Returns the promise that was broken, or nothing. In AMPL, a line "%%" begins the data file. After
/// an .nl file such lines begin the .col and .row files, and its editable text must have the same functions.
std::string exercise(std::string_view bytes, Language language);

} // namespace mpcc::test
