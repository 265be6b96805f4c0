#include "app/cli/prove_command.h"

#include "core/base/text.h"
#include "core/bilevel/optimum.h"
#include "core/language/mpcc_reader.h"
#include "core/report/proof_report.h"

#include <iostream>

namespace mpcc {
namespace {

constexpr double usualProofSeconds = 60;

/// Split at the commas outside brackets, since x[1,2] is one name.
std::vector<std::string> boxItems(const std::string& list) {
    std::vector<std::string> items(1);
    int depth = 0;
    for (const char c : list) {
        depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
        if (c == ',' && depth == 0)
            items.emplace_back();
        else
            items.back() += c;
    }
    return items;
}

AxisRange readLimits(const Problem& problem, const std::string& item) {
    const std::vector<std::string> sides = split(item, '=');
    const std::size_t colon = sides.size() == 2 ? sides[1].find(':') : std::string::npos;
    if (colon == std::string::npos) fail({}, "--box needs NAME=LOW:HIGH, not " + quote(item), "as in x=-5:5,y=0:1");
    const auto limit = [&](const std::string& text) {
        const std::string word = lowerCase(trim(text));
        if (word == "inf" || word == "+inf" || word == "-inf") return word[0] == '-' ? -infinity : infinity;
        try {
            const std::vector<NamedValue> values = readAssignments("limit=" + text);
            if (values.size() == 1) return values[0].value;
        } catch (const InputError&) { // NOLINT(bugprone-empty-catch): its place is in text that the user never wrote
        }
        fail({}, "--box needs numbers as limits, not " + quote(text) + " in " + quote(item), "write inf for no limit");
    };
    const AxisRange range{requireVariable(problem, std::string(trim(sides[0]))), limit(sides[1].substr(0, colon)),
                          limit(sides[1].substr(colon + 1))};
    if (range.low > range.high || range.low == infinity || range.high == -infinity)
        fail({}, "--box leaves no room in " + quote(item), "write the lower limit first");
    return range;
}

ProofRequest requestFrom(const Arguments& arguments, const Problem& problem) {
    ProofRequest request;
    for (const std::string& list : arguments.box) {
        for (const std::string& item : boxItems(list)) {
            const AxisRange range = readLimits(problem, item);
            std::erase_if(request.box, [&](const AxisRange& earlier) { return earlier.variable == range.variable; });
            if (range.low > -infinity || range.high < infinity) request.box.push_back(range);
        }
    }
    if (arguments.gap) request.gap = parseNumber(*arguments.gap).value_or(undefined);
    if (!(request.gap > 0 && request.gap <= 1))
        fail({}, "--gap must be a number above 0 and at most 1, not " + quote(arguments.gap.value_or("")));
    return request;
}

} // namespace

ExitStatus runProve(const Arguments& arguments, const Source& source, const Model& model, const RunContext& context) {
    const Problem& problem = model.problem();
    ProofRequest request = requestFrom(arguments, problem);
    const double seconds = std::isfinite(problem.options.timeLimit) ? problem.options.timeLimit : usualProofSeconds;
    request.stop = context.stop.within(seconds);
    const Run run = solve(model, {context.stop.within(seconds / 3), context.sparse});
    if (run.status == Status::Converged) request.known.push_back(run.limit);
    const Proof proof = proveAsWritten(model, request);
    std::cout << (arguments.json ? proofJson(problem, source.stem(), proof) : proofText(problem, source.stem(), proof));
    return proof.result == ProofResult::Open ? NotConverged : Success;
}

} // namespace mpcc
