#include "core/report/text.h"

#include "core/model/evaluator.h"
#include "core/report/explain.h"
#include "core/report/reply_report.h"
#include "core/report/tables.h"

namespace mpcc {
namespace {

std::string verdictText(const Problem& problem, const Verdict& verdict) {
    std::string text = "\n" + headlineOf(verdict) + " (class " + std::string(verdict.label()) + ")\n" +
                       reasonFor(problem, verdict) + "\n" + optimalityOf(problem, verdict) + "\n";
    for (const Stationarity kind : allClasses)
        text.append(nameOf(kind)).append(" ").append(markOf(verdict.holds(kind))).append("  ");
    text.append("MPCC-LICQ ")
        .append(markOf(verdict.licq))
        .append("  MPCC-MFCQ ")
        .append(markOf(verdict.mfcq))
        .append("\n");
    if (verdict.branches.size() > 1 && verdict.branches.size() <= 8)
        for (const std::string& line : branchWords(problem, verdict)) text += "  " + line + "\n";
    for (const std::string& caution : verdict.cautions) text += "caution: " + caution + "\n";
    if (!verdict.pairs.empty()) text += "\n" + toText(pairTable(problem, verdict, 20));
    return text;
}

std::string replyText(const Problem& problem, const Finding& finding) {
    if (!finding.reply) return {};
    const std::string headline = replyHeadline(finding.reply.get());
    std::string text =
        (headline.empty() ? "" : "\n" + headline + "\n") + (finding.verdict ? replyLine(problem, finding) + "\n" : "");
    for (const std::string& caution : replyCautions(problem, *finding.reply)) text += "caution: " + caution + "\n";
    return headline.empty() || !problem.hasObjective ? text : text + "What follows is of the KKT form alone.\n";
}

std::string feasibilityText(const Problem& problem, const Finding& finding) {
    const std::string point = describePoint(problem, finding.z) + ", maxvio " + formatNumber(finding.maxvio, 3) + "\n";
    if (!finding.verdict) {
        const std::string term = describeUndefined(problem, finding.z);
        return point + (term.empty() ? "The point is infeasible.\n" : "At this point " + term + ".\n") +
               std::string(noObjective) + "\n";
    }
    return point + replyText(problem, finding) + "\nFeasible point\n" + std::string(noObjective) + "\n" +
           (problem.pairs.empty() ? "" : "\n" + toText(pairTable(problem, *finding.verdict, 20)));
}

} // namespace

std::string notesText(const Source& source, const Problem& problem) {
    std::string text;
    for (const Diagnostic& note : problem.notes) {
        text += source.headline({note.place, "note: " + note.message}) + "\n";
        if (!note.hint.empty()) text += "hint: " + note.hint + "\n";
    }
    return text;
}

std::string findingText(const Problem& problem, const Finding& finding) {
    if (!problem.hasObjective) return feasibilityText(problem, finding);
    const std::string point = describePoint(problem, finding.z) + ", objective " + formatNumber(finding.objective, 10) +
                              ", maxvio " + formatNumber(finding.maxvio, 3) + "\n";
    if (finding.verdict) return point + replyText(problem, finding) + verdictText(problem, *finding.verdict);
    const std::string term = describeUndefined(problem, finding.z);
    return point + (term.empty() ? "The point is infeasible, so it has no class.\n"
                                 : "At this point " + term + ", so it has no class.\n");
}

std::string runText(const Problem& problem, std::string_view name, const Run& run) {
    const Method& method = *run.options.method;
    std::string text = std::string(name) + (problem.title.empty() ? "" : ": " + problem.title) + "\nmethod " +
                       std::string(method.name) + " (" + std::string(method.formula) + ")\n";
    if (method.keepsOnlyCorner)
        text +=
            "As printed, the subproblem keeps only the corner G = H = 0; chen-wan-shifted keeps the branches too.\n";
    if (!run.stages.empty()) text += "\n" + toText(stageTable(problem, run));
    text += "\n" + std::string(nameOf(run.status)) + ": " + messageOf(problem, run) + "\n";
    if (run.verdict) return text + findingText(problem, findingOf(run));
    if (!run.stages.empty())
        text += "last point " + describePoint(problem, run.limit) + (problem.hasObjective ? "; no class\n" : "\n");
    text += replyText(problem, findingOf(run));
    return problem.hasObjective ? text : text + std::string(noObjective) + "\n";
}

} // namespace mpcc
