#include "core/geometry/pair_plane.h"

#include "core/language/mpcc_reader.h"
#include "core/smoothing/chen_wan.h"
#include "core/stationarity/admissible.h"

namespace mpcc {

namespace {

/// Large enough for the ends of the pair's stages; when the view follows ε, for the bulge of a biactive pair.
double sideFor(const PlaneState& state, int pair) {
    const Run& run = state.solution->run();
    if (state.follow && run.verdict && run.verdict->pairs[pair].set == IndexSet::Biactive) return 2 * state.shownEps();
    double largest = 1.2 * run.options.eps0;
    for (const Stage& stage : run.stages)
        if (stage.status != StageStatus::Unbounded)
            largest = std::fmax(largest, std::fmax(stage.pairs[pair].G, stage.pairs[pair].H));
    const Point start = state.solution->pairPath(pair).front();
    if (const double size = std::max(start.x, start.y); size < 3 * largest) largest = std::max(largest, size);
    return std::exp2(std::ceil(std::log2(1.1 * std::min(largest, 1e100))));
}

} // namespace

const Pane& PairPictures::of(const PlaneState& state, int pair, double pixels) {
    static const auto slice = std::make_shared<const Slice>(readMpcc("minimize 0; G perp H"), Axes(), Vector(2));
    const Method* method = state.solution->run().options.method;
    if (method != method_ || state.shownEps() != eps_ || pixels != pixels_ || panes_.size() > 100) panes_.clear();
    method_ = method;
    eps_ = state.shownEps();
    pixels_ = pixels;
    const double side = sideFor(state, pair);
    const auto [entry, isNew] = panes_.try_emplace(side);
    Pane& pane = entry->second;
    if (isNew) {
        pane.viewport = {{{-0.25 * side, -0.25 * side}, {side, side}}, pixels, pixels};
        Scene scene(slice, pane.viewport);
        pane.backdrop = scene.backdrop({});
        pane.smoothing = scene.smoothing(*method, eps_);
    }
    pane.track = trackOf(*state.solution, state.solution->pairPath(pair), state.position, pane.viewport);
    return pane;
}

MultiplierPlane multiplierPlane(const PlaneState& state) {
    if (!state.solution || state.solution->model().pairCount() == 0) return {};
    const Solution& solution = *state.solution;
    if (!solution.problem().hasObjective)
        return {.caption = "There is no objective, so there are no multipliers to show."};
    const Finding finding = state.finding();
    const Multipliers* multipliers = finding.verdict ? finding.verdict->multipliers() : nullptr;
    MultiplierPlane plane{.isBiactive =
                              finding.verdict && finding.verdict->pairs[state.pair].set == IndexSet::Biactive};
    if (finding.verdict) plane.set = finding.verdict->pairs[state.pair].set;
    if (multipliers != nullptr) plane.witness = Point{multipliers->u[state.pair], multipliers->v[state.pair]};

    const auto sizeOf = [](Point p) { return std::fmax(std::abs(p.x), std::abs(p.y)); };
    const double atLimit = sizeOf(plane.witness.value_or(Point()));
    double alongRun = 0;
    for (const Point p : solution.multiplierTrail(state.pair, state.probe ? -1 : solution.lastPosition()))
        alongRun = std::fmax(alongRun, sizeOf(p));
    const double largest = atLimit > 1e-6 * alongRun ? std::clamp(alongRun, atLimit, 4 * atLimit) : alongRun;
    if (largest > 1e-100 && largest < 1e100) plane.reach = roundToResolution(1.7 * largest, 0.4 * largest);

    if (!finding.verdict || !plane.witness) {
        plane.caption = !finding.verdict                     ? "There is no limit to have multipliers."
                        : finding.verdict->label() == "none" ? "No multipliers exist at this point."
                                                             : "Whether multipliers exist is undecided.";
        return plane;
    }
    if (finding.verdict->licq != true)
        plane.admissible =
            admissibleMultipliers(solution.model(), finding.z, state.pair, plane.reach, finding.verdict->tolerance);
    plane.caption = "(u, v) = (" + formatNumber(plane.witness->x, 3) + ", " + formatNumber(plane.witness->y, 3) + ")" +
                    (plane.admissible.size() > 1 ? ", one of a whole set that is valid." : ".");
    if (!plane.isBiactive) plane.caption += " Not biactive, so any sign will do.";
    if (const int pairs = solution.model().pairCount(); pairs > 1)
        plane.caption +=
            " A projection onto 1 of " + std::to_string(pairs) + " pairs: a class must hold on all at once.";
    return plane;
}

SmoothingCurves smoothingCurves(double eps, double reach) {
    constexpr int half = 120;
    SmoothingCurves curves;
    for (int k = -half; k <= half; ++k) {
        const double t = reach * std::pow(static_cast<double>(k) / half, 3); // dense near 0, where ε acts
        const PairValue phi = chenwan::phi(t, 0, eps);
        curves.t.push_back(t);
        curves.magnitude.push_back(std::abs(t));
        curves.psi.push_back(chenwan::psi(t, eps));
        curves.eta.push_back(phi.dG);
        curves.zeta.push_back(phi.dH);
    }
    return curves;
}

} // namespace mpcc
