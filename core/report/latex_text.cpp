#include "core/report/latex_text.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <optional>

namespace mpcc {
namespace {

constexpr std::string_view foreign = "\\foreign{";

constexpr std::string_view latinFonts = R"(\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
)";

constexpr std::string_view anyFonts =
    R"(% This report has letters that pdfLaTeX lacks, and would print as [U+...]: compile it with xelatex.
% \foreign{code of a letter}{word}{stand-in} sets the word in the first of these fonts that is installed and has the letter.
\newcommand\fonts{Noto Serif,DejaVu Serif,DejaVu Sans,Times New Roman,Noto Serif CJK SC,Noto Sans CJK SC,Songti SC,%
  Microsoft YaHei,Malgun Gothic,Droid Sans Fallback,Nirmala UI,Arial Unicode MS,FreeSerif}
\newcommand\missing[1]{\PackageWarning{mpcc}{No font has U+#1. Use xelatex, and add one to \string\fonts}{\small[U+#1]}\allowbreak}
\usepackage{iftex}
\iftutex
  \usepackage{fontspec}
  \ifxetex\XeTeXlinebreaklocale "zh" \fi
  \makeatletter
  \newcommand\foreign[3]{{\@for\name:=\fonts\do{\iffontchar\font"#1 \else\IfFontExistsTF{\name}{\fontspec{\name}}{}\fi}%
    \iffontchar\font"#1 #2\else\rmfamily#3\fi}}
  \makeatother
\else
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \newcommand\foreign[3]{#3}
\fi
)";

bool isAmong(std::u32string_view characters, char32_t c) {
    return characters.find(c) != std::u32string_view::npos;
}

/// The word that stands in `words` where the character does in `characters`, or "".
std::string lookUp(char32_t c, std::u32string_view characters, std::string_view words) {
    return isAmong(characters, c) ? split(words, ' ').at(characters.find(c)) : "";
}

/// The LaTeX math command for a character, or "".
std::string mathCommand(char32_t c) {
    if (c == U'ο') return "o";
    if (!greekName(c).empty()) return (c == U'ε' || c == U'φ' ? "\\var" : "\\") + std::string(greekName(c));
    if (c >= U'₀' && c <= U'₉') return "{}_" + std::to_string(c - U'₀');
    const std::string name = lookUp(
        c, U"ΓΔΘΛΞΠΣΦΨΩϕϵ≤≥≠≈⊥∇∂→←⇒…√×∞∈∑∀",
        "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega phi epsilon leq geq neq approx perp nabla partial to "
        "leftarrow Rightarrow ldots surd times infty in sum forall");
    return name.empty() ? lookUp(c, U"²³−<>|‖′ℝ", R"({}^2 {}^3 - < > | \| {}' \mathbf{R})") : "\\" + name;
}

/// Absent for a character that pdfLaTeX's fonts lack.
std::optional<std::string> native(char32_t c) {
    if (const std::string command = mathCommand(c); !command.empty()) return "\\ensuremath{" + command + "}";
    if (isAmong(U"#$%&_{}", c)) return std::string("\\") + static_cast<char>(c);
    if (c == '[' || c == ']') return c == '[' ? "{[}" : "{]}";
    const std::string name =
        lookUp(c, U"\\^~‘’“”‚„‹›–—•†€™",
               "textbackslash textasciicircum textasciitilde textquoteleft textquoteright textquotedblleft "
               "textquotedblright quotesinglbase quotedblbase guilsinglleft guilsinglright textendash textemdash "
               "textbullet dag texteuro texttrademark");
    if (!name.empty()) return "\\" + name + "{}";
    if (c == U'‐' || c == U'‑') return "-";
    if (c < ' ' || (c >= 0x7F && c <= 0xA0) || isBlank(c) || c == 0x2028 || c == 0x2029) return " ";
    if (c >= 0x180 || isAmong(U"ĦħĸĿŀŉŦŧſ", c)) return std::nullopt;
    std::string text;
    appendCharacter(text, c);
    return text;
}

std::string codeOf(char32_t c) {
    std::array<char, 12> digits{};
    std::snprintf(digits.data(), digits.size(), "%04X", static_cast<unsigned>(c));
    return digits.data();
}

} // namespace

std::string latexText(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        // Letters beyond ASCII that stand together stay together, so that one font sets and joins them.
        const std::size_t from = at;
        std::string standIn;
        std::string firstMissing;
        for (std::size_t next = at; next < text.size();) {
            const char32_t c = nextCharacter(text, next);
            const std::optional<std::string> command = native(c);
            const bool joins = c > 0x7F && command != " ";
            if (!joins && at > from) break;
            standIn += command.value_or("\\missing{" + codeOf(c) + "}");
            if (!command && firstMissing.empty()) firstMissing = codeOf(c);
            at = next;
            if (!joins) break;
        }
        if (firstMissing.empty())
            result += standIn;
        else
            result.append(foreign)
                .append(firstMissing + "}{")
                .append(text.substr(from, at - from))
                .append("}{" + standIn + "}");
    }
    return result;
}

std::string latexFontsFor(std::string_view body) {
    return std::string(body.find(foreign) == std::string_view::npos ? latinFonts : anyFonts);
}

std::string foreignWordsIn(std::string_view document) {
    constexpr std::size_t mostWords = 3;
    std::vector<std::string> words;
    for (std::size_t at = document.find(foreign, document.find("\\begin{document}"));
         at != std::string_view::npos && words.size() < mostWords; at = document.find(foreign, at)) {
        at = document.find("}{", at) + 2;
        const std::string word = shorten(document.substr(at, document.find('}', at) - at), 20);
        if (std::ranges::find(words, word) == words.end()) words.push_back(word);
    }
    return join(words, ", ");
}

} // namespace mpcc
