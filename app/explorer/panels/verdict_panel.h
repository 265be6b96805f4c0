// The verdict card, over the chosen pair's (u, v) and (G, H) planes.
#pragma once

#include "app/explorer/panels/panel.h"

class QComboBox;
class QTabWidget;

namespace mpcc {

class MultiplierView;
class PairGrid;
class Prover;
class QuizCard;
class VerdictCard;

class VerdictPanel : public Panel {
public:
    VerdictPanel(Session& session, Prover& prover);
    void showPairPlane(bool shown);
    QuizCard& quiz() const { return *quiz_; }

private:
    void showResults() override;
    void showView() override;
    void showCard();

    const Prover& prover_;
    QuizCard* quiz_;
    VerdictCard* card_;
    QTabWidget* tabs_;
    QComboBox* pairs_;
    MultiplierView* multipliers_;
    PairGrid* pair_;
    QStringList pairNames_;
};

} // namespace mpcc
