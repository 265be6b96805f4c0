// Expressions as written, before names have meanings. Runs of one precedence are flat, so long sums are shallow.
#pragma once

#include "core/base/diagnostic.h"

#include <string_view>
#include <vector>

namespace mpcc {

struct Syntax {
    enum class Kind {
        Number,
        Name, ///< text[children…]
        Call, ///< text(children…)
        Negate,
        Power,
        Arithmetic, ///< children joined by their links: + − less, or * / div mod
        Comparison, ///< children joined by their links: < <= = != >= > in within, and "not in"
        // AMPL only
        String,
        Not,
        Logic,      ///< children joined by "and" or by "or"
        SetAlgebra, ///< children joined by union, diff, symdiff, inter or cross
        Range,      ///< from, to and perhaps a step
        Tuple,
        Braces,   ///< members or indexing items; a condition has the link ":"
        If,       ///< condition, then and perhaps else
        Iterated, ///< text {children[0]} children[1], as in sum
    };

    Kind kind = Kind::Number;
    Place place;
    double number = 0;
    std::string text;
    std::string_view link; ///< the operator before this child, always a literal
    std::vector<Syntax> children;
};

} // namespace mpcc
