#include "core/sweep/changes.h"

#include "core/base/parallel.h"
#include "core/sweep/edge.h"
#include "core/sweep/tolerances.h"
#include "core/sweep/unsteady.h"

#include <numeric>

namespace mpcc::sweep {
namespace {

/// The number with the fewest digits within `room` of a value.
double roundest(double value, double room) {
    if (std::abs(value) <= room) return 0;
    for (int digits = 1; digits < std::numeric_limits<double>::max_digits10; ++digits)
        if (const auto rounded = parseNumber(formatNumber(value, digits));
            rounded && std::abs(*rounded - value) <= room)
            return *rounded;
    return value;
}

/// Between two whole numbers there is nothing to locate. Another size has other constraints, which is no change.
void findWholeChanges(Line& line) {
    for (int k = 1; k < count(line.samples); ++k) {
        const Sample& before = line.samples[k - 1];
        const Sample& after = line.samples[k];
        const bool isResized = before.margins.size() != after.margins.size();
        if (isResized ? before.state.name() != after.state.name() : before.state != after.state)
            line.changes.push_back({after.value, before.state, after.state});
    }
}

/// Around a change, tolerances make slivers of other states. So it begins with the wide stretches. Where two of those
/// really end at one place, all between them is one change; else a stretch between them joins them, and so on.
class Locator {
public:
    Locator(const Family& family, const Line& line, const Stop& stop)
        : family_(family), line_(line), samples_(line.samples), scales_(line.axis), stop_(stop),
          stretches_(stretchesOf(samples_)), isSolid_(stretches_.size()) {}

    std::vector<Change> changes(const OnProgress& onProgress) {
        if (stretches_.size() < 2) return {};
        parallelFor(count(stretches_), stop_, [&](int k) {
            isSolid_[k] = widthOf(k) > scales_.accuracy && isSolid(family_, samples_, stretches_[k], stop_) ? 1 : 0;
        });
        std::vector<int> firm{-1}; // the ends of the range count too
        for (int k = 0; k < count(stretches_); ++k)
            if (isReal(k) && widthOf(k) > scales_.sliver) firm.push_back(k);
        firm.push_back(count(stretches_));
        std::vector<std::vector<Change>> found(firm.size() - 1);
        parallelFor(count(found), stop_, [&](int k) {
            locateBetween(firm[k], firm[k + 1], found[k]);
            onProgress((k + 1.0) / count(found));
        });
        std::vector<Change> all;
        for (const std::vector<Change>& some : found) all.insert(all.end(), some.begin(), some.end());
        std::ranges::stable_sort(all, {}, &Change::at);
        return all;
    }

private:
    bool exists(int k) const { return k >= 0 && k < count(stretches_); }
    const State& stateOf(int k) const { return samples_[stretches_[k].first].state; }
    double widthOf(int k) const { return samples_[stretches_[k].last].value - samples_[stretches_[k].first].value; }

    /// Whether it is more than a tolerance's doing.
    bool isReal(int k) const {
        const Status status = stateOf(k).status;
        if (status == Status::Converged) return isSolid_[k] != 0;
        return widthOf(k) > (status == Status::Stalled || status == Status::Limit ? scales_.blur : scales_.accuracy);
    }

    /// Where the stretch k ends, facing `other`, whose nearest sample is `facing`.
    std::optional<Edge> edgeFacing(int k, int other, int facing, bool isJump) const {
        if (!exists(k)) return Edge{(k < 0 ? samples_.front() : samples_.back()).value, 0};
        if (isSolid_[k] == 0) return std::nullopt;
        // The neighbour may begin early by a tolerance's leave, so look further into it.
        if (exists(other) && stateOf(other).hasLimit() && !isJump) facing = sampleIn(samples_, stretches_[other], 0.5);
        return edgeOf(family_, samples_, stretches_[k], facing, stop_);
    }

    /// Where two ends are one place, it lies nearer to the surer.
    std::optional<Edge> meeting(const std::optional<Edge>& left, const std::optional<Edge>& right) const {
        if (!left || !right || std::abs(right->at - left->at) > scales_.accuracy + left->doubt + right->doubt)
            return std::nullopt;
        const double share = (left->doubt + scales_.resolution) / (left->doubt + right->doubt + 2 * scales_.resolution);
        return Edge{std::lerp(left->at, right->at, share), std::min(left->doubt, right->doubt)};
    }

    /// The stretch between two others that has the best claim to be told apart from them.
    int weightiestBetween(int left, int right) const {
        int best = left + 1;
        for (int k = best + 1; k < right; ++k)
            if (std::pair(isReal(k), widthOf(k)) > std::pair(isReal(best), widthOf(best))) best = k;
        return best;
    }

    /// Whether the limit moves far between two samples, and not just by going on through the slivers between them.
    bool jumpsBetween(int first, int last) const {
        if (distanceBetween(samples_[first], samples_[last]) <= line_.leastJump) return false;
        for (int from = first, to = first + 1; to <= last; ++to) {
            if (!samples_[to].state.hasLimit()) continue;
            const bool isSudden = to > from + 1 || samples_[to].state != samples_[from].state ||
                                  samples_[to].value - samples_[from].value <= scales_.resolution;
            if (isSudden && distanceBetween(samples_[from], samples_[to]) > line_.leastJump) return true;
            from = to;
        }
        return false;
    }

