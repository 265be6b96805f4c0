#include "core/base/text.h"
#include "core/language/mpcc_reader.h"
#include "core/library/lesson.h"
#include "core/solver/continuation.h"
#include "core/study/probe.h"

#include <map>

namespace mpcc {
namespace {

using Facts = std::map<std::string, std::string>;

void addPoint(Facts& facts, const std::string& prefix, const Problem& problem, const Vector& z, double objective) {
    for (int j = 0; j < problem.userVariableCount(); ++j) facts[prefix + problem.variables[j].name] = formatExact(z[j]);
    facts[prefix + "f"] = formatExact(objective);
}

void addVerdict(Facts& facts, const Verdict& verdict) {
    const auto word = [](Answer answer) { return !answer ? "undecided" : *answer ? "holds" : "fails"; };
    facts["class"] = verdict.label();
    for (const Stationarity kind : allClasses) facts[std::string(nameOf(kind))] = word(verdict.holds(kind));
    facts["licq"] = word(verdict.licq);
    facts["mfcq"] = word(verdict.mfcq);
    facts["second-order"] = nameOf(verdict.secondOrder);
    if (const Multipliers* multipliers = verdict.multipliers(); multipliers != nullptr && !multipliers->u.empty()) {
        facts["u"] = formatExact(multipliers->u[0]);
        facts["v"] = formatExact(multipliers->v[0]);
        facts["u+v"] = formatExact(multipliers->u[0] + multipliers->v[0]);
    }
}

Facts factsOf(const LessonStep& step) {
    const Model model(readMpcc(step.problem));
    const Run run = solve(model);
    Facts facts{{"status", std::string(nameOf(run.status))}, {"stages", std::to_string(run.stages.size())}};
    for (int k = 0; k < count(run.stages); ++k) {
        const Stage& stage = run.stages[k];
        const std::string prefix = "stage" + std::to_string(k + 1) + ".";
        addPoint(facts, prefix, model.problem(), stage.end(), stage.objective);
        facts[prefix + "eps"] = formatExact(stage.eps);
        facts[prefix + "maxvio"] = formatExact(stage.maxvio);
        if (stage.pairs.empty()) continue;
        for (const auto& [name, value] :
             {std::pair("u", stage.pairs[0].u), {"v", stage.pairs[0].v}, {"gamma", stage.pairs[0].gamma}})
            facts[prefix + name] = formatExact(value);
    }
    const Finding finding =
        step.probe.empty() ? findingOf(run) : examine(model, pointWith(model, run.limit, step.probe), run.options);
    addPoint(facts, "", model.problem(), finding.z, finding.objective);
    if (finding.verdict) addVerdict(facts, *finding.verdict);
    return facts;
}

/// Words must be equal. A number must round to the digits stated, and a whole number must be exact.
bool agrees(std::string stated, const std::string& actual) {
    if (stated.starts_with("−")) stated.replace(0, std::string_view("−").size(), "-");
    const auto claimed = parseNumber(stated);
    const auto found = parseNumber(actual);
    if (!claimed || !found) return stated == actual;
    const std::size_t exponent = std::min(stated.find('e'), stated.size());
    const std::size_t point = stated.find('.');
    const double scale =
        exponent < stated.size() ? std::pow(10, parseNumber(stated.substr(exponent + 1)).value_or(0)) : 1;
    const double unit = point == std::string::npos ? 1e-6 : std::pow(10, -static_cast<double>(exponent - point - 1));
    return std::abs(*claimed - *found) <= 0.501 * unit * scale;
}

} // namespace

std::vector<std::string> checkClaims(const LessonStep& step) {
    const Facts facts = factsOf(step);
    std::vector<std::string> failures;
    for (const Claim& claim : step.claims) {
        const auto fact = facts.find(claim.quantity);
        if (fact == facts.end())
            failures.push_back("the run has no " + quote(claim.quantity));
        else if (!agrees(claim.stated, fact->second))
            failures.push_back(claim.quantity + " is " + fact->second + ", not " + claim.stated);
    }
    return failures;
}

} // namespace mpcc
