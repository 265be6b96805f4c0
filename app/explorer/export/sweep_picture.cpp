#include "app/explorer/export/sweep_picture.h"

#include "app/explorer/jobs/sweeping.h"
#include "app/explorer/threads/solving.h"
#include "widgets/plots/sweep_line_view.h"
#include "widgets/plots/sweep_map_view.h"

namespace mpcc {

std::unique_ptr<SweepView> sweepPicture(const PlaneState& state, const Arguments& arguments) {
    const sweep::Family family =
        familyForWindow(state.solution->source(), arguments.overrides, arguments.sweep, commandLineProgram());
    if (family.axes().size() == 1) {
        auto view = std::make_unique<SweepLineView>();
        view->setState(state);
        view->setLine(std::make_shared<const sweep::Line>(sweep::followLimit({family})));
        return view;
    }
    auto view = std::make_unique<SweepMapView>();
    view->setState(state);
    view->setMap(std::make_shared<const sweep::ClassMap>(
        sweep::mapClasses({.family = family, .spareSeconds = arguments.everyCell ? infinity : 0})));
    return view;
}

} // namespace mpcc
