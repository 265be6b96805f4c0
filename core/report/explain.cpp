#include "core/report/explain.h"

#include "core/base/text.h"
#include "core/stationarity/settle.h"

namespace mpcc {
namespace {

using enum Stationarity;

constexpr int mostCoordinates = 6;

/// "u = −1 < 0"
std::string withSign(const char* name, double value) {
    return name + (" = " + formatNumber(value, 4)) + (value > 0 ? " > 0" : value < 0 ? " < 0" : "");
}

/// The multipliers of the first biactive pair that lacks this class, or of the first one when all have it.
std::string tellingPair(const Problem& problem, const Verdict& verdict, Stationarity lacking) {
    const Multipliers& multipliers = *verdict.multipliers();
    int chosen = -1;
    for (int i = count(verdict.pairs) - 1; i >= 0; --i) {
        const bool lacks = !meets(lacking, multipliers.u[i], multipliers.v[i]);
        if (verdict.pairs[i].set == IndexSet::Biactive && (lacks || verdict.holds(lacking) == true)) chosen = i;
    }
    if (chosen < 0) return "the signs are mixed";
    return withSign("u", multipliers.u[chosen]) + " and " + withSign("v", multipliers.v[chosen]) +
           (verdict.pairs.size() > 1 ? " on pair " + pairName(problem, chosen) : "");
}

std::string optimumOf(const Problem& problem) {
    return problem.maximize ? "maximiser" : "minimiser";
}

/// "branch G = 0: "
std::string branchPrefix(const Problem& problem, const Verdict& verdict, const Branch& branch) {
    std::vector<std::string> held;
    for (int i = 0; i < count(verdict.pairs); ++i)
        if (verdict.pairs[i].set == IndexSet::Biactive && branch[i] != Held::Neither)
            held.push_back((branch[i] == Held::G ? "G" : "H") +
                           (problem.pairs.size() > 1 ? std::to_string(i + 1) : "") + " = 0");
    return (held.empty() ? "every branch" : "branch " + shorten(join(held, ", "), 60)) + ": ";
}

} // namespace

std::string messageOf(const Problem& problem, const Run& run) {
    if (problem.hasObjective || run.status != Status::Unbounded) return run.message;
    return "The iterates ran off to infinity, or into a pole.";
}

std::string headlineOf(const Verdict& verdict) {
    const std::string label(verdict.label());
    if (label == "none") return "Not stationary";
    if (label == "undecided") return "Undecided";
    return label == "S" ? "Strongly stationary" : label == "W" ? "Weakly stationary" : label + "-stationary";
}

std::string reasonFor(const Problem& problem, const Verdict& verdict) {
    const std::string_view label = verdict.label();
    if (label == "undecided")
        return verdict.strongest() ? "The point is at least " + std::string(nameOf(*verdict.strongest())) +
                                         "-stationary; whether it is more is not known."
                                   : "No class could be proved or ruled out.";
    if (label == "none")
        return verdict.mfcq == true || verdict.constraintsAreAffine
                   ? "No multipliers balance the gradient of f with those of the active constraints."
                   : "No multipliers balance the gradient of f, but the active gradients are dependent, so this can "
                     "happen even at a " +
                         optimumOf(problem) + ".";
    if (problem.pairs.empty()) return "There are no pairs, and multipliers exist: this is an ordinary KKT point.";
    if (verdict.biactiveCount() == 0)
        return "No pair is biactive, so no sign is asked of u or v, and multipliers exist.";
    const std::string others = verdict.licq == true ? "" : ", and no other multipliers do better";
    if (label == "S")
        return (verdict.biactiveCount() > 1 ? "No biactive pair has a negative multiplier; " : "") +
               tellingPair(problem, verdict, S) + ": to first order, letting G or H grow cannot help.";
    if (label == "M")
        return tellingPair(problem, verdict, S) + ": a zero is enough for M, but the negative one rules out S" +
               others + ".";
    if (label == "C")
        return tellingPair(problem, verdict, M) + ": equal signs give C, but M forbids two negatives" + others + ".";
    return tellingPair(problem, verdict, C) + ": multipliers exist, but opposite signs rule out C" + others + ".";
}

std::string optimalityOf(const Problem& problem, const Verdict& verdict) {
    const std::string optimum = optimumOf(problem);
    const std::string improves = problem.maximize ? "the objective rises along " : "f falls along ";
    if (verdict.secondOrder == SecondOrder::StrictMinimiser) return "A strict local " + optimum + ".";
    if (const Vector* level = levelDirection(verdict))
        return "A local " + optimum + ", but not a strict one: f is constant along " +
               describeVector(problem, *level, 3) + ".";
    if (verdict.secondOrder == SecondOrder::NotMinimiser) {
        if (!verdict.descent.empty())
            return "Not a " + optimum + ": " + improves + describeVector(problem, verdict.descent, 3) + ".";
        if (const auto way = verdict.wayDown())
            return "Not a " + optimum + ": to second order, " + improves + "a feasible curve with the tangent " +
                   describeVector(problem, way->direction, 3) + ".";
    }
    if (!verdict.descent.empty())
        return "To first order " + improves + describeVector(problem, verdict.descent, 3) +
               ", but F need not reach that way, so it may still be a local " + optimum + ".";
    return "The second-order test is inconclusive.";
}

std::string secondOrderWords(const Problem& problem, SecondOrder order) {
    if (order == SecondOrder::Inconclusive) return std::string(nameOf(order));
    return (order == SecondOrder::StrictMinimiser ? "strict local " : "not a ") + optimumOf(problem);
}

std::vector<std::string> branchLines(const Problem& problem, const Verdict& verdict) {
    std::vector<std::string> lines;
    lines.reserve(verdict.branches.size());
    for (const BranchReport& report : verdict.branches)
        lines.push_back(branchPrefix(problem, verdict, report.branch) + std::string(levelDirection(verdict) != nullptr
                                                                                        ? "local minimiser, not strict"
                                                                                        : nameOf(report.order)));
    return lines;
}

std::vector<std::string> branchWords(const Problem& problem, const Verdict& verdict) {
    std::vector<std::string> lines;
    lines.reserve(verdict.branches.size());
    for (const BranchReport& report : verdict.branches)
        lines.push_back(branchPrefix(problem, verdict, report.branch) + secondOrderWords(problem, report.order));
    return lines;
}

std::string describeVector(const Problem& problem, const Vector& z, int digits) {
    const int size = problem.userVariableCount();
    std::vector<std::string> parts;
    for (int j = 0; j < size && count(parts) <= mostCoordinates; ++j) {
        if (size <= mostCoordinates)
            parts.push_back(formatNumber(z[j], digits));
        else if (z[j] != 0)
            parts.push_back(
                count(parts) == mostCoordinates ? "…" : problem.variables[j].name + " = " + formatNumber(z[j], digits));
    }
    return "(" + (parts.empty() ? "all 0" : join(parts, ", ")) + ")";
}

std::string describePoint(const Problem& problem, const Vector& z, int digits) {
    if (problem.userVariableCount() > mostCoordinates) return describeVector(problem, z, digits);
    if (problem.userVariableCount() == 1) return problem.variables[0].name + " = " + formatNumber(z[0], digits);
    std::vector<std::string> names = problem.variableNames();
    names.resize(problem.userVariableCount());
    return "(" + join(names, ", ") + ") = " + describeVector(problem, z, digits);
}

std::string pairName(const Problem& problem, int pair) {
    const std::string& given = problem.pairs[pair].origin.label;
    std::string label = given.empty() ? std::to_string(pair + 1) : given;
    for (const TwoSidedPair& both : problem.twoSided)
        if (pair == both.firstPair || pair == both.firstPair + 1)
            return label + (pair == both.firstPair ? " (lower)" : " (upper)");
    return label;
}

std::string_view markOf(Answer answer) {
    return !answer ? "?" : *answer ? "✓" : "✗";
}

} // namespace mpcc
