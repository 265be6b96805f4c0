#include "core/sweep/line.h"

#include "core/base/parallel.h"
#include "core/solver/stage_solver.h"
#include "core/sweep/changes.h"
#include "core/sweep/stretches.h"
#include "core/sweep/tolerances.h"

#include <numeric>

namespace mpcc::sweep {
namespace {

// How much of the progress shown has passed after the scan, and after bisection.
constexpr double scanned = 0.4;
constexpr double bisected = 0.8;

class Sampler {
public:
    explicit Sampler(const LineRequest& request)
        : request_(request), line_{request.family.axes()[0]}, samples_(line_.samples), scales_(line_.axis) {}

    Line run() {
        scan();
        if (request_.onScan && !request_.stop.requested()) request_.onScan(line_);
        mostOnSuspicion_ = count(samples_) + threshold::mostRunsOnSuspicion;
        most_ = count(samples_) + threshold::mostFurtherRuns;
        bool isResolved = bisect();
        if (isResolved && !line_.axis.isWhole) {
            addQuartiles();
            isResolved = bisect();
        }
        if (request_.stop.requested()) return std::move(line_);
        findChanges(request_.family, line_, request_.stop,
                    [&](double share) { report(std::lerp(bisected, 1, share)); });
        line_.isComplete = isResolved && !request_.stop.requested();
        return std::move(line_);
    }

private:
    void report(double share) const {
        if (request_.onProgress) request_.onProgress(share);
    }

    void add(Vector values, const OnProgress& onProgress = {}) {
        std::ranges::sort(values);
        values.erase(std::unique(values.begin(), values.end()), values.end());
        std::erase_if(values,
                      [&](double value) { return std::ranges::binary_search(samples_, value, {}, &Sample::value); });
        std::vector<std::optional<Sample>> made(values.size());
        parallelFor(count(values), request_.stop, [&](int k) {
            Sample sample = request_.family.sampleAt({values[k]}, request_.stop);
            if (!request_.stop.requested()) made[k] = std::move(sample);
            if (onProgress) onProgress((k + 1.0) / count(values));
        });
        const int known = count(samples_);
        for (std::optional<Sample>& sample : made)
            if (sample) samples_.push_back(std::move(*sample));
        std::ranges::inplace_merge(samples_, samples_.begin() + known, {}, &Sample::value);
    }

    void scan() {
        const Axis& axis = line_.axis;
        Vector values = axis.values;
        if (!axis.isWhole && !isLarge(request_.family.model())) {
            const int parts = (threshold::leastScan - 2) / (count(axis.values) - 1) + 1;
            for (int k = 1; k < count(axis.values) && parts > 1; ++k)
                for (const double value : spread(axis.values[k - 1], axis.values[k], parts + 1))
                    values.push_back(value);
        }
        add(std::move(values), [&](double share) { report(scanned * share); });
        const auto first = std::ranges::find_if(samples_, [](const Sample& sample) { return sample.state.hasLimit(); });
        double extent = 0;
        for (auto sample = first; sample != samples_.end(); ++sample)
            extent = std::max(extent, distanceBetween(*first, *sample));
        line_.leastJump = threshold::leastJump + threshold::leastJumpOfTrace * extent;
    }

    double widthAfter(int k) const { return samples_[k + 1].value - samples_[k].value; }

    /// Whether the samples k and k + 1 exist, and have limits with one state.
    bool isEven(int k) const {
        return k >= 0 && k + 1 < count(samples_) && samples_[k].state.hasLimit() &&
               samples_[k].state == samples_[k + 1].state;
    }

    /// Whether the state may change and change back after the sample k.
    bool mayHideChanges(int k) const {
        // A run that stops at a saddle may have hit it by chance, and says nothing of the runs beside it.
        return samples_[k].canImprove != samples_[k + 1].canImprove ||
               (isEven(k - 1) &&
                mayRunOut(samples_[k - 1].margins, samples_[k].margins, widthAfter(k) / widthAfter(k - 1))) ||
               (isEven(k + 1) &&
                mayRunOut(samples_[k + 2].margins, samples_[k + 1].margins, widthAfter(k) / widthAfter(k + 1)));
    }

    bool mayHideJump(int k) const {
        const auto speedAfter = [&](int j) {
            return isEven(j) ? distanceBetween(samples_[j], samples_[j + 1]) / widthAfter(j) : infinity;
        };
        const double usual = std::min(speedAfter(k - 1), speedAfter(k + 1));
        return distanceBetween(samples_[k], samples_[k + 1]) > line_.leastJump &&
               (usual == infinity || speedAfter(k) > threshold::suddenStep * usual);
    }

    Vector midpointsToTry() const {
        const bool isWhole = line_.axis.isWhole;
        const bool followsSuspicion = !isWhole && count(samples_) < mostOnSuspicion_;
        Vector values;
        for (int k = 0; k + 1 < count(samples_); ++k) {
            if (widthAfter(k) <= (isWhole ? 1 : scales_.resolution)) continue;
            const double middle = std::midpoint(samples_[k].value, samples_[k + 1].value);
            if (samples_[k].state != samples_[k + 1].state ||
                (followsSuspicion && isEven(k) && (mayHideChanges(k) || mayHideJump(k))))
                values.push_back(isWhole ? std::floor(middle) : middle);
        }
        return values;
    }

    /// Returns whether nothing was left open.
    bool bisect() {
        const double rounds = std::log2((line_.axis.high() - line_.axis.low()) / scales_.resolution);
        while (count(samples_) < most_ && !request_.stop.requested()) {
            const int known = count(samples_);
            add(midpointsToTry());
            if (count(samples_) == known) return known < mostOnSuspicion_;
            report(std::lerp(scanned, bisected, std::min(1.0, ++round_ / rounds)));
        }
        return false;
    }

    /// They tell whether a stretch is more than a tolerance's doing.
    void addQuartiles() {
        Vector values;
        for (const Stretch stretch : stretchesOf(samples_))
            for (const double share : {0.25, 0.5, 0.75})
                if (samples_[stretch.first].state.hasLimit()) values.push_back(valueIn(samples_, stretch, share));
        add(std::move(values));
    }

    const LineRequest& request_;
    Line line_;
    std::vector<Sample>& samples_;
    Scales scales_;
    int mostOnSuspicion_ = 0;
    int most_ = 0;
    int round_ = 0;
};

} // namespace

std::vector<const Sample*> Line::runs() const {
    std::vector<const Sample*> found;
    for (const Sample& sample : samples)
        if (std::ranges::binary_search(axis.values, sample.value)) found.push_back(&sample);
    return found;
}

Line followLimit(const LineRequest& request) {
    return Sampler(request).run();
}

} // namespace mpcc::sweep
