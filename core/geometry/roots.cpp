#include "core/geometry/roots.h"

namespace mpcc {
namespace {

/// The root nearest to the middle of a chord, across it, unless that is the middle itself.
std::optional<Point> rootAcross(const Field& field, const Viewport& viewport, Point a, Point b) {
    const Point middle = between(a, b, 0.5);
    const Point normal = 1 / length(b - a) * Point{a.y - b.y, b.x - a.x};
    Polyline probes{middle};
    for (int doubling = 0; doubling < 11; ++doubling) {
        const double offset = std::ldexp(0.04, doubling);
        probes.insert(probes.end(), {middle + offset * normal, middle - offset * normal});
    }
    const Vector values = sampleAtPixels(field, viewport, probes);
    for (int k = 1; k < count(probes) && !std::isnan(values[0] + values[k]); ++k) {
        if ((values[k] > 0) == (values[0] > 0)) continue;
        if (k <= 2) return std::nullopt;
        std::vector<Bracket> bracket{{{probes[k - 2], values[k - 2]}, {probes[k], values[k]}}};
        refineRoots(field, viewport, bracket, false);
        return bracket[0].isRoot ? std::optional(bracket[0].root) : std::nullopt;
    }
    return std::nullopt;
}

/// Appends what lies strictly between a and b.
void subdivide(const Field& field, const Viewport& viewport, Point a, Point b, int depth, int& budget, Polyline& line) {
    if (depth == 0 || length(b - a) < 0.15 || --budget < 0) return;
    const auto root = rootAcross(field, viewport, a, b);
    if (!root) return;
    subdivide(field, viewport, a, *root, depth - 1, budget, line);
    line.push_back(*root);
    subdivide(field, viewport, *root, b, depth - 1, budget, line);
}

bool turnsSharply(const Polyline& line, int vertex) {
    if (vertex <= 0 || vertex + 1 >= count(line)) return line.front() == line.back();
    const Point before = line[vertex] - line[vertex - 1];
    const Point after = line[vertex + 1] - line[vertex];
    return std::abs(cross(before, after)) > 0.25 * dot(before, after);
}

} // namespace

Point Bracket::interpolated() const {
    const double fraction = a.value / (a.value - b.value);
    return between(a.at, b.at, std::isfinite(a.value - b.value) && fraction >= 0 && fraction <= 1 ? fraction : 0.5);
}

void refineRoots(const Field& field, const Viewport& viewport, std::vector<Bracket>& brackets, bool keepJumps) {
    constexpr int secantRounds = 4; // enough for a smooth simple root; bisection then takes what is left
    constexpr int rounds = secantRounds + 16;
    std::vector<int> open;
    Vector jumps(brackets.size());
    for (int k = 0; k < count(brackets); ++k) {
        brackets[k].root = brackets[k].interpolated();
        jumps[k] = std::abs(brackets[k].a.value - brackets[k].b.value);
        if (brackets[k].changesSign()) open.push_back(k);
    }
    Polyline trials;
    for (int round = 0; round < rounds && !open.empty(); ++round) {
        trials.clear();
        for (const int k : open)
            trials.push_back(round < secantRounds ? brackets[k].root
                                                  : between(brackets[k].a.at, brackets[k].b.at, 0.5));
        const Vector values = sampleAtPixels(field, viewport, trials);
        int kept = 0;
        for (int t = 0; t < count(values); ++t) {
            Bracket& bracket = brackets[open[t]];
            const double value = std::isnan(values[t]) ? infinity : values[t];
            Sample& replaced = (value > 0) == (bracket.a.value > 0) ? bracket.a : bracket.b;
            const double smallerEnd = std::min(std::abs(bracket.a.value), std::abs(bracket.b.value));
            const bool isDone = std::abs(value) <= 1e-6 * jumps[open[t]] && std::abs(value) <= 0.01 * smallerEnd;
            replaced = {trials[t], value};
            bracket.root = bracket.interpolated();
            if (!isDone) open[kept++] = open[t];
        }
        open.resize(kept);
    }
    // At a root the two ends have come together; across a pole or a jump they have not.
    for (const int k : open)
        brackets[k].isRoot = keepJumps || std::abs(brackets[k].a.value - brackets[k].b.value) <= 0.5 * jumps[k] ||
                             length(brackets[k].a.at - brackets[k].b.at) > 0.1;
}

Sample edgeOfDomain(const Field& field, const Viewport& viewport, Sample inside, Point outside) {
    constexpr int parts = 16;
    for (int round = 0; round < 7; ++round) {
        Polyline trials(parts - 1);
        for (int k = 1; k < parts; ++k) trials[k - 1] = between(inside.at, outside, static_cast<double>(k) / parts);
        const Vector values = sampleAtPixels(field, viewport, trials);
        const int firstOutside = static_cast<int>(
            std::find_if(values.begin(), values.end(), [](double v) { return std::isnan(v); }) - values.begin());
        if (firstOutside > 0) inside = {trials[firstOutside - 1], values[firstOutside - 1]};
        if (firstOutside < count(trials)) outside = trials[firstOutside];
    }
    return inside;
}

void sharpenCorners(const Field& field, const Viewport& viewport, std::vector<Polyline>& curves) {
    int budget = 1500; // so that a curve of noise stays cheap
    for (Polyline& curve : curves) {
        Polyline line{curve[0]};
        line.reserve(curve.size() + 16);
        for (int k = 1; k < count(curve); ++k) {
            if (turnsSharply(curve, k - 1) || turnsSharply(curve, k))
                subdivide(field, viewport, curve[k - 1], curve[k], 8, budget, line);
            line.push_back(curve[k]);
        }
        curve = std::move(line);
    }
}

} // namespace mpcc
