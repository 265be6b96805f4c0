// The way in for .nl files, which Pyomo, JuMP and AMPL write.
#pragma once

#include "core/language/nl/file.h"
#include "core/language/source.h"

namespace mpcc::nl {

bool hasEnding(std::string_view path);
/// Whether the first two lines are those of an .nl file.
bool looksLike(std::string_view text);

/// Gives a named source the bytes of its file, and the .col and .row files beside that if they are there.
/// Throws InputError.
void load(Source& source, std::string bytes);

/// Throws InputError.
File read(const Source& source);

} // namespace mpcc::nl
