// An .nl file as text in the problem language, which can be read and edited.
#pragma once

#include "core/language/source.h"

namespace mpcc::nl {

/// A problem that was read from an .nl file, with its notes as comments.
std::string editableText(const Problem& problem);

/// Replaces an .nl source by its editable text, into which the overrides go. Other sources stay as they are.
/// Throws InputError.
void makeEditable(Source& source, Overrides& overrides);

} // namespace mpcc::nl
