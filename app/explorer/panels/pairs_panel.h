// Every pair in its own (G, H) plane, beside the smoothing of |t| that they all use.
#pragma once

#include "app/explorer/panels/panel.h"

class QLabel;
class QScrollArea;

namespace mpcc {

class ChartView;
class PairGrid;

class PairsPanel : public Panel {
public:
    explicit PairsPanel(Session& session);

private:
    void showView() override;
    bool eventFilter(QObject* watched, QEvent* event) override;

    QLabel* caption_;
    QScrollArea* scroller_;
    PairGrid* grid_;
    ChartView* psi_;
    ChartView* weights_;
};

} // namespace mpcc
