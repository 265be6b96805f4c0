#include "core/report/documents.h"

#include "core/base/text.h"
#include "core/language/writer.h"
#include "core/report/explain.h"
#include "core/report/reply_report.h"
#include "core/report/tables.h"
#include "core/report/typeset.h"

namespace mpcc {
namespace {

std::string latex(std::string_view text) {
    return escape(text, Markup::Latex);
}

std::string latexTable(const Table& table) {
    const auto line = [](std::vector<std::string> cells) {
        std::transform(cells.begin(), cells.end(), cells.begin(), latex);
        return join(cells, " & ") + " \\\\\n";
    };
    std::string text = "\\begin{center}\\small\n\\begin{tabular}{" + std::string(table.header.size(), 'l') +
                       "}\n\\hline\n" + line(table.header) + "\\hline\n";
    for (const auto& row : table.rows) text += line(row);
    return text + "\\hline\n\\end{tabular}\n\\end{center}\n";
}

std::string latexReport(const Source& source, const Problem& problem, const Run& run) {
    const Method& method = *run.options.method;
    std::string text = "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{amsmath}\n\\usepackage["
                       "margin=2cm]{geometry}\n\\allowdisplaybreaks\n\\begin{document}\n";
    text += "\\section*{" + latex(problem.title.empty() ? source.stem() : problem.title) + "}\n" +
            typeset(source, problem, Markup::Latex);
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
    return text + "\\end{document}\n";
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

} // namespace mpcc
