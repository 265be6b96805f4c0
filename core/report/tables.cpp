#include "core/report/tables.h"

#include "core/base/text.h"
#include "core/report/explain.h"
#include "core/stationarity/settle.h"

#include <numeric>

namespace mpcc {
namespace {

using Cells = std::vector<std::string>;

std::string milliseconds(double seconds) {
    return formatNumber(1e3 * seconds, seconds < 1 ? 3 : 6);
}

void addNames(const Problem& problem, Cells& cells) {
    for (int j = 0; j < problem.userVariableCount(); ++j) cells.push_back(problem.variables[j].name);
}

void addValues(const Problem& problem, const Vector& z, Cells& cells) {
    for (int j = 0; j < problem.userVariableCount(); ++j) cells.push_back(formatExact(z[j]));
}

std::string solverOf(const Stage& stage) {
    std::string text = stage.solver;
    if (stage.kind != StageKind::Smoothed) text += stage.kind == StageKind::Branch ? ", on a branch" : ", escape";
    if (stage.widening > 0) text += ", widened by " + formatNumber(stage.widening, 2);
    return text;
}

/// Drops the columns from `first` to `last` when there is no objective for them to speak of.
Table fitted(const Problem& problem, Table table, int first, int last) {
    if (problem.hasObjective) return table;
    const auto drop = [&](Cells& cells) { cells.erase(cells.begin() + first, cells.begin() + last + 1); };
    drop(table.header);
    for (Cells& row : table.rows) drop(row);
    return table;
}

} // namespace

std::string classOf(const Problem& problem, const std::optional<Verdict>& verdict) {
    return verdict && !problem.hasObjective ? "feasible" : classOf(verdict);
}

std::string classOf(const std::optional<Verdict>& verdict) {
    return verdict ? std::string(verdict->label()) : "–";
}

std::vector<int> biactiveFirst(int pairCount, const std::optional<Verdict>& verdict) {
    std::vector<int> order(pairCount);
    std::iota(order.begin(), order.end(), 0);
    if (verdict)
        std::stable_partition(order.begin(), order.end(),
                              [&](int i) { return verdict->pairs[i].set == IndexSet::Biactive; });
    return order;
}

Table stageTable(const Problem& problem, const Run& run, bool exact) {
    Table table{{"stage", exact ? "eps" : "ε", "status", exact ? "objective" : "f", "maxvio", exact ? "kkt" : "KKT",
                 "steps", "solver"}};
    const bool showsPoint = !exact && problem.userVariableCount() <= 3;
    if (exact) addNames(problem, table.header);
    const bool showsRemedies =
        exact || std::ranges::any_of(run.stages, [](const Stage& stage) { return !stage.remedies.empty(); });
    if (showsRemedies) table.header.emplace_back("remedies");
    if (showsPoint) table.header.emplace_back("point");
    const auto number = [&](double value, int digits) {
        return exact ? formatExact(value) : formatNumber(value, digits);
    };
    for (const Stage& stage : run.stages) {
        Cells cells{std::to_string(table.rows.size() + 1),
                    number(stage.eps, 3),
                    std::string(nameOf(stage.status)),
                    number(stage.objective, 8),
                    number(stage.maxvio, 3),
                    number(stage.kkt, 2),
                    std::to_string(stage.iterates.size() - 1),
                    solverOf(stage)};
        if (exact) addValues(problem, stage.end(), cells);
        if (showsRemedies) cells.push_back(join(stage.remedies, exact ? " " : ", "));
        if (showsPoint) cells.push_back(describeVector(problem, stage.end(), 5));
        table.rows.push_back(cells);
    }
    return exact ? table : fitted(problem, table, 3, 3);
}

Table iterateTable(const Problem& problem, const Run& run) {
    Table table{{"stage", "step", "eps"}};
    addNames(problem, table.header);
    for (int k = 0; k < count(run.stages); ++k) {
        for (int step = 0; step < count(run.stages[k].iterates); ++step) {
            table.rows.push_back({std::to_string(k + 1), std::to_string(step), formatExact(run.stages[k].eps)});
            addValues(problem, run.stages[k].iterates[step], table.rows.back());
        }
    }
    return table;
}

Table pairTable(const Problem& problem, const Verdict& verdict, int mostRows) {
    Table table{{"pair", "G", "H", "set", "u", "v"}};
    const Multipliers* multipliers = verdict.multipliers();
    const auto withSign = [](double value) { return (value > 0 ? "+" : "") + formatNumber(value, 4); };
    for (const int i : biactiveFirst(count(verdict.pairs), verdict)) {
        if (count(table.rows) == mostRows) {
            table.rows.push_back({"+" + std::to_string(count(verdict.pairs) - mostRows) + " more", "", "", "", "", ""});
            break;
        }
        const PairReport& pair = verdict.pairs[i];
        const auto value = [](double number) { return formatNumber(std::abs(number) < 1e-12 ? 0 : number, 4); };
        table.rows.push_back({pairName(problem, i), value(pair.G), value(pair.H), std::string(nameOf(pair.set)),
                              multipliers != nullptr ? withSign(multipliers->u[i]) : "–",
                              multipliers != nullptr ? withSign(multipliers->v[i]) : "–"});
    }
    return fitted(problem, table, 4, 5);
}

Table pointTable(const Problem& problem, const std::vector<Finding>& points) {
    Table table{{"f", "class", "B", "second order", problem.hasObjective ? "point" : "feasible point"}};
    for (const Finding& point : points)
        table.rows.push_back({formatNumber(point.objective, 8), classOf(point.verdict),
                              std::string(markOf(point.verdict->holds(Stationarity::B))),
                              levelDirection(*point.verdict) != nullptr
                                  ? (problem.maximize ? "maximiser, not strict" : "minimiser, not strict")
                                  : secondOrderWords(problem, point.verdict->secondOrder),
                              describeVector(problem, point.z)});
    return fitted(problem, table, 0, 3);
}

Table comparisonTable(const Problem& problem, const std::vector<Run>& runs) {
    Table table{{"method", "status", "f", "class", "stages", "evaluations", "ms", "limit"}};
    for (const Run& run : runs)
        table.rows.push_back({std::string(run.options.method->name), std::string(nameOf(run.status)),
                              formatNumber(run.objective, 8), classOf(run.verdict), std::to_string(run.stages.size()),
                              std::to_string(run.evaluations()), milliseconds(run.seconds),
                              run.status == Status::Converged ? describeVector(problem, run.limit) : "–"});
    return fitted(problem, table, 2, 3);
}

Table table1Table(const std::vector<Table1Row>& rows) {
    Table table{{"problem", "paper f", "k", "maxvio", "our f", "k", "maxvio", "class", "ms", "result", "facchinei f",
                 "k", "maxvio", "class", "ms", "result"}};
    for (const Table1Row& row : rows) {
        const PrintedResult& printed = row.entry.authors;
        Cells cells{row.entry.name, formatNumber(printed.objective, 7), std::to_string(printed.stages),
                    formatNumber(printed.maxvio, 5)};
        for (const Run* run : {&row.ours, &row.facchinei}) {
            const std::string result =
                run->status != Status::Converged ? "FAILED: " + std::string(nameOf(run->status))
                : !row.reproduces(*run)          ? "FAILED: worse f"
                : run->objective < (run == &row.ours ? printed : row.entry.rival).objective - 0.01 ? "better"
                                                                                                   : "ok";
            cells.insert(cells.end(),
                         {formatNumber(std::round(run->objective * 1e4) / 1e4, 9), std::to_string(run->stages.size()),
                          formatNumber(run->maxvio, 5), classOf(run->verdict), milliseconds(run->seconds), result});
        }
        table.rows.push_back(cells);
    }
    return table;
}

std::string table1Summary(const std::vector<Table1Row>& rows) {
    if (rows.empty()) return {};
    const auto reached = [&](const Run Table1Row::*run) {
        return std::to_string(
            std::count_if(rows.begin(), rows.end(), [&](const Table1Row& row) { return row.reproduces(row.*run); }));
    };
    const Options& options = rows[0].ours.options;
    return std::string(options.method->name) + " reaches or beats the printed value in " + reached(&Table1Row::ours) +
           " of " + std::to_string(rows.size()) + " runs, and facchinei in " + reached(&Table1Row::facchinei) +
           " (ε₁ = " + formatNumber(options.eps0) + ", β = " + formatNumber(options.beta) + ", stop at " +
           formatNumber(options.tolerance) + ").";
}

} // namespace mpcc
