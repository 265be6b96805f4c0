// A list of stationary points in words, as a table and as JSON.
#pragma once

#include "core/base/table.h"
#include "core/study/points.h"

namespace mpcc {

/// With a column for the extent of the pieces, if some piece is a continuum.
Table pointListTable(const Problem& problem, const PointList& list);
/// How many there are, and whether there may be others.
std::string pointListSummary(const Problem& problem, const PointList& list);
std::string pointListJson(const Problem& problem, const PointList& list);

} // namespace mpcc
