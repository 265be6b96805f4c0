// The files under resources/page/, compiled in by cmake/Embed.cmake.
#pragma once

#include "core/library/embedded.h"

namespace mpcc {

std::span<const EmbeddedFile> pageFiles();

} // namespace mpcc
