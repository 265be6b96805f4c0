#include "core/report/reply_report.h"

#include "core/base/text.h"

namespace mpcc {
namespace {

std::string valuesOf(const Problem& problem, const std::vector<int>& variables, const Vector& z) {
    std::vector<std::string> parts;
    for (const int j : variables)
        if (j >= 0)
            parts.push_back(problem.variables[j].name + " = " + formatNumber(std::abs(z[j]) < 1e-12 ? 0 : z[j], 5));
    return shorten(join(parts, ", "), 120);
}

std::string whoIs(const Problem& problem, int follower) {
    return problem.followers.size() == 1
               ? "The follower"
               : "The follower who chooses " + problem.variables[problem.followers[follower].variables[0]].name;
}

} // namespace

std::string replyHeadline(const ReplyCheck* reply) {
    return isRefuted(reply) ? "Not a true reply" : "";
}

std::string replyLine(const Problem& problem, const Finding& finding) {
    if (!finding.reply || !finding.verdict) return {};
    const ReplyCheck& reply = *finding.reply;
    const bool isOne = problem.followers.size() == 1;
    if (!reply.optimal)
        return "Whether this is a true reply is not known: the search for a better one did not finish, or held only in "
               "a box.";
    if (*reply.optimal)
        return isOne ? "A true reply: the follower can do no better." : "True replies: no follower can do better.";
    const std::string opening =
        whoIs(problem, reply.follower) + " is only at a KKT point, with the value " + formatNumber(reply.value, 5);
    if (reply.better.empty()) return opening + ": its own problem is unbounded, so it has no best reply.";
    return opening + ". It does better with " +
           valuesOf(problem, problem.followers[reply.follower].variables, reply.better) +
           (std::isfinite(reply.betterValue) ? ", where it gets " + formatNumber(reply.betterValue, 5) + "."
                                             : ", and without end beyond.");
}

std::vector<std::string> replyCautions(const Problem& problem, const ReplyCheck& reply) {
    std::vector<std::string> cautions;
    if (reply.withoutQualification >= 0)
        cautions.push_back(whoIs(problem, reply.withoutQualification) +
                           " lacks a constraint qualification here, so its best reply need not be a KKT point, and the "
                           "MPCC may miss the bilevel optimum.");
    if (!reply.otherMultipliers.empty()) {
        std::vector<int> multipliers;
        for (const Follower& follower : problem.followers)
            multipliers.insert(multipliers.end(), follower.multipliers.begin(), follower.multipliers.end());
        cautions.push_back("The follower's multipliers are not unique, and only this choice of them makes the point "
                           "locally optimal for the MPCC. With " +
                           valuesOf(problem, multipliers, reply.otherMultipliers) +
                           " the leader can improve from the same decisions.");
    }
    return cautions;
}

} // namespace mpcc
