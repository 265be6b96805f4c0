#include "core/shadow/framing.h"

namespace mpcc {
namespace {

constexpr double surveyEffort = 3e7;

/// Searches `sizes` times the size of the box around it, and extends it to what was found.
Coverage survey(const Model& model, Axes axes, double sizes, const std::vector<Vector>& starts, Box& box) {
    const double reach = sizes * std::max(box.size().x, box.size().y);
    const Viewport wide{box.grown({reach, reach}), 100, 100};
    const Box inner = wide.world.grown(-0.5 * wide.pixel());
    const auto isBounded = [&](const std::vector<ShadowVertex>& edge) {
        return std::all_of(edge.begin(), edge.end(), [&](const ShadowVertex& one) { return inner.contains(one.at); });
    };
    const Shadow shadow = shadowOfFeasibleSet({model, axes, wide, starts, {}, surveyEffort});
    for (const ShadowPiece& piece : shadow.pieces) {
        const bool isWhole = isBounded(piece.vertices) && isBounded(piece.upper);
        // Of an unbounded piece, only the corners count.
        for (const std::vector<ShadowVertex>* edge : {&piece.vertices, &piece.upper})
            for (const ShadowVertex& vertex : *edge) {
                const bool isEnd = &vertex == &edge->front() || &vertex == &edge->back();
                if (isWhole || ((isEnd || shadow.coverage == Coverage::Exact) && inner.contains(vertex.at)))
                    box = box.with(vertex.at);
            }
    }
    return shadow.coverage;
}

} // namespace

std::vector<Vector> shadowStarts(const Solution& solution) {
    std::vector<Vector> starts{solution.pointAt(solution.lastPosition())};
    if (solution.run().status == Status::Unbounded) starts.clear();
    if (solution.run().status == Status::Converged) starts = {solution.run().limit};
    if (solution.run().stages.size() > 1) starts.push_back(solution.pointAt(solution.endOf(0)));
    return starts;
}

Box boxAroundShadow(const Model& model, Axes axes, const Box& near, const std::vector<Vector>& starts) {
    Box box = near.grown(-1.0 / 6 * near.size()); // without the margin that it has already
    // From afar, curved pieces are smaller than a pixel, so they get a closer look.
    if (survey(model, axes, 100, starts, box) != Coverage::Exact) survey(model, axes, 3, starts, box);
    return box.grown(0.16 * box.size());
}

Framing framingOf(const PlaneState& state, bool wholeRun) {
    const Solution& solution = *state.solution;
    const Framing ofRun = framingFor(solution, state.axes, wholeRun);
    const Display& display = solution.problem().display;
    const auto isGiven = [&](int variable) {
        return std::any_of(display.ranges.begin(), display.ranges.end(),
                           [&](const AxisRange& range) { return range.variable == variable; });
    };
    if (!state.showsShadow() || (isGiven(state.axes.x) && isGiven(state.axes.y))) return ofRun;
    const Box around = boxAroundShadow(solution.model(), state.axes, ofRun.box, shadowStarts(solution));
    const Box& across = isGiven(state.axes.x) ? ofRun.box : around;
    const Box& up = isGiven(state.axes.y) ? ofRun.box : around;
    const Box box{{across.low.x, up.low.y}, {across.high.x, up.high.y}};
    const double elongation = std::max(box.size().x / box.size().y, box.size().y / box.size().x);
    return {box, display.equalScale.value_or(elongation <= 2)};
}

} // namespace mpcc
