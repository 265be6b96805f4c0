#include "core/report/verdict_words.h"

#include "core/geometry/basins.h"
#include "core/report/explain.h"
#include "core/report/proof_report.h"
#include "core/report/reply_report.h"
#include "core/report/tables.h"

namespace mpcc {
namespace {

constexpr int mostBranches = 8;

std::string headlineOf(Status status) {
    if (status == Status::Limit) return "Stopped at a limit";
    if (status == Status::Undefined) return "Undefined at the start";
    std::string name(nameOf(status));
    name[0] = static_cast<char>(std::toupper(name[0]));
    return name;
}

VerdictWords wordsOnPoint(const Problem& problem, const Run& run, const Finding& finding, bool isProbe) {
    const bool failed = !isProbe && run.status != Status::Converged;
    const auto& verdict = finding.verdict;
    VerdictWords words{"Infeasible point"};
    if (failed)
        words = {
            .headline = headlineOf(run.status), .tone = VerdictWords::failure, .reasons = {messageOf(problem, run)}};
    else if (verdict)
        words = {problem.hasObjective ? mpcc::headlineOf(*verdict) : "Feasible point", classOf(problem, verdict)};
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

void addReply(VerdictWords& words, const Problem& problem, const Finding& finding) {
    for (const std::string& caution : replyCautions(problem, *finding.reply)) words.cautions.push_back(caution);
    if (isRefuted(finding.reply.get())) {
        words.headline = replyHeadline(finding.reply.get());
        words.tone = VerdictWords::failure;
        words.reasons = {replyLine(problem, finding)};
        if (problem.hasObjective && finding.verdict)
            words.reasons.push_back("For the KKT form alone the class is " + classOf(finding.verdict) + ".");
        return;
    }
    const bool isInDoubt = !finding.reply->optimal || !finding.reply->otherMultipliers.empty();
    if (isInDoubt && words.tone != VerdictWords::failure) words.tone = "none";
    words.reasons.push_back(replyLine(problem, finding));
}

void addProof(VerdictWords& words, const Problem& problem, const Proof& proof, const Finding& finding, bool isProbe) {
    if (finding.verdict ? !problem.hasObjective : isProbe && !proof.hasPoint()) return;
    const bool isCandidate = finding.verdict && !isRefuted(finding.reply.get());
    words.proof = proofLine(problem, proof, isCandidate ? std::optional(finding.objective) : std::nullopt);
    if (proof.result != ProofResult::Infeasible || !proof.box.empty() || finding.verdict) return;
    words = {.headline = "Infeasible",
             .tone = VerdictWords::failure,
             .reasons = {words.proof, proof.isExact ? "This is proved in exact arithmetic."
                                                    : "This is proved with interval arithmetic."}};
}

} // namespace

VerdictWords verdictWords(const Problem& problem, const Run& run, const Finding* probe, const Proof* proof) {
    const Finding finding = probe != nullptr ? *probe : findingOf(run);
    VerdictWords words = wordsOnPoint(problem, run, finding, probe != nullptr);
    if (finding.reply) addReply(words, problem, finding);
    if (proof != nullptr) addProof(words, problem, *proof, finding, probe != nullptr);
    if (const auto& verdict = finding.verdict;
        verdict && problem.hasObjective && count(verdict->branches) > 1 && count(verdict->branches) <= mostBranches)
        words.branches = branchWords(problem, *verdict);
    return words;
}

std::string placeOfBasin(const Problem& problem, const Basin& basin) {
    if (basin.status != Status::Converged) return {};
    return basin.limit.empty() ? ", other limits" : " at " + describeVector(problem, basin.limit, 3);
}

} // namespace mpcc
