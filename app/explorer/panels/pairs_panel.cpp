#include "app/explorer/panels/pairs_panel.h"

#include "widgets/plots/chart_view.h"
#include "widgets/plots/pair_grid.h"
#include "widgets/style/strings.h"

#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QScrollArea>

namespace mpcc {

PairsPanel::PairsPanel(Session& session)
    : Panel(session), caption_(new QLabel), scroller_(new QScrollArea), grid_(new PairGrid(false)),
      psi_(new ChartView("The smoothing of |t|")), weights_(new ChartView("The weights η and ζ")) {
    caption_->setWordWrap(true);
    caption_->setMargin(3);
    scroller_->setWidget(grid_);
    scroller_->setWidgetResizable(true);
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller_->viewport()->installEventFilter(this);
    psi_->setToolTip("ψε(t) = (2t/π) atan(t/ε) smooths |t|, and min(G, H) = (G + H − |G − H|)/2");
    weights_->setToolTip("∇Φε = η ∇G + ζ ∇H, with η + ζ = 1. The dashed line marks the chosen pair's G − H.");
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addWidget(caption_, 0, 0, 1, 2);
    layout->addWidget(scroller_, 1, 0, 2, 1);
    layout->addWidget(psi_, 1, 1);
    layout->addWidget(weights_, 2, 1);
    layout->setColumnStretch(0, 5);
    layout->setColumnStretch(1, 2);
    for (const int row : {1, 2}) layout->setRowStretch(row, 1);
    connect(grid_, &PairGrid::pairChosen, this,
            [this](int pair) { this->session().show([pair](PlaneState& state) { state.pair = pair; }); });
}

bool PairsPanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) grid_->setRoom(scroller_->viewport()->size());
    return false;
}

void PairsPanel::showView() {
    grid_->setState(state());
    if (!state().solution) return;
    const Solution& solution = *state().solution;
    caption_->setVisible(solution.problem().userVariableCount() > 2);
    caption_->setText(solution.model().equalityCount() > 0
                          ? "Equalities leave little or nothing of F in a plane of two variables, so each pair is "
                            "shown in its own (G, H) plane."
                          : "Each pair in its own (G, H) plane, biactive ones first.");
    const double eps = state().shownEps();
    const double reach = state().follow ? 4 * eps : 3 * std::max(eps, solution.run().options.eps0);
    const SmoothingCurves curves = smoothingCurves(eps, reach);
    std::optional<double> marker;
    if (solution.model().pairCount() > 0) {
        const Point now = pathUpTo(solution.pairPath(state().pair), state().position).back();
        if (std::abs(now.x - now.y) <= reach) marker = now.x - now.y;
    }
    psi_->showChart({"t = G − H",
                     curves.t,
                     {{"|t|", curves.magnitude, theme().ink()}, {"ψε", curves.psi, theme().phi(), Qt::DashLine}},
                     false,
                     false,
                     marker});
    weights_->showChart({"t = G − H",
                         curves.t,
                         {{"η", curves.eta, theme().region()}, {"ζ", curves.zeta, theme().constraint(), Qt::DashLine}},
                         false,
                         false,
                         marker,
                         Qt::AlignLeft | Qt::AlignVCenter});
}

} // namespace mpcc
