// The segments of an .nl file.
#pragma once

#include "core/language/nl/file.h"

namespace mpcc::nl {

/// The result has no names. Throws InputError, unless the file is whole and agrees with itself.
File parse(std::string_view bytes);

} // namespace mpcc::nl