    /// Whether the limits of two stretches, followed towards each other, end at one place and one point. Runs in the
    /// slivers between them can still hop from one to the other.
    bool isOnePath(int left, int right) const {
        if (!exists(left) || !exists(right) || right == left + 1) return false;
        const int first = stretches_[left].last;
        const int last = stretches_[right].first;
        const auto place = meeting(edgeFacing(left, right, last, false), edgeFacing(right, left, first, false));
        if (!place) return false;
        const auto before = family_.followedTo(samples_[first], place->at, stop_);
        const auto after = family_.followedTo(samples_[last], place->at, stop_);
        return before && after && distanceBetween(*before, *after) <= line_.leastJump;
    }

    /// The state between two ends that do not meet, if no tolerance is needed for it.
    std::optional<State> solidStateBetween(const Edge& left, const Edge& right) const {
        if (left.at >= right.at) return std::nullopt;
        const Sample sample = family_.sampleAt({std::lerp(left.at, right.at, 0.25)}, stop_);
        if (!sample.state.hasLimit() || family_.losesState(sample, sample.value, threshold::ladder.back(), stop_))
            return std::nullopt;
        return sample.state;
    }

    /// Where a sliver lies between equal states, a state of it that differs from them.
    std::optional<State> otherStateBetween(int left, int right, const State& state) const {
        if (const int inner = weightiestBetween(left, right); inner < right && stateOf(inner) != state)
            return stateOf(inner);
        for (int k = left + 1; k < right; ++k)
            if (stateOf(k) != state) return stateOf(k);
        return std::nullopt;
    }

    void locateBetween(int left, int right, std::vector<Change>& found) const {
        const int first = exists(left) ? stretches_[left].last : 0;
        const int last = exists(right) ? stretches_[right].first : count(samples_) - 1;
        if (first == last) return;
        const Sample& before = samples_[first];
        const Sample& after = samples_[last];
        const bool isJump = jumpsBetween(first, last) && !isOnePath(left, right);
        auto leftEnd = edgeFacing(left, right, last, isJump);
        auto rightEnd = edgeFacing(right, left, first, isJump);
        const int inner = weightiestBetween(left, right);
        std::optional<Edge> place = meeting(leftEnd, rightEnd);
        // A solid neighbour knows best where it begins.
        if (leftEnd && leftEnd->at > after.value && exists(right) && isSolid_[right] != 0) leftEnd.reset();
        if (rightEnd && rightEnd->at < before.value && exists(left) && isSolid_[left] != 0) rightEnd.reset();
        const double gap = (rightEnd ? rightEnd->at : after.value) - (leftEnd ? leftEnd->at : before.value);
        if (!place && inner < right && (isReal(inner) || gap > scales_.blur)) {
            locateBetween(left, inner, found);
            return locateBetween(inner, right, found);
        }
        if (!place && leftEnd && rightEnd && exists(left) && exists(right)) {
            const auto between = solidStateBetween(*leftEnd, *rightEnd);
            if (between && between != before.state && between != after.state) {
                found.push_back({rounded(*leftEnd), before.state, *between});
                return found.push_back({rounded(*rightEnd), *between, after.state, std::nullopt, isJump});
            }
        }

        const double middle = std::midpoint(before.value, after.value);
        const auto claimOf = [&](const std::optional<Edge>& end, int k) { // a stretch's own end before the range's
            return std::tuple(end.has_value(), exists(k), end ? -std::abs(end->at - middle) : 0);
        };
        if (!place) place = claimOf(leftEnd, left) > claimOf(rightEnd, right) ? leftEnd : rightEnd;
        Change change{rounded(place.value_or(Edge{middle, infinity})), before.state, after.state, std::nullopt, isJump};
        const State there = family_.sampleAt({change.at}, stop_).state;
        if (there != change.from && there != change.to && there.status != Status::Stalled)
            change.only = there;
        else if (change.from == change.to)
            change.only = otherStateBetween(left, right, change.from);
        found.push_back(std::move(change));
    }

    double rounded(const Edge& edge) const {
        const double room = std::min(threshold::roundingRoom * scales_.accuracy, edge.doubt + 2 * scales_.resolution);
        return std::clamp(roundest(edge.at, room), line_.axis.low(), line_.axis.high());
    }

    const Family& family_;
    const Line& line_;
    const std::vector<Sample>& samples_;
    Scales scales_;
    const Stop& stop_;
    std::vector<Stretch> stretches_;
    std::vector<char> isSolid_;
};

void findJumps(Line& line) {
    const Scales scales(line.axis);
    for (const Change& change : line.changes)
        if (change.isJump) line.jumps.push_back(change.at);
    for (int k = 1; k < count(line.samples); ++k) {
        const Sample& before = line.samples[k - 1];
        const Sample& after = line.samples[k];
        const auto isNear = [&](double known) { return std::abs(known - after.value) <= scales.blur; };
        if (before.state == after.state && after.value - before.value <= scales.resolution &&
            distanceBetween(before, after) > line.leastJump && std::ranges::none_of(line.jumps, isNear) &&
            std::ranges::none_of(line.changes, isNear, &Change::at) &&
            std::ranges::none_of(line.unsteady, [&](const Unsteady& range) { return range.holds(after.value); }))
            line.jumps.push_back(roundest(after.value, threshold::roundingRoom * scales.accuracy));
    }
    std::ranges::sort(line.jumps);
}

} // namespace

void findChanges(const Family& family, Line& line, const Stop& stop, const OnProgress& onProgress) {
    if (line.axis.isWhole) return findWholeChanges(line);
    std::vector<Change> changes = Locator(family, line, stop).changes(onProgress);
    if (stop.requested()) return; // searches that were cut short end anywhere
    line.changes = std::move(changes);
    gatherUnsteady(family, line, stop);
    findJumps(line);
}

} // namespace mpcc::sweep
