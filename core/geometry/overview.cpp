#include "core/geometry/overview.h"

namespace mpcc {
namespace {

/// The share of the picture's side over which G and H grow by ε. The bulge is a third as deep.
constexpr double bulgeShare = 0.16;

/// The length in the plane over which G and H grow by 1 at the corner nearest the middle, if the picture has one.
std::optional<double> unitOf(const PlaneState& state, const Box& box) {
    const Solution& solution = *state.solution;
    if (state.axes.y < 0 || solution.problem().userVariableCount() > 2) return std::nullopt;
    const Slice slice(solution.problem(), state.axes, solution.pointAt(solution.lastPosition()));
    const auto corner = nearestCorner(slice, box.centre());
    return corner && box.contains(corner->at) ? std::optional(corner->unit) : std::nullopt;
}

} // namespace

bool opensAsOverview(const Display& display) {
    return display.overview || changedSettings(display).empty();
}

void showOverview(PlaneState& state, const Framing& framing) {
    const Solution& solution = *state.solution;
    state.goTo(solution.lastPosition());
    if (solution.model().pairCount() == 0) return;
    const Point size = framing.box.size();
    const double side = state.axes.y < 0 ? size.x : std::min(size.x, size.y);
    const double first = solution.run().options.eps0;
    const auto unit = unitOf(state, framing.box);
    // Without a corner to measure, nothing says that an ε above the run's own would help.
    const double wanted = unit ? bulgeShare * side / *unit : std::min(bulgeShare * side, first);
    const double eps = first * std::exp2(std::round(std::log2(wanted / first)));
    state.eps = std::isnormal(eps) ? eps : first;
    state.overview = true;
    state.follow = false;
}

} // namespace mpcc
