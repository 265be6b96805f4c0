#include "core/shadow/thumbnail.h"

#include "core/geometry/overview.h"
#include "core/shadow/caster.h"
#include "core/shadow/framing.h"
#include "core/solver/continuation.h"

namespace mpcc {

Thumbnail thumbnailOf(const Source& source, double width, double height, const Stop& stop) {
    const auto model = std::make_shared<const Model>(readProblem(source));
    const Run run = solve(*model, {.stop = stop});
    PlaneState state =
        stateFromDisplay(std::make_shared<const Solution>(std::make_shared<const Source>(source), model, run));
    const Framing framing = framingOf(state);
    showOverview(state, framing);
    for (const Layer layer : {Layer::Lens, Layer::Arrows}) state.layers.set(layer, false);
    state.layers.set(Layer::Contours, !state.showsShadow());
    state.layers.set(Layer::History, !state.showsShadow());
    Picture picture;
    picture.setProjection(nullptr);
    picture.update(state, framing, width, height);
    if (const auto order = picture.shadowOrder()) {
        picture.setProjection(ShadowCaster().cast(*order, ShadowCaster::Detail::Fine, stop));
        picture.update(state, framing, width, height);
    }
    Thumbnail thumbnail{
        picture.main(),
        std::string(run.status == Status::Converged && run.verdict ? run.verdict->label() : nameOf(run.status))};
    for (Contour& contour : thumbnail.pane.backdrop.contours) contour.labelAt.reset();
    return thumbnail;
}

} // namespace mpcc
