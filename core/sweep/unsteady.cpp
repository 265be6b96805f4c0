#include "core/sweep/unsteady.h"

#include "core/base/parallel.h"
#include "core/sweep/stretches.h"
#include "core/sweep/tolerances.h"

namespace mpcc::sweep {
namespace {

/// Whether fresh runs in the middle half of a gap between changes agree, as they must if no change was missed there.
bool runsAgree(const Family& family, double from, double to, const Stop& stop) {
    const Vector shares = spread(0.25, 0.75, threshold::steadinessRuns);
    const auto stateAt = [&](double share) { return family.sampleAt({std::lerp(from, to, share)}, stop).state; };
    const State first = stateAt(shares[0]);
    return std::all_of(shares.begin() + 1, shares.end(), [&](double share) { return stateAt(share) == first; });
}

/// The states into which the changes lead more than once.
std::vector<State> recurringStates(const std::vector<Change>& changes) {
    std::vector<State> states;
    for (const Change& change : changes)
        if (std::ranges::find(states, change.to) == states.end() &&
            std::ranges::count(changes, change.to, &Change::to) > 1)
            states.push_back(change.to);
    return states;
}

} // namespace

void gatherUnsteady(const Family& family, Line& line, const Stop& stop) {
    const std::vector<Change> changes = line.changes;
    if (count(changes) < threshold::leastSwitches) return;
    Vector ends{line.axis.low()}; // the gap k lies before the change k
    for (const Change& change : changes) ends.push_back(change.at);
    ends.push_back(line.axis.high());
    std::vector<char> isSteady(ends.size() - 1);
    parallelFor(count(isSteady), stop,
                [&](int k) { isSteady[k] = runsAgree(family, ends[k], ends[k + 1], stop) ? 1 : 0; });
    if (stop.requested()) return;

    const double sliver = Scales(line.axis).sliver;
    for (int first = 0, last = 0; first < count(isSteady); first = last + 1) {
        last = first;
        if (isSteady[first] != 0) continue;
        // By chance, the runs of a short gap can agree.
        const auto joins = [&](int k) { return isSteady[k] == 0 || ends[k + 1] - ends[k] < sliver; };
        while (first > 0 && joins(first - 1)) --first;
        while (last + 1 < count(isSteady) && joins(last + 1)) ++last;
        const std::vector<Change> among(changes.begin() + std::max(first - 1, 0),
                                        changes.begin() + std::min(last + 1, count(changes)));
        const Unsteady range{ends[first], ends[last + 1], recurringStates(among)};
        if (count(among) < threshold::leastSwitches || range.states.size() < 2) continue;
        const auto recurs = [&](const State& state) { return std::ranges::count(range.states, state) > 0; };
        std::erase_if(line.changes, [&](const Change& change) {
            return range.holds(change.at) && recurs(change.from) && recurs(change.to);
        });
        line.unsteady.push_back(range);
    }
}

} // namespace mpcc::sweep
