// What the steps of a sweep along one param share: its scales, and its runs grouped by state.
#pragma once

#include "core/sweep/family.h"

namespace mpcc::sweep {

/// The thresholds for places, in one axis's units.
struct Scales {
    explicit Scales(const Axis& axis);

    double resolution;
    double accuracy;
    double blur;
    double sliver;
};

/// The samples first … last, which have one state.
struct Stretch {
    int first = 0;
    int last = 0;
};

std::vector<Stretch> stretchesOf(const std::vector<Sample>& samples);
/// The value that lies this share of the way through a stretch.
double valueIn(const std::vector<Sample>& samples, Stretch stretch, double share);
/// The first sample from there on.
int sampleIn(const std::vector<Sample>& samples, Stretch stretch, double share);
/// The largest move of a user's variable; 0 unless both have limits, in the same variables.
double distanceBetween(const Sample& a, const Sample& b);

} // namespace mpcc::sweep
