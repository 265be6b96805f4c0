#include "core/report/documents.h"

#include "core/base/text.h"
#include "core/language/writer.h"
#include "core/report/explain.h"
#include "core/report/latex_text.h"
#include "core/report/reply_report.h"
#include "core/report/tables.h"
#include "core/report/typeset.h"

namespace mpcc {
namespace {

std::string latex(std::string_view text) {
    return escape(text, Markup::Latex);
}

/// A table's measures, in characters: between margins of 2 cm in \small type, the gap between columns, and the longest
/// number, which cannot wrap.
constexpr int lineCharacters = 100;
constexpr double columnGap = 2.5;
constexpr int longestNumber = 14;
constexpr double emsPerCharacter = 0.53;

/// Opens a longtable. Its columns have stated widths, since it needs a second run of LaTeX to align any others. If the
/// table would not fit the page, the widest columns wrap, and then the type shrinks.
std::string tableOpening(const Table& table) {
    std::vector<int> widths;
    for (int column = 0; column < count(table.header); ++column) {
        widths.push_back(characterCount(table.header[column]));
        for (const auto& row : table.rows) widths.back() = std::max(widths.back(), characterCount(row[column]));
    }
    const auto fitsWithin = [&](int limit) {
        double total = 0;
        for (const int width : widths) total += std::min(width, limit) + columnGap;
        return total <= lineCharacters;
    };
    int limit = lineCharacters;
    while (limit > longestNumber && !fitsWithin(limit)) --limit;
    std::string columns;
    for (const int width : widths)
        columns += "L{" + formatNumber(emsPerCharacter * (std::min(width, limit) + 1.5), 3) + "em}";
    return std::string(fitsWithin(limit) ? "\\small" : "\\scriptsize") + "\n\\begin{longtable}{" + columns + "}\n";
}

/// It breaks across pages, with its header on each.
std::string latexTable(const Table& table) {
    if (table.rows.empty()) return {};
    const auto line = [](std::vector<std::string> cells) {
        std::transform(cells.begin(), cells.end(), cells.begin(), latex);
        return join(cells, " & ") + " \\\\\n";
    };
    std::string text =
        "{" + tableOpening(table) + "\\hline\n" + line(table.header) + "\\hline\n\\endhead\n\\hline\n\\endfoot\n";
    for (const auto& row : table.rows) text += line(row);
    return text + "\\end{longtable}}\n";
}

std::string latexBody(const Source& source, const Problem& problem, const Run& run) {
    const Method& method = *run.options.method;
    std::string text = "\\section*{" + latex(problem.title.empty() ? source.stem() : problem.title) + "}\n" +
                       typeset(asSolved(source, problem), problem, Markup::Latex);
    text +=
        "\nMethod " + latex(method.name) + ": " + latex(method.formula) + ".\n" + latexTable(stageTable(problem, run));
    text += "\nStatus: " + latex(nameOf(run.status)) + ". " + latex(messageOf(problem, run)) + "\n";
    if (!problem.hasObjective) {
        if (run.verdict) text += "\n\\paragraph{Feasible point.} " + latex(describePoint(problem, run.limit)) + ".\n";
        text += latex(noObjective) + "\n";
        if (run.verdict && !problem.pairs.empty()) text += latexTable(pairTable(problem, *run.verdict, 30));
    } else if (const auto& verdict = run.verdict) {
        if (run.reply) text += "\n" + latex(replyLine(problem, findingOf(run))) + "\n";
        text += "\n\\paragraph{" + latex(headlineOf(*verdict)) + ".} " +
                latex(describePoint(problem, run.limit) + ", objective " + formatNumber(run.objective) + ". " +
                      reasonFor(problem, *verdict) + " " + optimalityOf(problem, *verdict)) +
                "\n";
        for (const std::string& caution : verdict->cautions) text += latex(caution) + "\n";
        if (!verdict->pairs.empty()) text += latexTable(pairTable(problem, *verdict, 30));
    }
    return text;
}

std::string latexReport(const Source& source, const Problem& problem, const Run& run) {
    const std::string body = latexBody(source, problem, run);
    return R"(\documentclass{article}
\usepackage{amsmath,array,longtable}
\usepackage[margin=2cm]{geometry}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{#1}}
\setlength\tabcolsep{2pt}
\allowdisplaybreaks
)" + latexFontsFor(body) +
           "\\begin{document}\n" + body + "\\end{document}\n";
}

} // namespace

std::optional<Document> documentFor(std::string_view path) {
    const std::string name = lowerCase(path);
    if (name.ends_with(".mod")) return Document::Ampl;
    if (name.ends_with(".mpcc")) return Document::Mpcc;
    if (name.ends_with(".tex")) return Document::Latex;
    if (name.ends_with(".csv")) return name.ends_with("iterates.csv") ? Document::Iterates : Document::Stages;
    return std::nullopt;
}

std::string writeDocument(Document kind, const Source& source, const Problem& problem, const Run& run) {
    if (kind == Document::Latex) return latexReport(source, problem, run);
    if (kind == Document::Stages) return toCsv(stageTable(problem, run, true));
    if (kind == Document::Iterates) return toCsv(iterateTable(problem, run));
    return writeProblem(problem, kind == Document::Ampl ? Language::Ampl : Language::Mpcc);
}

std::string adviceOn(Document kind, std::string_view written) {
    const std::string words = kind == Document::Latex ? foreignWordsIn(written) : "";
    return words.empty() ? ""
                         : "pdfLaTeX cannot set " + words +
                               ", and would print code points such as [U+4E2D] instead. Compile the file with xelatex.";
}

} // namespace mpcc
