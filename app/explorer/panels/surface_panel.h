// The Surface view, under the choice of what it shows.
#pragma once

#include "app/explorer/panels/panel.h"

class QComboBox;

namespace mpcc {

class SurfaceView;

class SurfacePanel : public Panel {
public:
    explicit SurfacePanel(Session& session);

private:
    void showResults() override;
    void showView() override;
    void chooseDetail(int index);

    SurfaceView* view_;
    QComboBox* subject_;
    QComboBox* detail_; // the pair, or the variable that goes up
    QStringList details_;
};

} // namespace mpcc
