// The 28 runs of the paper's Table 1, beside the figures printed there.
#pragma once

#include "core/base/table.h"
#include "core/solver/continuation.h"

namespace mpcc {

struct PrintedResult {
    double objective = 0;
    int stages = 0;
    double maxvio = 0;
};

struct Table1Entry {
    std::string name;
    double eps1 = 0;
    PrintedResult authors; ///< of the paper's own method
    PrintedResult rival;   ///< of Facchinei, Jiang and Qi's
};

struct Table1Row {
    Table1Entry entry;
    std::shared_ptr<const Model> model;
    Run ours;
    Run facchinei;

    /// Converged, and no worse than the better of the two printed values by more than their last digit.
    bool reproduces(const Run& run) const;
};

std::vector<Table1Entry> table1Entries();
/// The defaults, but for the printed and the lowered form the paper's ε₁, β = 1e-4 and a stop at 1e-7; then `settings`.
Options table1Options(const Table1Entry& entry, const std::vector<Setting>& settings);
Table1Row runTable1Row(const Table1Entry& entry, const std::vector<Setting>& settings, const RunContext& context = {});

} // namespace mpcc
