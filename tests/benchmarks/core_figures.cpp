#include "core/base/parallel.h"
#include "core/library/table1.h"
#include "core/mpcc.h"
#include "tests/benchmarks/figures.h"
#include "tests/support/problems.h"

namespace mpcc::test {
namespace {

/// A figure for work that went wrong would mean nothing.
void require(bool holds) {
    if (!holds) throw std::runtime_error("a benchmark's result is wrong");
}

double runsPerSecond(bool onAllCores) {
    constexpr int side = 100;
    const Model model = modelOf("curved");
    std::atomic<int> classified = 0;
    const auto runFrom = [&](int k) {
        const std::div_t cell = std::div(k, side);
        const Run run = solve(model, {}, {-2 + 4.0 * cell.rem / (side - 1), -1.6 + 3.2 * cell.quot / (side - 1)});
        if (run.status == Status::Converged && run.verdict) ++classified;
    };
    const auto grid = [&](int) {
        if (onAllCores)
            parallelFor(side * side, {}, runFrom);
        else
            for (int k = 0; k < side * side; ++k) runFrom(k);
    };
    const double milliseconds = median(timesOf(5, grid));
    require(classified == 5 * side * side);
    return side * side / milliseconds * 1e3;
}

double table1Milliseconds() {
    const std::vector<Table1Entry> entries = table1Entries();
    return median(timesOf(9, [&](int) {
        for (const Table1Entry& entry : entries) require(solve(modelOf(entry.name)).verdict.has_value());
    }));
}

double classifyMilliseconds(const std::string& problem, std::string_view label, bool hasLicq) {
    const Model model = modelOf(problem);
    return median(timesOf(9, [&](int) {
        const auto verdict = classify(model, model.start());
        require(verdict && verdict->label() == label && verdict->licq == hasLicq &&
                verdict->holds(Stationarity::B).has_value());
    }));
}

} // namespace

void measureSolving(Figures& figures) {
    figures.emplace_back("runs_per_second", runsPerSecond(true));
    figures.emplace_back("runs_per_second_one_core", runsPerSecond(false));
    figures.emplace_back("table1_ms", table1Milliseconds());
}

void measureClassifying(Figures& figures) {
    // Copies of m-corner, alone and then tied together by one more active constraint, so that no pair can be searched
    // alone.
    const std::string corners =
        "min " + numbered("2 x# - y# + ", 12) + "0" + numbered("\nx# >= 0; y# perp y# - x#", 12);
    figures.emplace_back("biactive_12_without_licq_ms", classifyMilliseconds(corners, "M", false));
    figures.emplace_back("biactive_12_coupled_ms",
                         classifyMilliseconds(corners + "\n0" + numbered(" + x#", 12) + " >= 0", "M", false));
    figures.emplace_back(
        "biactive_100_with_licq_ms",
        classifyMilliseconds("min 0" + numbered(" - x# - y#", 100) + numbered("\nx# perp y#", 100), "C", true));
}

void measureReading(Figures& figures) {
    const auto reading = [](const Source& source) {
        return median(timesOf(3, [&](int) { require(Model(readProblem(source)).variableCount() > 0); }));
    };
    for (const int size : {2'000, 20'000}) {
        const std::string n = std::to_string(size);
        figures.emplace_back("read_sum_" + n + "_ms", reading({"sum", "min " + numbered("(x# - #)^2 + ", size) + "0"}));
        figures.emplace_back("read_ampl_" + n + "_ms",
                             reading(ampl("set I := 1.." + n +
                                              "; param a{I}; var x{I}; var y{I}; minimize f: sum{i in I} (x[i] - "
                                              "a[i])^2; c{i in I}: x[i] >= 0 complements y[i] >= x[i];",
                                          "param a :=" + numbered("\n# #.5", size) + ";")));
    }
}

} // namespace mpcc::test
