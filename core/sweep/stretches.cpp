#include "core/sweep/stretches.h"

#include "core/sweep/tolerances.h"

namespace mpcc::sweep {

Scales::Scales(const Axis& axis) {
    const double range = axis.high() - axis.low();
    resolution = std::max(threshold::resolution * std::min(threshold::accuracy, threshold::accuracyOfRange * range),
                          threshold::lastDigits * std::max(-axis.low(), axis.high()));
    accuracy = resolution / threshold::resolution;
    blur = std::max(accuracy, threshold::blur * range);
    sliver = threshold::sliver * range;
}

std::vector<Stretch> stretchesOf(const std::vector<Sample>& samples) {
    std::vector<Stretch> stretches;
    for (int k = 0; k < count(samples); ++k) {
        if (k == 0 || samples[k].state != samples[k - 1].state) stretches.push_back({k, k});
        stretches.back().last = k;
    }
    return stretches;
}

double valueIn(const std::vector<Sample>& samples, Stretch stretch, double share) {
    return std::lerp(samples[stretch.first].value, samples[stretch.last].value, share);
}

int sampleIn(const std::vector<Sample>& samples, Stretch stretch, double share) {
    return static_cast<int>(std::ranges::lower_bound(samples, valueIn(samples, stretch, share), {}, &Sample::value) -
                            samples.begin());
}

double distanceBetween(const Sample& a, const Sample& b) {
    if (!a.names || !b.names || (a.names != b.names && *a.names != *b.names)) return 0;
    double largest = 0;
    for (int j = 0; j < count(*a.names); ++j) largest = std::max(largest, std::abs(a.z[j] - b.z[j]));
    return largest;
}

} // namespace mpcc::sweep
