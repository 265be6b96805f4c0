// The files under problems/, compiled in by cmake/Embed.cmake.
#pragma once

#include <span>
#include <string_view>

namespace mpcc {

struct EmbeddedFile {
    std::string_view path; ///< below problems/
    std::string_view text;
};

/// In natural order of their paths.
std::span<const EmbeddedFile> embeddedFiles();

} // namespace mpcc
