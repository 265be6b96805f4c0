#include "core/page/verdict_section.h"

#include "core/base/text.h"
#include "core/page/findings_drawing.h"
#include "core/page/markup.h"
#include "core/report/explain.h"
#include "core/report/proof_report.h"
#include "core/report/reply_report.h"
#include "core/report/tables.h"

namespace mpcc::page {
namespace {

constexpr int mostPairs = 24;
constexpr int mostBranches = 8;
constexpr const char* failure = "class-failed";

struct Words {
    std::string headline;
    std::string style = classStyle("none");
    std::string place{};
    std::vector<std::string> reasons{};
    std::string proof{};
    std::vector<std::string> cautions{};
};

std::string headlineOf(Status status) {
    if (status == Status::Limit) return "Stopped at a limit";
    if (status == Status::Undefined) return "Undefined at the start";
    std::string name(nameOf(status));
    name[0] = static_cast<char>(std::toupper(name[0]));
    return name;
}

Words wordsOnPoint(const Exhibit& exhibit, const Finding& finding) {
    const Problem& problem = exhibit.problem();
    const Run& run = exhibit.solution().run();
    const bool isProbe = exhibit.state.probe != nullptr;
    const bool failed = !isProbe && run.status != Status::Converged;
    const auto& verdict = finding.verdict;
    Words words{"Infeasible point"};
    if (failed)
        words = {.headline = headlineOf(run.status), .style = failure, .reasons = {messageOf(problem, run)}};
    else if (verdict)
        words = {problem.hasObjective ? mpcc::headlineOf(*verdict) : "Feasible point",
                 classStyle(classOf(problem, verdict))};
    if (verdict || !failed)
        words.place = (isProbe  ? "Probe "
                       : failed ? "Last point "
                                : "Limit ") +
                      describePoint(problem, finding.z, 5) +
                      (problem.hasObjective ? ", f = " + formatNumber(finding.objective, 7) : "");
    if (!problem.hasObjective) {
        words.reasons.emplace_back(noObjective);
    } else if (!verdict) {
        words.reasons.emplace_back(failed ? "There is no class to give." : "It is not in F, so it has no class.");
    } else {
        words.reasons.push_back((failed ? mpcc::headlineOf(*verdict) + ": " : "") + reasonFor(problem, *verdict));
        words.reasons.push_back(optimalityOf(problem, *verdict));
        words.cautions = verdict->cautions;
    }
    return words;
}

void addReply(Words& words, const Problem& problem, const Finding& finding) {
    for (const std::string& caution : replyCautions(problem, *finding.reply)) words.cautions.push_back(caution);
    if (isRefuted(finding.reply.get())) {
        words.headline = replyHeadline(finding.reply.get());
        words.style = failure;
        words.reasons = {replyLine(problem, finding)};
        if (problem.hasObjective && finding.verdict)
            words.reasons.push_back("For the KKT form alone the class is " + classOf(finding.verdict) + ".");
        return;
    }
    const bool isInDoubt = !finding.reply->optimal || !finding.reply->otherMultipliers.empty();
    if (isInDoubt && words.style != failure) words.style = classStyle("none");
    words.reasons.push_back(replyLine(problem, finding));
}

void addProof(Words& words, const Exhibit& exhibit, const Finding& finding) {
    const Proof& proof = *exhibit.proof;
    if (finding.verdict ? !exhibit.problem().hasObjective : exhibit.state.probe && !proof.hasPoint()) return;
    const bool isCandidate = finding.verdict && !isRefuted(finding.reply.get());
    words.proof = proofLine(exhibit.problem(), proof, isCandidate ? std::optional(finding.objective) : std::nullopt);
    if (proof.result != ProofResult::Infeasible || !proof.box.empty() || finding.verdict) return;
    words = {.headline = "Infeasible",
             .style = failure,
             .reasons = {words.proof, proof.isExact ? "This is proved in exact arithmetic."
                                                    : "This is proved with interval arithmetic."}};
}

std::string marks(const Verdict& verdict, const Glossary& glossary) {
    std::string items;
    std::vector<std::string> symbols;
    const auto add = [&](const std::string& prefix, std::string_view symbol, Answer answer) {
        const std::string word = !answer ? "undecided" : *answer ? "holds" : "fails";
        items += element("li class='" + word + "'",
                         prefix + symbols.emplace_back(symbol) + " " +
                             element("span role='img'" + attribute("aria-label", word), std::string(markOf(answer))));
    };
    for (const Stationarity kind : allClasses) add("", nameOf(kind), verdict.holds(kind));
    add("MPCC-", "LICQ", verdict.licq);
    add("MPCC-", "MFCQ", verdict.mfcq);
    symbols.emplace_back("pairs");
    return element("ul class='marks'", items) + meanings("What the letters mean", symbols, glossary);
}

} // namespace

std::string meanings(const std::string& summary, const std::vector<std::string>& symbols, const Glossary& glossary) {
    std::string items;
    for (const std::string& symbol : symbols)
        if (const std::string meaning = glossary ? glossary(symbol) : ""; !meaning.empty())
            items += element("dt", html(symbol)) + element("dd", html(meaning));
    return items.empty() ? "" : element("details class='aside'", element("summary", summary) + element("dl", items));
}

std::string verdictSection(const Exhibit& exhibit, const std::string& heading, const Glossary& glossary) {
    const Problem& problem = exhibit.problem();
    const Finding finding = exhibit.state.finding();
    Words words = wordsOnPoint(exhibit, finding);
    if (finding.reply) addReply(words, problem, finding);
    if (exhibit.proof) addProof(words, exhibit, finding);
    std::string markup = element(heading + " class='headline'", html(words.headline)) +
                         element("p class='place'", prose(words.place)) +
                         element("p class='reason'", prose(trim(join(words.reasons, " ")))) +
                         element("p class='proof'", prose(words.proof));
    for (const std::string& caution : words.cautions)
        markup += element("p class='caution'", "<b>Caution:</b> " + html(caution));
    if (const auto& verdict = finding.verdict) {
        if (problem.hasObjective) markup += marks(*verdict, glossary);
        markup += tableHtml(pairTable(problem, *verdict, mostPairs), "The pairs");
        if (problem.hasObjective && count(verdict->branches) > 1 && count(verdict->branches) <= mostBranches)
            for (const std::string& line : branchWords(problem, *verdict))
                markup += element("p class='branch'", html(line));
    }
    return element("div class='verdict " + words.style + "'", markup);
}

} // namespace mpcc::page
