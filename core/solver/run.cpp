#include "core/solver/run.h"

namespace mpcc {

std::string_view nameOf(Status status) {
    constexpr std::array names{"converged", "infeasible", "unbounded", "stalled", "limit", "undefined", "cancelled"};
    return names[static_cast<std::size_t>(status)];
}

std::string_view nameOf(StageStatus status) {
    constexpr std::array names{"solved", "infeasible", "unbounded", "stalled", "stopped"};
    return names[static_cast<std::size_t>(status)];
}

std::string_view nameOf(StageKind kind) {
    constexpr std::array names{"smoothed", "branch", "escape"};
    return names[static_cast<std::size_t>(kind)];
}

long Run::evaluations() const {
    long total = 0;
    for (const Stage& stage : stages) total += stage.evaluations;
    return total;
}

std::string_view Run::solver() const {
    int lead = 0;
    for (const Stage& stage : stages) lead += stage.solver == "ipopt" ? 1 : stage.solver == "slsqp" ? -1 : 0;
    return lead > 0 || options.solver == SolverChoice::Ipopt ? "ipopt" : "slsqp";
}

} // namespace mpcc
