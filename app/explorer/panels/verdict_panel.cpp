#include "app/explorer/panels/verdict_panel.h"

#include "app/explorer/jobs/prover.h"
#include "core/base/text.h"
#include "core/report/explain.h"
#include "widgets/cards/quiz_card.h"
#include "widgets/cards/verdict_card.h"
#include "widgets/plots/multiplier_view.h"
#include "widgets/plots/pair_grid.h"
#include "widgets/style/strings.h"

#include <QComboBox>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

namespace mpcc {

VerdictPanel::VerdictPanel(Session& session, Prover& prover)
    : Panel(session), prover_(prover), quiz_(new QuizCard), card_(new VerdictCard), tabs_(new QTabWidget),
      pairs_(new QComboBox), multipliers_(new MultiplierView), pair_(new PairGrid(true)) {
    pairs_->setAccessibleName("Pair");
    pairs_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    pairs_->setMinimumContentsLength(8);
    tabs_->setDocumentMode(true);
    tabs_->addTab(multipliers_, "(u, v)");
    tabs_->addTab(pair_, "(G, H)");
    tabs_->setTabToolTip(0, "The chosen pair's multipliers");
    tabs_->setTabToolTip(1, "The chosen pair in its own plane");
    tabs_->setCornerWidget(pairs_);
    auto* splitter = new QSplitter(Qt::Vertical);
    card_->addBelowHeadline(quiz_);
    splitter->addWidget(card_);
    splitter->addWidget(tabs_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({400, 255});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(splitter);

    connect(card_, &VerdictCard::escapeRequested, this, [this] { this->session().setOption({"escape", "true"}); });
    connect(card_, &VerdictCard::probeDismissed, &session, &Session::dismissProbe);
    connect(card_, &VerdictCard::betterPointRequested, &prover, &Prover::goThere);
    connect(&prover, &Prover::changed, this, &VerdictPanel::showCard);
    connect(pairs_, &QComboBox::activated, this,
            [this](int pair) { this->session().show([pair](PlaneState& state) { state.pair = pair; }); });
}

void VerdictPanel::showPairPlane(bool shown) {
    tabs_->setCurrentIndex(shown ? 1 : 0);
}

void VerdictPanel::showCard() {
    const SolutionPointer& solution = state().solution;
    card_->setTheme(theme());
    if (session().hasFailed())
        card_->showMessage("No verdict", "The solve failed.");
    else if (session().error())
        card_->showMessage("No verdict",
                           solution ? "The text has an error. The pictures are of the last text that could be read."
                                    : "The text has an error.");
    else if (!session().isCurrent())
        card_->showMessage("Solving…",
                           solution && !solution->isFinished()
                               ? qt(counted(count(solution->run().stages), "stage") + " so far. Esc cancels.")
                               : "");
    else if (state().hideVerdict)
        card_->showMessage("Your prediction?", "The verdict is hidden until you reveal it.");
    else
        card_->showVerdict(*solution, state().probe.get(), prover_.proof(), prover_.betterPoint() != nullptr);
}

void VerdictPanel::showResults() {
    showCard();
    QStringList names;
    for (int pair = 0; state().solution && pair < state().solution->model().pairCount(); ++pair)
        names << "pair " + qt(pairName(state().solution->problem(), pair));
    pairs_->setVisible(names.size() > 1);
    if (std::exchange(pairNames_, names) == names) return;
    pairs_->clear();
    pairs_->addItems(names);
}

void VerdictPanel::showView() {
    pairs_->setCurrentIndex(state().pair);
    multipliers_->setState(state());
    pair_->setState(state());
}

} // namespace mpcc
