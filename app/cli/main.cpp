// mpcc, the command line.
#include "app/cli/ampl_command.h"
#include "app/cli/ipopt_backend.h"
#include "app/cli/prove_command.h"
#include "app/cli/shadow_command.h"
#include "app/cli/suite.h"
#include "app/cli/sweep_command.h"
#include "core/base/files.h"
#include "core/bilevel/reply.h"
#include "core/library/gallery.h"
#include "core/library/lesson.h"
#include "core/report/documents.h"
#include "core/report/explain.h"
#include "core/report/json.h"
#include "core/report/point_list.h"
#include "core/report/tables.h"
#include "core/report/text.h"
#include "core/study/points.h"

#include <csignal>
#include <iostream>

namespace mpcc {
namespace {

std::atomic<bool> interrupted = false;

ExitStatus statusOf(bool converged) {
    return converged ? Success : NotConverged;
}

class Commands {
public:
    explicit Commands(const Arguments& arguments)
        : arguments_(arguments), context_{Stop(&interrupted), ipopt()}, source_{arguments.problem} {}

    ExitStatus run() {
        try {
            return dispatch();
        } catch (const InputError& error) {
            std::cerr << source_.describe(error.diagnostic());
            return BadInput;
        }
    }

private:
    ExitStatus dispatch() {
        const std::string& command = arguments_.command;
        requireNotAnInput(arguments_.output, {arguments_.problem, arguments_.data});
        if (command == "list") return list();
        if (command == "table1") return table1();
        if (command == "suite") return runSuite(arguments_, context_);
        if (command == "lesson") return lesson();
        loadSource(source_, arguments_.problem, arguments_.data);
        const Model model(readProblem(source_, arguments_.overrides));
        if (model.problem().options.solver == SolverChoice::Ipopt && context_.sparse == nullptr)
            fail({}, "this build has no Ipopt", "install coinor-libipopt-dev and build again");
        std::cerr << notesText(source_, model.problem());
        if (command == "classify") return classify(model);
        if (command == "points") return points(model);
        if (command == "shadow") return printShadow(source_, model, arguments_, context_);
        if (command == "prove") return runProve(arguments_, source_, model, context_);
        if (command == "sweep") return printSweep(source_, arguments_, context_);
        if (command == "compare") return compare(model);
        return command == "export" ? write(model) : solveOnce(model);
    }

    /// A run or a finding, with the check of its followers' replies.
    template <class Result>
    Result checked(const Model& model, Result result) const {
        constexpr double seconds = 5;
        checkReply(model, result, context_.stop.within(seconds));
        return result;
    }

    ExitStatus list() const {
        Table table{{"name", "title"}};
        for (const Example& example : examples()) table.rows.push_back({example.name, example.title});
        std::cout << (arguments_.json ? examplesJson() : toText(table));
        return Success;
    }

    ExitStatus solveOnce(const Model& model) {
        if (arguments_.stream)
            context_.onStage = [](const Stage& stage) { std::cout << streamLine(stage) << std::flush; };
        const Run run = arguments_.stream ? solve(model, context_) : checked(model, solve(model, context_));
        std::cout << (arguments_.stream ? streamLine(run)
                      : arguments_.json ? runJson(model.problem(), source_.stem(), run)
                                        : runText(model.problem(), source_.stem(), run));
        return statusOf(run.status == Status::Converged);
    }

    ExitStatus classify(const Model& model) const {
        const Finding finding = checked(model, examine(model, pointWith(model, model.start(), arguments_.at),
                                                       model.problem().options, context_.stop));
        std::cout << (arguments_.json ? findingJson(model.problem(), finding) : findingText(model.problem(), finding));
        return statusOf(finding.verdict.has_value());
    }

