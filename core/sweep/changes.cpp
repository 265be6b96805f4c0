#include "core/sweep/changes.h"

#include "core/base/parallel.h"
#include "core/sweep/edge.h"
#include "core/sweep/tolerances.h"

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

/// Around a change, tolerances make slivers of other states. So a change is all that lies between two firm stretches,
/// and its place is where those two really end.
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
            if (isFirm(k)) firm.push_back(k);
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

    bool isFirm(int k) const {
        const Status status = stateOf(k).status;
        if (status == Status::Converged) return isSolid_[k] != 0;
        return widthOf(k) > (status == Status::Stalled || status == Status::Limit ? scales_.blur : scales_.accuracy);
    }

    /// Where the stretch k ends, facing `other`, whose nearest sample is `facing`.
    std::optional<Edge> edgeFacing(int k, int other, int facing, bool isJump) const {
        if (!exists(k) || isSolid_[k] == 0) return std::nullopt;
        // A neighbour that is not solid cannot tell how much of it is a tolerance's doing, so look further into it.
        if (exists(other) && isSolid_[other] == 0 && stateOf(other).hasLimit() && !isJump)
            facing = std::midpoint(stretches_[other].first, stretches_[other].last);
        return edgeOf(family_, samples_, stretches_[k], facing, stop_);
    }

    void locateBetween(int left, int right, std::vector<Change>& found) const {
        const int first = exists(left) ? stretches_[left].last : 0;
        const int last = exists(right) ? stretches_[right].first : count(samples_) - 1;
        if (first == last) return;
        const Sample& before = samples_[first];
        const Sample& after = samples_[last];
        const bool isJump = distanceBetween(before, after) > line_.leastJump;
        const auto leftEnd = exists(left) ? edgeFacing(left, right, last, isJump) : Edge{before.value, 0};
        const auto rightEnd = exists(right) ? edgeFacing(right, left, first, isJump) : Edge{after.value, 0};
        const bool endsMeet =
            leftEnd && rightEnd &&
            std::abs(rightEnd->at - leftEnd->at) <= scales_.accuracy + leftEnd->doubt + rightEnd->doubt;
        int widest = left + 1;
        for (int k = widest; k < right; ++k)
            if (widthOf(k) > widthOf(widest)) widest = k;
        if (!endsMeet && widest < right && after.value - before.value > scales_.blur) {
            locateBetween(left, widest, found);
            return locateBetween(widest, right, found);
        }

        const double middle = std::midpoint(before.value, after.value);
        double place = middle;
        if (endsMeet) {
            const double leftDoubt = leftEnd->doubt + scales_.resolution;
            place =
                std::lerp(leftEnd->at, rightEnd->at, leftDoubt / (leftDoubt + rightEnd->doubt + scales_.resolution));
        } else if (leftEnd && rightEnd && exists(left) == exists(right)) {
            place = std::abs(leftEnd->at - middle) < std::abs(rightEnd->at - middle) ? leftEnd->at : rightEnd->at;
        } else if (leftEnd || rightEnd) {
            place = (leftEnd && (exists(left) || !rightEnd) ? leftEnd : rightEnd)->at;
        }
        Change change{std::clamp(roundest(place, threshold::roundingRoom * scales_.accuracy), line_.axis.low(),
                                 line_.axis.high()),
                      before.state, after.state, std::nullopt, isJump};
        const State there = family_.sampleAt({change.at}, stop_).state;
        if (there != change.from && there != change.to)
            change.only = there;
        else if (change.from == change.to)
            change.only = stateOf(widest);
        found.push_back(std::move(change));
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
            distanceBetween(before, after) > line.leastJump && std::ranges::none_of(line.jumps, isNear))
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
    findJumps(line);
}

} // namespace mpcc::sweep
