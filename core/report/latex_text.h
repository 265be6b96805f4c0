// Any text as LaTeX, in any script.
#pragma once

#include <string>
#include <string_view>

namespace mpcc {

/// What pdfLaTeX's fonts lack is wrapped in \foreign, which the preamble below defines.
std::string latexText(std::string_view text);
/// The lines that choose the fonts for a document with this body.
std::string latexFontsFor(std::string_view body);
/// The first few words of a document that pdfLaTeX cannot set. Empty if it can set them all.
std::string foreignWordsIn(std::string_view document);

} // namespace mpcc
