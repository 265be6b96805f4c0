#include "app/explorer/jobs/shadow_job.h"

#include "widgets/plots/plane_view.h"

namespace mpcc {

ShadowJob::ShadowJob(PlaneView& view, Session& session)
    : QObject(&view), view_(view), worker_(this, "shadow", [this, &session](const std::string& what) {
          awaitsCoarse_ = false;
          view_.setProjection(std::make_shared<const Projection>(
              Projection{.order = *started_, .caveat = "The search for it failed.", .isFinal = true}));
          emit session.jobFailed("The shadow", what);
      }) {
    connect(&view, &PlaneView::shadowWanted, this, &ShadowJob::update);
}

void ShadowJob::update() {
    const std::optional<ShadowOrder>& order = view_.picture().shadowOrder();
    // A coarse pass is left to finish, or a drag would cancel every one and show none.
    if (order == started_ || (order && awaitsCoarse_)) return;
    started_ = order;
    awaitsCoarse_ = order.has_value();
    if (!order) return worker_.discard();
    worker_.start([this, order = *order](const Stop& stop, const Worker::Post& post) {
        for (const auto detail : {ShadowCaster::Detail::Coarse, ShadowCaster::Detail::Fine}) {
            const auto projection = caster_.cast(order, detail, stop);
            if (!projection) return;
            post([this, projection] {
                awaitsCoarse_ = false;
                view_.setProjection(projection);
                update();
            });
        }
    });
}

} // namespace mpcc
