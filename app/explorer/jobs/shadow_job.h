// Casts the shadows that one plane asks for, off the GUI thread: coarse first, then fine.
#pragma once

#include "app/explorer/document/session.h"
#include "core/shadow/caster.h"

namespace mpcc {

class PlaneView;

class ShadowJob : public QObject {
public:
    /// It belongs to the view.
    ShadowJob(PlaneView& view, Session& session);

private:
    void update();

    PlaneView& view_;
    std::optional<ShadowOrder> started_;
    bool awaitsCoarse_ = false;
    ShadowCaster caster_; // the worker's alone
    Worker worker_;
};

} // namespace mpcc
