// A problem set as mathematics, with real exponents, subscripts and ⊥.
#pragma once

#include "core/language/source.h"

namespace mpcc {

enum class Markup { Html, Latex };

/// An HTML table for Qt's rich text, or a LaTeX align* environment. `problem` must have been read from `source`.
/// Long problems are cut short, and say so.
std::string typeset(const Source& source, const Problem& problem, Markup markup);

/// The source with the values that the problem's params were given, where those are not the text's own.
Source asSolved(Source source, const Problem& problem);

/// Any text, so that it stays text. In LaTeX, letters that pdfLaTeX lacks are in a macro that the .tex export defines.
std::string escape(std::string_view text, Markup markup);

} // namespace mpcc
