// Pasted LaTeX, translated into the plain language. Lines that hold no LaTeX pass through unchanged.
#pragma once

#include "core/base/diagnostic.h"

#include <vector>

namespace mpcc {

/// Whether a \command, \\, a pair of $, ^{ or _{ stands outside # comments and the title.
bool holdsLatex(std::string_view text);

struct Translation {
    /// A stretch of `text` and what it stands for. Where they are equally long they correspond byte for byte.
    struct Stretch {
        int offset;
        int length;
        int sourceOffset;
        int sourceLength;
    };

    std::string text;
    std::vector<Stretch> stretches;
    std::vector<int> lineStarts;    ///< of the source
    std::vector<int> continuations; ///< the bytes of the source that begin no character

    /// The place in the source of the offset and length of a place in `text`.
    Place origin(const Place& inText) const;
};

/// Throws InputError, with a place in the source.
Translation translateLatex(std::string_view text);

/// The same problem as tidy plain text. Throws InputError.
std::string plainFromLatex(std::string_view text);

} // namespace mpcc
