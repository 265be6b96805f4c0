#include "app/explorer/jobs/follower_map.h"

#include "core/bilevel/pictures.h"

namespace mpcc {

FollowerMap::FollowerMap(Session& session, std::function<Viewport()> viewport)
    : QObject(&session), session_(session), viewport_(std::move(viewport)),
      worker_(this, "follower map",
              [this](const std::string& what) { emit session_.jobFailed("The search for true replies", what); }) {
    pause_.setSingleShot(true);
    pause_.setInterval(60);
    connect(&pause_, &QTimer::timeout, this, &FollowerMap::start);
    connect(&session, &Session::viewChanged, this, [this] {
        const PlaneState& state = session_.state();
        if (state.solution && (state.followerSets || !state.solution->problem().followers.empty()) &&
            !pause_.isActive())
            pause_.start();
    });
}

void FollowerMap::start() {
    const PlaneState& state = session_.state();
    const Viewport viewport = viewport_();
    const bool isMapped = solution_ == state.solution && axes_ == state.axes && mapped_ == viewport;
    if (!session_.isCurrent() || isMapped || viewport.width <= 1) return;
    solution_ = state.solution;
    axes_ = state.axes;
    mapped_ = viewport;
    worker_.start([this, solution = solution_, axes = axes_, viewport](const Stop& stop, const Worker::Post& post) {
        const auto sets = solution->problem().followers.empty()
                              ? nullptr
                              : std::make_shared<const FollowerSets>(followerSets(*solution, axes, viewport, stop));
        post([this, solution, sets] {
            if (solution == session_.state().solution)
                session_.show([&](PlaneState& shown) { shown.followerSets = sets; });
        });
    });
}

} // namespace mpcc
