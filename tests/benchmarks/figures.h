// The benchmark's measurements. docs/performance.md says what each figure is.
#pragma once

#include "core/base/numbers.h"
#include "core/base/stop.h"

#include <algorithm>
#include <string>

namespace mpcc::test {

using Figures = std::vector<std::pair<std::string, double>>;

void measureSolving(Figures& figures);
void measureClassifying(Figures& figures);
void measureProving(Figures& figures);
void measureReading(Figures& figures);
void measureFrames(Figures& figures);
void measureSurface(Figures& figures);
void measureWindow(Figures& figures);
void measureMemory(Figures& figures);
void measureShadows(Figures& figures);
void measureSweeps(Figures& figures);
/// Opens the window as mpcc-explorer does, and returns once it has been painted.
void showFirstPicture();

/// The milliseconds of work(0) … work(times − 1).
template <class Work>
Vector timesOf(int times, const Work& work) {
    Vector all;
    for (int k = 0; k < times; ++k) {
        const Stopwatch watch;
        work(k);
        all.push_back(1e3 * watch.seconds());
    }
    return all;
}

inline double quantile(Vector values, double share) {
    std::sort(values.begin(), values.end());
    return values[static_cast<std::size_t>(share * count(values))];
}

inline double median(const Vector& values) {
    return quantile(values, 0.5);
}

} // namespace mpcc::test
