#include "app/cli/suite.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/library/gallery.h"
#include "core/report/tables.h"

#include <filesystem>
#include <iostream>

namespace mpcc {
namespace {

constexpr double usualSeconds = 30;

/// Feasible to 1e-6, and no worse than the best known value by more than 1e-3·|best| + 1e-5.
Answer reaches(const Model& model, const Run& run, const std::string& best) {
    if (best == "infeasible") return run.status == Status::Infeasible;
    const auto value = parseNumber(best);
    if (!value) return std::nullopt;
    Evaluator at(model);
    at.moveTo(run.limit);
    const double shortfall = model.problem().maximize ? *value - run.objective : run.objective - *value;
    return at.maxViolation() <= 1e-6 && shortfall <= 1e-3 * std::abs(*value) + 1e-5;
}

std::string remediesOf(const Run& run) {
    std::vector<std::string> names;
    for (const Stage& stage : run.stages)
        for (const std::string& name : stage.remedies)
            if (std::ranges::count(names, name) == 0) names.push_back(name);
    return join(names, " ");
}

} // namespace

ExitStatus runSuite(const Arguments& arguments, const RunContext& context) {
    const Table index = parseCsv(readText(arguments.problem));
    if (index.rows.empty() || index.cell(0, "mod").empty())
        fail({1, 1}, "expected a header with the column 'mod', then a line for each instance");
    const std::filesystem::path folder = std::filesystem::path(arguments.problem).parent_path();
    const auto inFolder = [&](const std::string& name) { return (folder / name).string(); };
    for (int row = 0; row < count(index.rows); ++row)
        requireNotAnInput(arguments.output, {inFolder(index.cell(row, "mod")), inFolder(index.cell(row, "dat"))});
    Table results{{"mod", "dat", "variables", "best", "objective", "reached", "status", "class", "stages", "seconds",
                   "remedies"}};
    int scored = 0;
    int reached = 0;
    for (int row = 0; row < count(index.rows) && !context.stop.cancelled(); ++row) {
        const std::string mod = index.cell(row, "mod");
        const std::string dat = index.cell(row, "dat");
        const std::string best = index.cell(row, "best");
        const auto isTooLarge = [&](double variables) {
            return arguments.mostVariables > 0 && variables > arguments.mostVariables;
        };
        const auto listedSize = parseNumber(index.cell(row, "variables"));
        if (isTooLarge(listedSize.value_or(0))) continue;
        std::vector<std::string> cells{mod, dat, index.cell(row, "variables"), best, "", "no", "unreadable", "", "",
                                       "",  ""};
        Answer answer = false;
        Source source;
        try {
            loadSource(source, inFolder(mod), dat.empty() ? "" : inFolder(dat));
            const Model model(readProblem(source, arguments.overrides));
            if (!listedSize && isTooLarge(model.problem().userVariableCount())) continue;
            Options options = model.problem().options;
            if (std::isinf(options.timeLimit)) options.timeLimit = usualSeconds;
            const Run run = solve(model, options, model.start(), context);
            answer = reaches(model, run, best);
            cells = {mod,
                     dat,
                     listedSize ? cells[2] : std::to_string(model.problem().userVariableCount()),
                     best,
                     formatNumber(run.objective, 9),
                     !answer   ? ""
                     : *answer ? "yes"
                               : "no",
                     std::string(nameOf(run.status)),
                     run.verdict ? classOf(model.problem(), run.verdict) : "",
                     std::to_string(run.stages.size()),
                     formatNumber(run.seconds, 3),
                     remediesOf(run)};
        } catch (const InputError& error) {
            std::cerr << source.describe(error.diagnostic());
        }
        scored += answer ? 1 : 0;
        reached += answer == true ? 1 : 0;
        std::cerr << "[" << row + 1 << "/" << index.rows.size() << "] " << mod << " " << dat << ": " << cells[6]
                  << (!answer   ? ""
                      : *answer ? ", reached"
                                : ", NOT reached")
                  << "\n";
        results.rows.push_back(cells);
    }
    if (arguments.output.empty())
        std::cout << toCsv(results);
    else
        writeAtomically(arguments.output, toCsv(results));
    std::cerr << "reached " << reached << " of " << scored << " scored instances\n";
    return reached == scored ? Success : NotConverged;
}

} // namespace mpcc
