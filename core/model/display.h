// What a problem file says about its picture: the `view` and `show` lines.
#pragma once

#include "core/model/options.h"

#include <bitset>

namespace mpcc {

enum class Layer { Contours, Feasible, Region, Phi, Constraints, History, Path, Arrows, Points, Basins, Lens, Legend };
inline constexpr int layerCount = 12;

class Layers {
public:
    /// Every layer but the two that need a search: points and basins.
    static Layers usual();
    bool has(Layer layer) const { return bits_[static_cast<std::size_t>(layer)]; }
    void set(Layer layer, bool shown) { bits_[static_cast<std::size_t>(layer)] = shown; }
    void add(const Layers& others) { bits_ |= others.bits_; }
    bool operator==(const Layers&) const = default;

private:
    std::bitset<layerCount> bits_;
};

std::string_view nameOf(Layer layer);

struct AxisRange {
    int variable = 0;
    double low = 0;
    double high = 1;
};

struct Display {
    std::vector<AxisRange> ranges; ///< the first two are the axes of the plane
    Layers layers = Layers::usual();
    std::optional<int> stage;       ///< from 1; the last when absent
    std::optional<int> step;        ///< from 0; the stage's end when absent
    std::optional<double> eps;      ///< an ε shown in place of the stage's own
    std::optional<bool> equalScale; ///< of the two axes; judged from the ranges when absent
    bool follow = false;            ///< the view zooms with ε about the iterate
    bool slice = false;             ///< with more than two variables: the slice through the iterate, not the shadow
    bool overview = false;          ///< the whole run, with the smoothing at an ε that can be seen
    bool hidesVerdict = false;
    Vector probe; ///< a point to judge in place of the limit, with a coordinate for each of one or two variables
};

/// Reads one item of a `show` line. Throws InputError at `place`.
void applySetting(Display& display, const Setting& setting, const Place& place = {});
/// The items of the `show` line that describes `display`.
std::vector<Setting> changedSettings(const Display& display);

} // namespace mpcc