    ExitStatus points(const Model& model) const {
        const Problem& problem = model.problem();
        const Stop stop = context_.stop.within(problem.options.timeLimit);
        const PointList found = listStationaryPoints(model, problem.options, stop);
        if (arguments_.json)
            std::cout << pointListJson(problem, found);
        else
            std::cout << toText(pointListTable(problem, found)) << "\n"
                      << (problem.hasObjective ? "" : std::string(noObjective) + "\n")
                      << pointListSummary(problem, found) << "\n";
        if (stop.requested()) std::cerr << "note: the search was cut short\n";
        return statusOf(!stop.requested());
    }

    ExitStatus compare(const Model& model) const {
        std::vector<Run> runs;
        Options options = model.problem().options;
        for (const Method& method : methods()) {
            options.method = &method;
            runs.push_back(checked(model, solve(model, options, model.start(), context_)));
        }
        std::cout << (arguments_.json ? runsJson(model.problem(), source_.stem(), runs)
                                      : toText(comparisonTable(model.problem(), runs)));
        if (!arguments_.json && !model.problem().hasObjective) std::cout << "\n" << noObjective << "\n";
        return statusOf(
            std::any_of(runs.begin(), runs.end(), [](const Run& run) { return run.status == Status::Converged; }));
    }

    ExitStatus table1() const {
        std::vector<Table1Row> rows;
        for (const Table1Entry& entry : table1Entries())
            rows.push_back(runTable1Row(entry, arguments_.overrides.options, context_));
        std::cout << (arguments_.json ? table1Json(rows)
                                      : toText(table1Table(rows)) + "\n" + table1Summary(rows) + "\n");
        return statusOf(std::all_of(rows.begin(), rows.end(),
                                    [](const Table1Row& row) { return row.ours.status == Status::Converged; }));
    }

    ExitStatus write(const Model& model) {
        const std::string& path = arguments_.output;
        const auto kind = path.empty() ? Document::Ampl : documentFor(path);
        if (!kind)
            fail({}, "cannot tell what to write to " + quote(path),
                 "end its name in .mod, .mpcc, .tex, .csv or .iterates.csv");
        const bool needsRun = kind != Document::Ampl && kind != Document::Mpcc;
        const Run run = needsRun ? checked(model, solve(model, context_)) : Run();
        const std::string text = writeDocument(*kind, source_, model.problem(), run);
        source_ = {path}; // a failure from here on is the output's
        if (path.empty())
            std::cout << text;
        else
            writeAtomically(path, text);
        if (const std::string advice = adviceOn(*kind, text); !advice.empty())
            std::cerr << path << ": note: " << advice << "\n";
        return statusOf(!needsRun || run.status == Status::Converged);
    }

    ExitStatus lesson() {
        source_.text = readText(source_.name);
        bool holds = true;
        for (const LessonStep& step : readLesson(source_.text).steps) {
            const std::vector<std::string> failures = checkClaims(step);
            std::cout << (failures.empty() ? "ok     " : "WRONG  ") << step.heading << "\n";
            for (const std::string& failure : failures) std::cout << "       " << failure << "\n";
            holds = holds && failures.empty();
        }
        return statusOf(holds);
    }

    const Arguments& arguments_;
    RunContext context_;
    Source source_;
};

} // namespace
} // namespace mpcc

int main(int argc, char** argv) {
    // The first Ctrl+C ends the run as cancelled, with its report; a second ends the program.
    std::signal(SIGINT, [](int) {
        mpcc::interrupted = true;
        std::signal(SIGINT, SIG_DFL);
    });
    if (const std::vector<std::string> words(argv + 1, argv + argc); mpcc::isSolverCall(words))
        return mpcc::actAsSolver(words, {mpcc::Stop(&mpcc::interrupted), mpcc::ipopt()});
    const mpcc::Arguments arguments = mpcc::parseCommandLine(argc, argv);
    if (arguments.exitStatus) return *arguments.exitStatus;
    const int status = mpcc::Commands(arguments).run();
    if (std::cout.flush()) return status;
    std::cerr << "mpcc: cannot write the output\n";
    return mpcc::BadInput;
}
