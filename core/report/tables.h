// Results as tables, which the command line, the window and the exports all show.
#pragma once

#include "core/library/table1.h"
#include "core/study/probe.h"

namespace mpcc {

/// With `exact`, numbers keep all their digits and each variable gets a column, as CSV wants.
Table stageTable(const Problem& problem, const Run& run, bool exact = false);
Table iterateTable(const Problem& problem, const Run& run);
/// Biactive pairs come first, and at most `mostRows` are listed.
Table pairTable(const Problem& problem, const Verdict& verdict, int mostRows);
Table pointTable(const Problem& problem, const std::vector<Finding>& points);
Table comparisonTable(const Problem& problem, const std::vector<Run>& runs);
Table table1Table(const std::vector<Table1Row>& rows);
/// "28 of 28 reach the printed value…"
std::string table1Summary(const std::vector<Table1Row>& rows);

/// The class, or "–" when there is none to give.
std::string classOf(const std::optional<Verdict>& verdict);
/// The same, but "feasible" when the problem has no objective.
std::string classOf(const Problem& problem, const std::optional<Verdict>& verdict);
/// The pairs' numbers with the biactive ones first.
std::vector<int> biactiveFirst(int pairCount, const std::optional<Verdict>& verdict);

} // namespace mpcc
