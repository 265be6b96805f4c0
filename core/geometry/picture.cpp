#include "core/geometry/picture.h"

#include "core/base/text.h"
#include "core/model/evaluator.h"
#include "core/study/rescued.h"

namespace mpcc {
namespace {

std::optional<Point> ifInside(Point world, const Viewport& viewport) {
    const Point pixel = viewport.toPixel(world);
    return viewport.pixels().contains(pixel) ? std::optional(pixel) : std::nullopt;
}

std::vector<Polyline> inPixels(Polyline line, const Viewport& viewport) {
    for (Point& p : line) p = viewport.toPixel(p);
    return clipToBox(line, viewport.pixels());
}

int equalityCount(const Slice& slice) {
    return static_cast<int>(std::count_if(slice.constraints().begin(), slice.constraints().end(),
                                          [](const auto& c) { return c.isEquality; }));
}

/// The best point found, or one that ties with it, unless better ones are known to exist.
bool isBest(const PlaneState& state, int index) {
    if (!state.solution->problem().hasObjective) return false;
    const Finding& point = (*state.points)[index];
    const double best = state.points->front().objective;
    return std::abs(point.objective - best) <= 1e-9 * std::abs(best) &&
           point.verdict->secondOrder != SecondOrder::NotMinimiser && state.solution->run().status != Status::Unbounded;
}

/// Gradients keep their proportions, with the longest `reach` pixels long. The descent direction has no length of its
/// own.
void scaleArrows(std::vector<Arrow>& arrows, const Viewport& viewport) {
    const double reach = arrowReach(viewport);
    double longest = 0;
    for (Arrow& arrow : arrows) {
        arrow.vector = {arrow.vector.x / viewport.pixel().x, -arrow.vector.y / viewport.pixel().y};
        if (arrow.role != Arrow::Role::Descent) longest = std::max(longest, length(arrow.vector));
    }
    for (Arrow& arrow : arrows)
        arrow.vector = reach / (arrow.role == Arrow::Role::Descent ? length(arrow.vector) : longest) * arrow.vector;
    std::erase_if(arrows, [](const Arrow& arrow) { return !(length(arrow.vector) > 4); });
}

void showSets(Pane& pane, const ProjectedSets& sets) {
    const Viewport& viewport = pane.viewport;
    pane.backdrop.feasible = outlineInPixels(sets.feasible, viewport);
    pane.backdrop.feasibleArea = areaInPixels(sets.feasible, viewport);
    pane.biactive = outlineInPixels(sets.biactive, viewport);
    pane.smoothing = {areaInPixels(sets.smoothed, viewport), outlineInPixels(sets.smoothed, viewport)};
    pane.history.clear();
    for (const Silhouette& earlier : sets.history) pane.history.push_back(outlineInPixels(earlier, viewport));
}

/// Whether a projection may stand in until the one for this state comes.
bool canStandIn(const Projection& projection, const PlaneState& state) {
    const ShadowOrder& order = projection.order;
    return order.axes == state.axes &&
           (order.solution == state.solution ||
            order.solution->problem().variableNames() == state.solution->problem().variableNames());
}

} // namespace

PlaneState stateFromDisplay(const SolutionPointer& solution) {
    const Display& display = solution->problem().display;
    const int last = solution->lastPosition();
    const int position = display.stage ? solution->positionOf(*display.stage - 1, display.step.value_or(last)) : last;
    PlaneState state{
        solution,      usualAxes(solution->problem()), static_cast<double>(position), display.eps, display.layers,
        display.follow};
    state.slice = display.slice;
    state.hideVerdict = display.hidesVerdict;
    if (count(display.probe) == solution->model().variableCount())
        state.probe =
            std::make_shared<const Finding>(examine(solution->model(), display.probe, solution->run().options));
    const auto& verdict = solution->run().verdict;
    for (int pair = verdict ? count(verdict->pairs) - 1 : -1; pair >= 0; --pair)
        if (verdict->pairs[pair].set == IndexSet::Biactive) state.pair = pair;
    return state;
}

Display displayOf(const PlaneState& state, const Framing& framing) {
    const Box& box = framing.box;
    Display display{.ranges = {{state.axes.x, box.low.x, box.high.x}},
                    .layers = state.layers,
                    .eps = state.overview ? std::nullopt : state.eps,
                    .follow = state.follow,
                    .slice = state.slice,
                    .overview = state.overview,
                    .hidesVerdict = state.hideVerdict};
    // A probe is kept when a question is about it. Any other is a passing look.
    if (state.probe && state.probe->z.size() <= 2 &&
        (state.hideVerdict || !state.solution->problem().display.probe.empty()))
        display.probe = state.probe->z;
    if (state.axes.y >= 0) {
        display.ranges.push_back({state.axes.y, box.low.y, box.high.y});
        display.equalScale = framing.equalScale;
    }
    const Moment moment = state.solution->momentAt(std::round(state.position));
    if (moment.position < state.solution->lastPosition()) display.stage = moment.stage + 1;
    if (moment.position < state.solution->endOf(moment.stage)) display.step = moment.step;
    return display;
}

bool sliceShowsLittle(const Solution& solution, Axes axes) {
    const Slice slice(solution.problem(), axes, solution.pointAt(solution.lastPosition()));
    return !slice.isWhole() && solution.model().pairCount() > 0 &&
           (slice.isTooComplex() || equalityCount(slice) >= 2 || slice.pairs().empty());
}

Track trackOf(const Solution& solution, const Polyline& path, double position, const Viewport& viewport) {
    const Polyline done = pathUpTo(path, position);
    Track track{{}, inPixels(path, viewport),         {},
                {}, ifInside(path.front(), viewport), ifInside(done.back(), viewport)};
    const std::vector<Stage>& stages = solution.run().stages;
    const std::vector<char> isRescued = rescuedPositions(solution, count(path));
    for (int from = 0, to = 1; to < count(done); ++to) {
        if (to + 1 < count(done) && isRescued[to + 1] == isRescued[to]) continue;
        std::vector<Polyline>& lines = isRescued[to] != 0 ? track.rescued : track.done;
        for (Polyline& line : inPixels({done.begin() + std::exchange(from, to), done.begin() + to + 1}, viewport))
            lines.push_back(std::move(line));
    }
    const auto add = [&](std::vector<Point>& marks, int at) {
        const auto pixel = ifInside(path[at], viewport);
        if (pixel && (marks.empty() || length(marks.back() - *pixel) > 2)) marks.push_back(*pixel);
    };
    for (int at = 1; at <= position; ++at) add(isRescued[at] != 0 ? track.rescuedIterates : track.iterates, at);
    for (int stage = 0; stage < count(stages) && solution.endOf(stage) <= position; ++stage)
        add(track.stageEnds, solution.endOf(stage));
    return track;
}

void Picture::setProjection(std::shared_ptr<const Projection> projection) {
    takesProjections_ = true;
    given_ = std::move(projection);
}

bool Picture::update(const PlaneState& state, const Framing& framing, double width, double height) {
    const Moment moment = state.solution->momentAt(state.position);
    const bool sliceChanged = updateSlice(state, moment);
    shown_ = onAxes_ && given_ && canStandIn(*given_, state) ? given_ : nullptr;
    if (onAxes_) corner_ = shown_ ? shown_->corner : std::nullopt;
    Viewport viewport = framing.viewport(width, height);
    if (state.follow)
        viewport = Viewport::equalScale(boxFollowing(corner_, pathUpTo(path_, state.position).back(), state.shownEps()),
                                        width, height);
    // Levels stay put while the view is only nudged, so that contours do not flicker.
    if (sliceChanged || !viewport.resembles(levelsView_) || viewport.width != levelsView_.width ||
        viewport.height != levelsView_.height) {
        levels_ = contourLevels(*slice_, viewport);
        levelsView_ = viewport;
    }
    bool changed = updatePane(main_, state, viewport, state.layers.has(Layer::Contours) ? levels_ : Vector());
    changed = updateShadow(state, changed);
    updateProfile(state);
    updateLens(state);
    updateMarks(state);
    updateHighlight(state);
    updateCaption(state, moment);
    return changed;
}

bool Picture::updateSlice(const PlaneState& state, const Moment& moment) {
    const Solution& solution = *state.solution;
    const bool isShadow = takesProjections_ && state.showsShadow();
    const bool sameKind = isShadow == onAxes_.has_value();
    const bool sameSource = solution_ == state.solution && slice_->axes() == state.axes && sameKind;
    if (sameSource && (slice_->isWhole() || isShadow || base_ == moment.z)) return false;
    if (!sameSource) path_ = projectedPath(solution, state.axes);
    solution_ = state.solution;
    base_ = moment.z;
    onAxes_ = isShadow ? std::optional(partOnAxes(solution.model(), state.axes)) : std::nullopt;
    auto slice = std::make_shared<const Slice>(onAxes_ ? *onAxes_ : solution.problem(), state.axes, base_);
    const bool changed = !slice_ || !sameKind || !slice_->isSameAs(*slice);
    if (changed) slice_ = std::move(slice);
    corner_ = state.axes.y < 0
                  ? std::nullopt
                  : nearestCorner(*slice_, solution.run().status == Status::Unbounded ? path_.front() : path_.back());
    return changed;
}

bool Picture::updatePane(CachedPane& cached, const PlaneState& state, const Viewport& viewport, const Vector& levels) {
    Pane& pane = cached.pane;
    const Run& run = state.solution->run();
    const bool changed =
        !cached.scene || &cached.scene->slice() != slice_.get() || pane.viewport != viewport || cached.levels != levels;
    if (changed) {
        pane.viewport = viewport;
        cached.levels = levels;
        pane.backdrop = cached.scene.emplace(slice_, viewport).backdrop(levels);
    }
    Scene& scene = *cached.scene;
    const double eps = state.shownEps();
    if (changed || cached.method != run.options.method || cached.eps != eps)
        pane.smoothing = scene.smoothing(*run.options.method, eps);
    cached.method = run.options.method;
    cached.eps = eps;

    pane.history.clear();
    pane.biactive = {};
    if (state.layers.has(Layer::History) && !onAxes_)
        for (const double earlier :
             state.overview ? multiplesOfEps(eps) : earlierEps(run, eps, corner_ ? corner_->unit : 1, viewport))
            pane.history.push_back(scene.bulge(*run.options.method, earlier));
    updateTrack(pane, state);
    return changed;
}

void Picture::updateTrack(Pane& pane, const PlaneState& state) const {
    const Run& run = state.solution->run();
    pane.track = trackOf(*state.solution, path_, state.position, pane.viewport);
    if (run.status == Status::Converged)
        pane.track.limit = ifInside(project(state.axes, run.limit, run.objective), pane.viewport);
}

/// Returns whether the backdrop changed.
bool Picture::updateShadow(const PlaneState& state, bool paneChanged) {
    Pane& pane = main_.pane;
    order_.reset();
    const auto before = std::exchange(inBackdrop_, shown_);
    if (!onAxes_) return paneChanged;
    order_ = {state.solution, state.axes, pane.viewport, state.shownEps(), state.layers, state.overview};
    showSets(pane, shown_ ? shown_->sets : ProjectedSets());
    if (!dependsOnlyOn(state.solution->model(), Model::f, state.axes))
        pane.backdrop.contours = shown_ && state.layers.has(Layer::Contours)
                                     ? contoursInPixels(shown_->contours, pane.viewport)
                                     : std::vector<Contour>();
    if (!before || !shown_) return paneChanged || before != shown_;
    return paneChanged || before->shadow != shown_->shadow || (before != shown_ && !shown_->contours.empty());
}

void Picture::updateProfile(const PlaneState& state) {
    const Viewport& view = main_.pane.viewport;
    profile_.reset();
    if (!shown_ || !state.layers.has(Layer::Contours) || view.width < 420 || view.height < 300) return;
    const Profile& profile = shown_->profile;
    profile_ = profilePane(profile, std::round(std::min(0.27 * view.width, 280.0)),
                           std::round(std::min(0.19 * view.height, 150.0)));
    if (!profile_) return;
    const Solution& solution = *state.solution;
    const int variable = profile.along == Profile::Along::X ? state.axes.x : state.axes.y;
    profile_->along = profile.along == Profile::Along::Length ? "length" : solution.problem().variables[variable].name;
    Evaluator at(solution.model());
    const auto markOf = [&](const Vector& z) {
        at.moveTo(z);
        const double height = solution.problem().userObjective(at.value(Model::f));
        return ifInside({profile.howFar(project(state.axes, z, 0)), height}, profile_->viewport);
    };
    if (state.layers.has(Layer::Path)) profile_->iterate = markOf(solution.momentAt(state.position).z);
    if (state.probe) profile_->probe = markOf(state.probe->z);
}

void Picture::updateLens(const PlaneState& state) {
    const Viewport& view = main_.pane.viewport;
    lensCorner_.reset();
    const auto lens = corner_ ? lensAt(*corner_, state.shownEps(), view, state.layers) : std::nullopt;
    if (!lens || (onAxes_ && !shown_->lens)) return;
    if (onAxes_) {
        lens_ = {{*shown_->lens}};
        showSets(lens_.pane, shown_->inLens);
        updateTrack(lens_.pane, state);
    } else {
        updatePane(lens_, state, *lens, {});
    }
    if (!lens_.pane.backdrop.feasible.isEmpty() || !lens_.pane.smoothing.boundary.isEmpty())
        lensCorner_ = view.toPixel(corner_->at);
}

void Picture::updateMarks(const PlaneState& state) {
    const Viewport& viewport = main_.pane.viewport;
    const auto markOf = [&](const Finding& finding) -> std::optional<ClassMark> {
        const auto at = ifInside(project(state.axes, finding.z, finding.objective), viewport);
        if (!at) return std::nullopt;
        if (state.isFollowers)
            return ClassMark{*at, finding.verdict && finding.verdict->strongest() ? "KKT" : "not KKT"};
        if (!state.hideVerdict && finding.verdict && !state.solution->problem().hasObjective)
            return ClassMark{*at, "feasible"};
        return ClassMark{*at, state.hideVerdict ? "?"
                              : finding.verdict ? std::string(finding.verdict->label())
                                                : "infeasible"};
    };
    finding_.reset();
    arrows_.clear();
    if (state.probe || state.solution->run().status == Status::Converged) {
        const Finding finding = state.finding();
        finding_ = markOf(finding);
        if (finding_ && state.isFollowers) finding_->label = "current";
        const bool hasArrived = state.probe || state.position >= state.solution->lastPosition();
        if (finding_ && hasArrived && state.layers.has(Layer::Arrows) && !state.hideVerdict)
            arrows_ = arrowsAt(state.solution->model(), state.axes, finding);
        // Projected gradients are not normal to a shadow, so they would mislead.
        if (onAxes_) std::erase_if(arrows_, [](const Arrow& arrow) { return arrow.role != Arrow::Role::Descent; });
        scaleArrows(arrows_, viewport);
    }
    points_.clear();
    for (int k = 0; state.points && state.layers.has(Layer::Points) && k < std::min(count(*state.points), 200); ++k)
        if (const auto mark = markOf((*state.points)[k]))
            points_.push_back({mark->at, mark->label, !state.hideVerdict && isBest(state, k)});
}

void Picture::updateHighlight(const PlaneState& state) {
    highlight_ = {};
    if (state.highlightedLine == 0) return;
    const Problem& problem = onAxes_ ? *onAxes_ : state.solution->problem();
    for (const NamedCurve& curve : main_.pane.backdrop.constraints)
        if (problem.originOf(curve.function).place.line == state.highlightedLine) highlight_.append(curve.shape);
    for (const Slice::Pair& pair : slice_->pairs())
        if (problem.pairs[pair.index].origin.place.line == state.highlightedLine)
            highlight_.append(main_.scene->pairCurves(pair.index));
}

void Picture::updateCaption(const PlaneState& state, const Moment& moment) {
    const Problem& problem = state.solution->problem();
    caption_.clear();
    if (onAxes_) {
        caption_ = "Shadow: where some values of the other variables are feasible. " +
                   (shown_ ? shown_->caveat : "Searching…");
        return;
    }
    if (!slice_->isWhole()) {
        std::vector<std::string> held;
        for (int j = 0; j < problem.userVariableCount() && count(held) < 3; ++j)
            if (j != state.axes.x && j != state.axes.y)
                held.push_back(count(held) == 2 ? "…"
                                                : problem.variables[j].name + " = " + formatNumber(moment.z[j], 4));
        caption_ = "Slice through the iterate (" + join(held, ", ") + "); the path is projected.";
        if (takesProjections_ && !state.slice) caption_ = "The problem is too large for a shadow. " + caption_;
    }
    const Backdrop& backdrop = main_.pane.backdrop;
    if (slice_->isTooComplex())
        caption_ += " Too many curves to draw: see the pair views.";
    else if (!slice_->isWhole() && equalityCount(*slice_) > 0 && backdrop.feasible.curves.empty())
        caption_ += backdrop.feasible.isEmpty() ? " The equalities make F empty here: see the pair views."
                                                : " The equalities leave only a point of F here: see the pair views.";
}

} // namespace mpcc
