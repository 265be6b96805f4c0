// The names that go with an .nl file.
#pragma once

#include "core/language/nl/file.h"

namespace mpcc::nl {

/// From the texts of the .col and .row files. Where one is empty, or does not fit, names are made up.
void giveNames(File& file, std::string_view columnNames, std::string_view rowNames);

} // namespace mpcc::nl
