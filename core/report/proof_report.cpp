#include "core/report/proof_report.h"

#include "core/base/text.h"
#include "core/report/explain.h"
#include "core/report/json_line.h"

namespace mpcc {
namespace {

std::string confinement(const Problem& problem, const Proof& proof) {
    return proof.box.empty() ? "" : " with " + describeBox(problem, proof.box);
}

std::string globalOptimiser(const Problem& problem, const Proof& proof) {
    return (proof.box.empty() ? "global " : "") + std::string(problem.maximize ? "maximiser" : "minimiser") +
           (proof.box.empty() ? "" : " among all points" + confinement(problem, proof));
}

/// Rounded to the safe side, so that the printed bound is proved too.
std::string printedBound(const Problem& problem, double bound, int digits) {
    const double printed = parseNumber(formatNumber(bound, digits)).value_or(bound);
    if (problem.userObjective(printed) <= problem.userObjective(bound)) return formatNumber(bound, digits);
    const double lastPlace = std::pow(10.0, std::floor(std::log10(std::abs(bound))) + 1 - digits);
    return formatNumber(printed - problem.userObjective(lastPlace), digits);
}

std::string boundClause(const Problem& problem, const Proof& proof, int digits) {
    if (!std::isfinite(proof.bound)) return "no bound on f is proved";
    return std::string(problem.maximize ? "f ≤ " : "f ≥ ") + printedBound(problem, proof.bound, digits) +
           " at every feasible point" + confinement(problem, proof);
}

std::string toleranceClause(const Proof& proof) {
    return "feasible to " + formatNumber(std::max(proof.violation * 1.1, 1e-15), 2);
}

std::string unboundedLine(const Problem& problem, const Proof& proof) {
    return "Proved unbounded: f " + std::string(problem.maximize ? "rises" : "falls") +
           " without end on the feasible set" + confinement(problem, proof) + ".";
}

std::string noPointLine(const Problem& problem, const Proof& proof) {
    return std::string(problem.followers.empty() ? "There is no feasible point"
                                                 : "There is no feasible point that is a true reply") +
           confinement(problem, proof) + ".";
}

std::string proofHeadline(const Problem& problem, const Proof& proof) {
    switch (proof.result) {
    case ProofResult::Optimal:
        return problem.hasObjective ? "The " + globalOptimiser(problem, proof) + "." : "A feasible point.";
    case ProofResult::Infeasible: return noPointLine(problem, proof);
    case ProofResult::Unbounded: return unboundedLine(problem, proof);
    case ProofResult::Open: break;
    }
    return "Still open" + (proof.reason.empty() ? "" : ": " + proof.reason) + "." +
           (proof.hasPoint() ? " The best point found:" : " No feasible point was found, and none is ruled out.");
}

} // namespace

bool isBetterThan(const Problem& problem, const Proof& proof, double objective, double gap) {
    return proof.hasPoint() && problem.userObjective(objective) - problem.userObjective(proof.objective) >
                                   gap * std::max(1.0, std::abs(objective));
}

std::string describeBox(const Problem& problem, const std::vector<AxisRange>& box) {
    std::vector<std::string> parts;
    parts.reserve(box.size());
    for (const AxisRange& range : box)
        parts.push_back(problem.variables[range.variable].name + " in [" + formatExact(range.low) + ", " +
                        formatExact(range.high) + "]");
    return join(parts, ", ");
}

std::string proofLine(const Problem& problem, const Proof& proof, std::optional<double> objective) {
    if (proof.result == ProofResult::Infeasible) return noPointLine(problem, proof);
    if (proof.result == ProofResult::Unbounded) return unboundedLine(problem, proof);
    if (proof.hasPoint() && (!objective || isBetterThan(problem, proof, *objective)))
        return std::string(objective                                                   ? "A better point exists: "
                           : problem.followers.empty()                                 ? "A feasible point exists: "
                           : proof.result == ProofResult::Optimal && proof.box.empty() ? "The best true reply has "
                                                                                       : "A true reply exists: ") +
               (problem.hasObjective ? "f = " + formatNumber(proof.objective) + " at " : "") +
               describeVector(problem, proof.x) + (proof.isShownFeasible ? "" : ", " + toleranceClause(proof)) + ".";
    if (!objective) return "Whether there is a feasible point is still open.";
    if (!problem.hasObjective) return "There is a feasible point.";
    const double lead = problem.userObjective(proof.objective) - problem.userObjective(*objective);
    if (proof.result == ProofResult::Optimal && lead <= 1e-4 * std::max(1.0, std::abs(*objective)))
        return "The " + globalOptimiser(problem, proof) + ".";
    if (proof.result == ProofResult::Optimal) // the limit lies outside the box, or is feasible only to a tolerance
        return "No better point: " + boundClause(problem, proof, 6) + ".";
    return "Whether a better point exists is still open: " + boundClause(problem, proof, 6) + ".";
}

std::string proofText(const Problem& problem, std::string_view name, const Proof& proof) {
    std::string text =
        (problem.title.empty() ? std::string(name) : problem.title) + "\n\n" + proofHeadline(problem, proof) + "\n";
    if (proof.hasPoint()) {
        text += (problem.hasObjective ? "f = " + formatNumber(proof.objective, 10) + " at " : "") +
                describePoint(problem, proof.x, 8) + "\n";
        if (!proof.isShownFeasible) text += "The point is " + toleranceClause(proof) + "; more could not be shown.\n";
    }
    if (!problem.followers.empty())
        text += "This is of the optimistic bilevel problem: a feasible point is a true reply.\n";
    if (!proof.ray.empty()) text += "From there, along " + describeVector(problem, proof.ray) + ".\n";
    const bool hasGap = proof.result == ProofResult::Open || (proof.result == ProofResult::Optimal && !proof.isExact);
    if (hasGap && problem.hasObjective)
        text += std::isfinite(proof.bound) ? "Proved: " + boundClause(problem, proof, 10) + ".\n"
                                           : "No bound on f is proved.\n";
    const auto isReached = [&](const AxisRange& range) {
        const double value = proof.x[range.variable];
        return std::min(value - range.low, range.high - value) <= 1e-6 * std::max(1.0, std::abs(value));
    };
    if (proof.hasPoint() && problem.hasObjective && std::ranges::any_of(proof.box, isReached))
        text += "The point lies on a limit of the box, so better ones may well lie beyond.\n";
    if (!proof.box.empty()) text += "Nothing is claimed outside those limits; --box sets others.\n";
    return text + (proof.isExact ? "Exact, in rational arithmetic.\n"
                                 : "By branch and bound on intervals, in " + counted(proof.nodes, "step") + ".\n");
}

std::string proofJson(const Problem& problem, const std::string& name, const Proof& proof) {
    const auto byName = [&](const Vector& z, bool withFixed) {
        if (z.empty()) return Json();
        Json::object_t values;
        for (int j = 0; j < problem.userVariableCount(); ++j)
            values.emplace_back(problem.variables[j].name, z[j] + 0.0);
        for (const NamedValue& fixed : problem.fixed)
            if (withFixed) values.emplace_back(fixed.name, fixed.value);
        return Json(values);
    };
    Json box;
    for (const AxisRange& range : proof.box) box[problem.variables[range.variable].name] = {range.low, range.high};
    const Json json{{"format", 1},
                    {"problem", name},
                    {"result", nameOf(proof.result)},
                    {"objective", proof.objective + 0.0},
                    {"x", byName(proof.x, true)},
                    {"bound", proof.bound + 0.0},
                    {"box", box},
                    {"exact", proof.isExact},
                    {"shown_feasible", proof.hasPoint() ? Json(proof.isShownFeasible) : Json()},
                    {"maxvio", proof.hasPoint() ? proof.violation : undefined},
                    {"ray", byName(proof.ray, false)},
                    {"reason", proof.reason.empty() ? Json() : Json(proof.reason)},
                    {"nodes", proof.nodes},
                    {"seconds", proof.seconds}};
    return dump(json);
}

} // namespace mpcc
