#include "core/geometry/basins.h"

#include "core/base/parallel.h"
#include "core/solver/continuation.h"

namespace mpcc {
namespace {

constexpr int coarsestCell = 32;
constexpr int levels = 5;
constexpr int fullLevels = 3;
constexpr int mostLimits = 16;

Basin basinOf(const Problem& problem, const Run& run) {
    if (run.status != Status::Converged || !run.verdict) return {run.status, {}, 0, std::string(nameOf(run.status))};
    return {run.status, run.limit, run.objective,
            std::string(problem.hasObjective ? run.verdict->label() : "feasible")};
}

int indexOf(Basin basin, std::vector<Basin>& known) {
    const auto find = [&] {
        return static_cast<int>(std::find_if(known.begin(), known.end(),
                                             [&](const Basin& other) {
                                                 return other.label == basin.label &&
                                                        other.limit.size() == basin.limit.size() &&
                                                        relativeDistance(other.limit, basin.limit) < 1e-4;
                                             }) -
                                known.begin());
    };
    if (find() == count(known) && count(known) >= mostLimits) basin.limit.clear();
    const int index = find();
    if (index == count(known)) known.push_back(std::move(basin));
    return index;
}

bool isBesideBorder(const BasinMap& map, int column, int row) {
    for (int j = std::max(row - 1, 0); j <= std::min(row + 1, map.rows - 1); ++j)
        for (int i = std::max(column - 1, 0); i <= std::min(column + 1, map.columns - 1); ++i)
            if (map.cells[j * map.columns + i] != map.cells[row * map.columns + column]) return true;
    return false;
}

} // namespace

int BasinMap::shadeOf(int basin, bool hidesClasses) const {
    const auto hueOf = [&](const Basin& each) -> std::string_view {
        constexpr std::array<std::string_view, 5> coloured{"S", "M", "C", "W", "feasible"};
        if (hidesClasses || std::ranges::find(coloured, each.label) == coloured.end()) return {};
        return each.label;
    };
    return static_cast<int>(std::ranges::count(basins.begin(), basins.begin() + basin, hueOf(basins[basin]), hueOf)) %
           shades;
}

void mapBasins(const BasinRequest& request) {
    const Vector start = request.model.start();
    const RunContext context{request.stop};
    BasinMap coarse{.basins = request.known};
    for (int level = 0; level < levels; ++level) {
        const auto cellsFor = [&](double pixels) {
            return static_cast<int>(std::ceil(pixels / coarsestCell)) << level;
        };
        BasinMap map{request.viewport.world,
                     cellsFor(request.viewport.width),
                     request.axes.y < 0 ? 1 : cellsFor(request.viewport.height),
                     {},
                     coarse.basins};
        map.cells.resize(static_cast<std::size_t>(map.columns) * map.rows);
        std::vector<int> open;
        for (int cell = 0; cell < count(map.cells); ++cell) {
            const int column = cell % map.columns / 2;
            const int row = cell / map.columns / 2;
            if (level < fullLevels || isBesideBorder(coarse, column, row))
                open.push_back(cell);
            else
                map.cells[cell] = coarse.cells[row * coarse.columns + column];
        }
        const Viewport grid{map.box, static_cast<double>(map.columns), static_cast<double>(map.rows)};
        std::vector<Basin> results(open.size());
        parallelFor(count(open), request.stop, [&](int k) {
            const std::div_t cell = std::div(open[k], map.columns);
            results[k] =
                basinOf(request.model.problem(),
                        solve(request.model, request.options,
                              lift(request.model, request.axes, start, grid.toWorld({cell.rem + 0.5, cell.quot + 0.5})),
                              context));
            if (k % 128 == 0 && request.onProgress)
                request.onProgress((level + static_cast<double>(k) / count(open)) / levels);
        });
        if (request.stop.requested()) return;
        for (int k = 0; k < count(open); ++k) map.cells[open[k]] = indexOf(std::move(results[k]), map.basins);
        request.onMap(map);
        coarse = std::move(map);
    }
}

} // namespace mpcc
