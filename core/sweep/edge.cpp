#include "core/sweep/edge.h"

#include "core/sweep/tolerances.h"

#include <numeric>

namespace mpcc::sweep {
namespace {

class EdgeSearch {
public:
    EdgeSearch(const Family& family, const std::vector<Sample>& samples, Stretch stretch, int farthest,
               const Stop& stop)
        : family_(family), samples_(samples), stretch_(stretch), farthest_(farthest),
          outwards_(farthest > stretch.last ? 1 : -1), resolution_(Scales(family.axes()[0]).resolution),
          blur_(Scales(family.axes()[0]).blur), stop_(stop) {}

    std::optional<double> endAt(double tolerance) const {
        const auto isLost = [&](int k) {
            return family_.losesState(nearestInside(k), samples_[k].value, tolerance, stop_);
        };
        int kept = outwards_ > 0 ? stretch_.last : stretch_.first;
        if (isLost(kept)) {
            do kept -= outwards_;
            while (isInside(kept) && isLost(kept) && !stop_.requested());
            if (!isInside(kept)) return std::nullopt;
        } else {
            while (kept != farthest_ && !isLost(kept + outwards_) && !stop_.requested()) kept += outwards_;
            if (kept == farthest_) return std::nullopt;
        }
        double inside = samples_[kept].value;
        double outside = samples_[kept + outwards_].value;
        while (std::abs(outside - inside) > resolution_ && !stop_.requested()) {
            const double middle = std::midpoint(inside, outside);
            (family_.losesState(nearestInside(kept), middle, tolerance, stop_) ? outside : inside) = middle;
        }
        return std::midpoint(inside, outside);
    }

    /// From the runs' own end through those of the ladder, for as long as they close in.
    std::optional<Edge> extrapolate() const {
        const double apparent = nearestInside(farthest_).value;
        std::optional<Edge> edge;
        Vector moves;
        for (const double tolerance : threshold::ladder) {
            const auto end = endAt(tolerance);
            if (!end) break;
            const double move = *end - (edge ? edge->at : apparent);
            if (moves.size() > 1 && std::abs(move) > std::abs(moves.back()) + 2 * resolution_) break;
            moves.push_back(move);
            edge = {*end, std::abs(move)};
        }
        if (moves.size() < threshold::ladder.size()) return edge;
        const double ratio = moves[2] / moves[1];
        // As with x = exp(−a), the state has no end but that which some tolerance gives it.
        if (ratio >= threshold::slowestConvergence && edge->doubt > blur_) return std::nullopt;
        if (ratio > 0 && ratio < threshold::slowestConvergence) {
            const double rest = moves[2] * ratio / (1 - ratio); // of a geometric series
            edge = {edge->at + rest, std::abs(rest)};
        }
        return edge;
    }

private:
    bool isInside(int k) const { return k >= stretch_.first && k <= stretch_.last; }
    const Sample& nearestInside(int k) const { return samples_[std::clamp(k, stretch_.first, stretch_.last)]; }

    const Family& family_;
    const std::vector<Sample>& samples_;
    Stretch stretch_;
    int farthest_;
    int outwards_;
    double resolution_;
    double blur_;
    const Stop& stop_;
};

} // namespace

bool isSolid(const Family& family, const std::vector<Sample>& samples, Stretch stretch, const Stop& stop) {
    if (!samples[stretch.first].state.hasLimit()) return false;
    return std::ranges::any_of(std::array{0.25, 0.75}, [&](double share) {
        const Sample& sample = samples[sampleIn(samples, stretch, share)];
        return !family.losesState(sample, sample.value, threshold::ladder[1], stop);
    });
}

std::optional<Edge> edgeOf(const Family& family, const std::vector<Sample>& samples, Stretch stretch, int farthest,
                           const Stop& stop) {
    return EdgeSearch(family, samples, stretch, farthest, stop).extrapolate();
}

} // namespace mpcc::sweep
