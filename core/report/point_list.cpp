#include "core/report/point_list.h"

#include "core/base/text.h"
#include "core/report/tables.h"

namespace mpcc {
namespace {

bool hasContinuum(const PointList& list) {
    return std::any_of(list.extents.begin(), list.extents.end(),
                       [](const Extent& extent) { return extent.dimension > 0; });
}

/// "dimension 1: x from 0 to 2"
std::string describeExtent(const Problem& problem, const Extent& extent) {
    if (extent.dimension == 0) return "isolated";
    std::vector<std::string> ranges;
    for (int j = 0; j < problem.userVariableCount(); ++j)
        if (extent.low[j] < extent.high[j])
            ranges.push_back(problem.variables[j].name + " from " + formatNumber(extent.low[j]) + " to " +
                             formatNumber(extent.high[j]));
    return "dimension " + std::to_string(extent.dimension) + ": " + shorten(join(ranges, ", "), 80);
}

} // namespace

Table pointListTable(const Problem& problem, const PointList& list) {
    Table table = pointTable(problem, list.points);
    if (!hasContinuum(list)) return table;
    table.header.emplace_back("piece");
    for (int k = 0; k < count(table.rows); ++k) table.rows[k].push_back(describeExtent(problem, list.extents[k]));
    return table;
}

std::string pointListSummary(const Problem& problem, const PointList& list) {
    const std::string found =
        std::to_string(list.points.size()) + (problem.hasObjective ? " found, the best first." : " found.");
    if (!list.isComplete) return found + " The search is local, so there may be others.";
    return found + " The list is complete, by exact arithmetic." +
           (hasContinuum(list) ? " A continuum is one piece, and its row tells of one of its points." : "");
}

} // namespace mpcc
