#include "app/explorer/jobs/searches.h"

#include "core/bilevel/pictures.h"
#include "core/solver/stage_solver.h"
#include "core/study/points.h"
#include "widgets/style/strings.h"

namespace mpcc {

Searches::Searches(Session& session)
    : QObject(&session), session_(session),
      points_(this, "points",
              [this](const std::string& what) {
                  refusal_ = what;
                  session_.show(
                      [](PlaneState& state) { state.points = std::make_shared<const std::vector<Finding>>(); });
                  emit refused("The search for points failed: " + qt(what));
              }),
      basins_(this, "basins", [this](const std::string& what) {
          mapFailed_ = true;
          emit basinProgress(1);
          emit refused("The basin map failed: " + qt(what));
      }) {
    connect(&session, &Session::changed, this, &Searches::update);
    connect(&session, &Session::viewChanged, this, &Searches::update);
}

void Searches::setViewport(const Viewport& viewport) {
    if (std::exchange(viewport_, viewport) != viewport) update();
}

void Searches::update() {
    const PlaneState& state = session_.state();
    const bool wantsPoints = session_.isCurrent() && state.layers.has(Layer::Points);
    const bool wantsBasins = session_.isCurrent() && state.layers.has(Layer::Basins) && viewport_.width > 1;
    if (!wantsPoints && points_.isBusy()) {
        points_.discard();
        hasPoints_ = false;
    }
    if (!wantsBasins && basins_.isBusy()) {
        basins_.discard();
        mapped_.reset();
        emit basinProgress(1);
    }
    if (!state.solution || (!wantsPoints && !wantsBasins && !state.points && !state.basins)) return;

    const bool mayHaveChanged = std::exchange(solution_, state.solution) != state.solution || axes_ != state.axes;
    axes_ = state.axes;
    if (const std::string landscape = mayHaveChanged ? session_.landscape() : landscape_;
        std::exchange(landscape_, landscape) != landscape) {
        points_.discard();
        basins_.discard();
        hasPoints_ = false;
        mapped_.reset();
        emit basinProgress(1);
        session_.show([](PlaneState& stale) { // which comes back here
            stale.points.reset();
            stale.basins.reset();
        });
        return;
    }
    if (wantsPoints && (!hasPoints_ || (!state.points && !points_.isBusy()))) findPoints();
    if (wantsBasins && (mapped_ != viewport_ || (!state.basins && !basins_.isBusy() && !mapFailed_))) mapBasins();
}

void Searches::findPoints() {
    hasPoints_ = true;
    refusal_.clear();
    list_.reset();
    points_.start([this, solution = solution_](const Stop& stop, const Worker::Post& post) {
        post([this, found = std::make_shared<const PointList>(
                        listStationaryPoints(solution->model(), solution->run().options, stop))] {
            list_ = found;
            session_.show([&](PlaneState& state) { state.points = {found, &found->points}; });
        });
    });
}

void Searches::mapBasins() {
    mapped_ = viewport_;
    mapFailed_ = isLarge(solution_->model());
    if (mapFailed_) {
        emit refused("No basin map: it takes thousands of runs, and this problem is too large for that.");
        return;
    }
    basins_.start([this, solution = solution_, axes = axes_, viewport = viewport_,
                   earlier = session_.state().basins](const Stop& stop, const Worker::Post& post) {
        const auto onProgress = [&](double done) { post([this, done] { emit basinProgress(done); }); };
        const auto onMap = [&](const BasinMap& map) {
            post([this, shared = std::make_shared<const BasinMap>(map)] {
                session_.show([&](PlaneState& state) { state.basins = shared; });
            });
        };
        mpcc::mapBasins({solution->model(), solution->run().options, axes, viewport, stop, onMap, onProgress,
                         earlier ? earlier->basins : std::vector<Basin>()});
        onProgress(1);
    });
}

void searchNow(PlaneState& state, const Viewport& viewport) {
    const Solution& solution = *state.solution;
    if (!solution.problem().followers.empty())
        state.followerSets = std::make_shared<const FollowerSets>(followerSets(solution, state.axes, viewport, {}));
    if (state.layers.has(Layer::Points))
        state.points = std::make_shared<const std::vector<Finding>>(
            findStationaryPoints(solution.model(), solution.run().options));
    if (state.layers.has(Layer::Basins) && !isLarge(solution.model()))
        mapBasins({solution.model(), solution.run().options, state.axes, viewport, {}, [&](const BasinMap& map) {
                       state.basins = std::make_shared<const BasinMap>(map);
                   }});
}

} // namespace mpcc
