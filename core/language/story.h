// The words at the head of a .mpcc text: the comments before and after its title, up to the first other statement.
#pragma once

#include <string>
#include <string_view>

namespace mpcc {

struct Story {
    std::string prose; ///< the comments, joined
    int firstLine = 0; ///< of the title and the comments, from 1; 0 when there are neither
    int lastLine = 0;  ///< with the empty lines that follow
};

Story storyOf(std::string_view text);

} // namespace mpcc
