#include "core/report/sol.h"

#include "core/base/text.h"
#include "core/report/explain.h"

namespace mpcc {
namespace {

/// AMPL's solvers commonly take a value this near to a whole number as whole.
constexpr double integerTolerance = 1e-6;

Vector dualsOf(const nl::File& file, const nl::Translation& translation, const Run& run) {
    if (!run.verdict) return {};
    Vector duals(file.rows.size());
    if (!translation.problem.hasObjective) return duals;
    const Multipliers* multipliers = run.verdict->multipliers();
    if (multipliers == nullptr) return {};
    const std::array groups{&multipliers->lambda, &multipliers->mu, &multipliers->u, &multipliers->v};
    for (const nl::Share& share : translation.shares)
        duals[share.row] += share.factor * (*groups[static_cast<std::size_t>(share.of)])[share.index];
    return allFinite(duals) ? duals : Vector();
}

/// Why a run that converged may not have solved the user's model, or nothing.
std::string doubtAbout(const nl::File& file, const Problem& problem, const Run& run, const Vector& values) {
    for (int i = 0; i < count(values); ++i)
        if (file.columns[i].isInteger && std::abs(values[i] - std::round(values[i])) > integerTolerance)
            return "the integer variable " + quote(file.columns[i].name) + " is " + formatNumber(values[i]);
    if (!run.verdict) return "the point could not be checked";
    if (!problem.hasObjective) return {};
    if (!run.verdict->strongest()) return "no multipliers were found";
    return run.verdict->canImprove() ? "the point is not a local optimum; escape=1 goes on from it" : "";
}

SolveCode codeOf(Status status) {
    switch (status) {
    case Status::Converged: return SolveCode::Solved;
    case Status::Infeasible: return SolveCode::Infeasible;
    case Status::Unbounded: return SolveCode::Unbounded;
    case Status::Limit:
    case Status::Cancelled: return SolveCode::Limit;
    default: return SolveCode::Failure;
    }
}

std::string summaryOf(const Problem& problem, const Run& run) {
    const std::string status(nameOf(run.status));
    if (!run.verdict) return status + "\n" + messageOf(problem, run);
    const std::string ending = run.status == Status::Converged ? "" : "\n" + messageOf(problem, run);
    if (!problem.hasObjective) return status + ", feasible point" + ending;
    return status + ", " + headlineOf(*run.verdict) + " (class " + std::string(run.verdict->label()) + "), objective " +
           formatNumber(run.objective, 10) + ending + "\n" + optimalityOf(problem, *run.verdict);
}

} // namespace

SolverAnswer answerOf(const nl::File& file, const nl::Translation& translation, const Run& run,
                      std::string_view solver) {
    const Problem& problem = translation.problem;
    SolverAnswer answer{{},
                        codeOf(run.status),
                        dualsOf(file, translation, run),
                        nl::columnValues(file, translation, run.limit),
                        std::max(translation.objective, 0)};
    for (double& value : answer.values) // a helper has none where its definition has none
        if (!std::isfinite(value)) value = 0;

    std::vector<std::string> lines = split(std::string(solver) + ": " + summaryOf(problem, run), '\n');
    const std::string doubt = answer.code == SolveCode::Solved ? doubtAbout(file, problem, run, answer.values) : "";
    if (!doubt.empty()) {
        answer.code = SolveCode::Doubtful;
        lines.push_back("doubt: " + doubt);
    }
    if (run.verdict && problem.hasObjective)
        for (const std::string& caution : run.verdict->cautions) lines.push_back("caution: " + caution);
    for (const Diagnostic& note : problem.notes) lines.push_back("note: " + note.message);
    std::erase(lines, ""); // an empty line ends the message
    answer.message = join(lines, "\n");
    return answer;
}

std::string solText(const nl::File& file, const SolverAnswer& answer) {
    std::string text = answer.message + "\n\nOptions\n";
    const auto line = [&](int number) { text += std::to_string(number) + "\n"; };
    line(count(file.options) + (file.vbtol ? 2 : 0));
    for (const int option : file.options) line(option);
    for (const int size : {count(file.rows), count(answer.duals), count(file.columns), count(answer.values)})
        line(size);
    if (file.vbtol) text += formatExact(*file.vbtol) + "\n";
    for (const Vector* numbers : {&answer.duals, &answer.values})
        for (const double number : *numbers) text += formatExact(number) + "\n";
    return text + "objno " + std::to_string(answer.objective) + " " + std::to_string(static_cast<int>(answer.code)) +
           "\n";
}

} // namespace mpcc
