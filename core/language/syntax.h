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
        // AMPL has all of these, and .mpcc those that a sum or a `for` needs
        String,
        Not,
        Logic,      ///< children joined by "and" or by "or"
        SetAlgebra, ///< children joined by union, diff, symdiff, inter or cross
        Range,      ///< from, to and perhaps a step
        Tuple,
        Braces,   ///< members or indexing items; a condition has the link ":"
        If,       ///< condition, then and perhaps else
        Iterated, ///< text {children[0]} children[1], as in sum
        // .mpcc only
        Matrix,    ///< its entries row by row, with `number` in a row; 0 for a list, which is a column
        Entry,     ///< children[0][children[1]…]
        Transpose, ///< `number` is 1 when a product follows
        Unstated,  ///< the set of the index `text`, to be found from the names (children) that it subscripts.
                   ///< `number` is 1 in a sum, for which those must be declared.
    };

    Kind kind = Kind::Number;
    Place place;
    double number = 0;
    std::string text;
    std::string_view link; ///< the operator before this child, always a literal
    std::vector<Syntax> children;
    bool juxtaposed = false; ///< nothing but space stands between this child and the one before
};

} // namespace mpcc
