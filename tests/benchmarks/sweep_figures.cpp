#include "core/sweep/class_map.h"
#include "core/sweep/line.h"
#include "tests/benchmarks/figures.h"
#include "tests/support/problems.h"

#include <ctime>

namespace mpcc::test {
namespace {

/// The limit is the corner, or lies on the axis of the target's larger coordinate.
bool isRight(const sweep::ClassMap& map) {
    for (int row = 0; row < map.rows(); ++row)
        for (int column = 0; column < map.columns(); ++column) {
            const double a = map.across.values[column];
            const double b = map.up.values[row];
            const sweep::State& state = map.states[map.at(column, row)];
            const bool isCorner = std::max(a, b) <= 0;
            if (state.label != "S" || isCorner != (state.active.size() == 2)) return false;
            if (!isCorner && a != b && state.active[0] != (a > b ? "H" : "G")) return false;
        }
    return map.isComplete;
}

} // namespace

void measureSweeps(Figures& figures) {
    constexpr int side = 200;
    constexpr int times = 5;
    const Source source = sourceOf("moving-target");
    sweep::ClassMap map;
    const std::clock_t began = std::clock();
    const Vector mapping = timesOf(times, [&](int) {
        map = sweep::mapClasses({sweep::Family(source, {}, {{"a", {}, {}, side}, {"b", {}, {}, side}})});
    });
    const double processorSeconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
    sweep::Line line;
    const Vector following =
        timesOf(times, [&](int) { line = sweep::followLimit({sweep::Family(source, {}, {{"a"}})}); });
    if (!isRight(map) || line.changes.size() != 1) throw std::runtime_error("a sweep of moving-target is wrong");
    figures.emplace_back("sweep_map_200_ms", median(mapping));
    figures.emplace_back("sweep_map_200_cpu_ms", 1e3 * processorSeconds / times);
    figures.emplace_back("sweep_map_200_runs", map.solved);
    figures.emplace_back("sweep_line_ms", median(following));
}

} // namespace mpcc::test
