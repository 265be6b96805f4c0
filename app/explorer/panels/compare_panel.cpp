#include "app/explorer/panels/compare_panel.h"

#include "app/explorer/jobs/shadow_job.h"
#include "app/explorer/threads/solving.h"
#include "core/report/tables.h"
#include "widgets/cards/table_view.h"
#include "widgets/controls/settings_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QSplitter>

namespace mpcc {

ComparePanel::ComparePanel(Session& session)
    : Panel(session), size_(new QComboBox), grid_(new QGridLayout), table_(new TableView("Methods")),
      worker_(this, "comparer", [this](const std::string& what) {
          failed_ = true;
          showView();
          emit this->session().jobFailed("The comparison", what);
      }) {
    size_->setObjectName("Side by side");
    size_->setAccessibleName("Methods side by side");
    size_->addItems({"2 methods", "3 methods", "4 methods"});
    for (const char* name : {"chen-wan-shifted", "scholtes", "facchinei", "kanzow-schwartz"})
        addSlot(static_cast<int>(findMethod(name) - methods().data()));
    grid_->setSpacing(2);
    auto* top = new QWidget;
    auto* pictures = new QVBoxLayout(top);
    pictures->setContentsMargins({});
    pictures->setSpacing(2);
    pictures->addWidget(size_, 0, Qt::AlignLeft);
    pictures->addLayout(grid_, 1);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(top);
    splitter->addWidget(table_);
    splitter->setSizes({660, 340});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 2, 0, 0);
    column->addWidget(splitter);
    arrange();
    connect(size_, &QComboBox::currentIndexChanged, this, &ComparePanel::arrange);
    connect(table_, &TableView::rowChosen, this,
            [this](int row) { slots_[size_->currentIndex() + 1].method->setCurrentIndex(row); });
}

void ComparePanel::addSlot(int method) {
    const Slot slot{new QWidget(this), newMethodBox("Compared method " + QString::number(slots_.size() + 1)),
                    new QLabel, new PlaneView};
    slot.method->setCurrentIndex(method);
    slot.outcome->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* layout = new QGridLayout(slot.frame);
    layout->setContentsMargins({});
    layout->setVerticalSpacing(1);
    layout->addWidget(slot.method, 0, 0);
    layout->addWidget(slot.outcome, 0, 1);
    layout->addWidget(slot.view, 1, 0, 1, 2);
    layout->setColumnStretch(1, 1);
    layout->setRowStretch(1, 1);
    connect(slot.method, &QComboBox::currentIndexChanged, this, &ComparePanel::showView);
    connect(slot.view, &PlaneView::framed, &session(), &Session::frame);
    connect(slot.view, &PlaneView::startMoved, &session(), &Session::moveStart);
    new ShadowJob(*slot.view, session());
    slots_.push_back(slot);
}

void ComparePanel::arrange() {
    const int shown = size_->currentIndex() + 2;
    const int columns = shown == 3 ? 3 : 2;
    for (int k = 0; k < count(slots_); ++k) {
        grid_->removeWidget(slots_[k].frame);
        if (k < shown) grid_->addWidget(slots_[k].frame, k / columns, k % columns);
        slots_[k].frame->setVisible(k < shown);
    }
    showView();
}

void ComparePanel::hideEvent(QHideEvent* /*event*/) {
    if (worker_.isBusy() || failed_) compared_.reset();
    worker_.discard();
}

void ComparePanel::showResults() {
    // While the text has an error or is being solved, the last that could be read stays, as in the plane.
    const SolutionPointer wanted = state().solution && state().solution->isFinished() ? state().solution : nullptr;
    if (compared_ == wanted) return showTable();
    worker_.discard();
    results_.clear();
    failed_ = false;
    table_->setTable({});
    compared_ = wanted;
    if (!compared_) return;
    worker_.start([this, base = compared_, overrides = session().overrides(),
                   program = session().program()](const Stop& stop, const Worker::Post& post) {
        Options options = base->run().options;
        for (const Method& method : methods()) {
            options.method = &method;
            if (stop.cancelled()) return;
            Run run = solveForWindow({base->source(), overrides, base->model(), options, stop, {}, program});
            post([this, solution = std::make_shared<const Solution>(base->withRun(std::move(run)))] { add(solution); });
        }
    });
    worker_.awaitBriefly();
}

void ComparePanel::add(const SolutionPointer& solution) {
    results_.push_back(solution);
    showTable();
    showView();
}

void ComparePanel::showTable() {
    if (state().hideVerdict) return table_->showMessage(hiddenUntilRevealed);
    std::vector<Run> runs;
    runs.reserve(results_.size());
    for (const SolutionPointer& result : results_) runs.push_back(result->run());
    table_->setTable(runs.empty() ? Table() : comparisonTable(compared_->problem(), runs));
}

void ComparePanel::showView() {
    // The shared clock is the main run's stage; at its end, every method shows its own end.
    const bool isReady = compared_ && compared_ == state().solution;
    for (const Slot& slot : slots_) {
        if (!isReady || slot.method->currentIndex() >= count(results_)) {
            slot.outcome->setText(failed_ ? "failed" : "…");
            if (slot.view->state().solution && !state().solution) slot.view->setState({});
            continue;
        }
        const SolutionPointer& result = results_[slot.method->currentIndex()];
        PlaneState shown{result,
                         state().axes,
                         result->positionInStepWith(*compared_, state().position),
                         state().eps,
                         state().layers,
                         state().follow,
                         state().hideVerdict};
        shown.slice = state().slice;
        shown.overview = state().overview;
        for (const Layer layer : {Layer::Legend, Layer::Arrows, Layer::Basins}) shown.layers.set(layer, false);
        slot.view->setState(shown, session().framing());
        slot.outcome->setText(
            "ε = " + qt(formatNumber(shown.shownEps(), 2)) +
            (result->run().status == Status::Converged ? "" : ", " + qt(nameOf(result->run().status))));
    }
}

} // namespace mpcc
