// A follower's own problem at the leader's decision, which follows the timeline or the probe until it is dragged.
#pragma once

#include "app/explorer/panels/panel.h"

class QComboBox;
class QLabel;

namespace mpcc {

class ParameterSliders;
class PlaneView;

class FollowerPanel : public Panel {
public:
    explicit FollowerPanel(Session& session);

private:
    void showView() override;
    void redraw();
    std::vector<AxisRange> viewRanges() const;

    PlaneView* view_;
    QComboBox* followers_;
    QLabel* caption_;
    ParameterSliders* sliders_;
    SolutionPointer solution_;
    Vector followed_; // the point of the timeline or the probe
    Vector z_;        // the same, with what was dragged
    bool isStale_ = false;
    Worker worker_;
};

} // namespace mpcc
