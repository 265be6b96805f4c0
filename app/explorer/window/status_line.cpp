#include "app/explorer/window/status_line.h"

#include "app/explorer/panels/plane_panel.h"
#include "widgets/plots/plane_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace mpcc {
namespace {

constexpr const char* firstSteps =
    "Drag the orange start point, click on F to probe it, and press Space to play the run. F1 explains the language.";

} // namespace

StatusLine::StatusLine(Session& session, PlanePanel& plane)
    : session_(session), plane_(plane), readout_(new QLabel), solving_(new QWidget) {
    auto* busy = new QProgressBar;
    busy->setRange(0, 0);
    busy->setFixedSize(90, 12);
    auto* cancel = new QPushButton("Cancel");
    cancel->setObjectName("cancel");
    cancel->setMaximumHeight(20);
    connect(cancel, &QPushButton::clicked, &session, &Session::cancel);
    auto* row = new QHBoxLayout(solving_);
    row->setContentsMargins({});
    for (QWidget* part : std::initializer_list<QWidget*>{new QLabel("Solving"), busy, cancel}) row->addWidget(part);
    readout_->setObjectName("readout");
    readout_->setTextFormat(Qt::PlainText);
    readout_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    readout_->setMinimumHeight(20);
    addWidget(readout_, 1);
    addPermanentWidget(solving_);
    solving_->hide();

    slowSolve_.setSingleShot(true);
    slowSolve_.setInterval(250);
    connect(&slowSolve_, &QTimer::timeout, solving_, &QWidget::show);
    connect(&session, &Session::opened, this, [this] { say(firstSteps); });
    connect(&session, &Session::changed, this, &StatusLine::showProgress);
    connect(&plane.view(), &PlaneView::hovered, this, &StatusLine::showReadout);
    connect(&session, &Session::viewChanged, this, [this] {
        if (showsValues_) showReadout();
    });
}

void StatusLine::say(const QString& text) {
    showsValues_ = false;
    readout_->setText(text);
}

void StatusLine::showReadout() {
    const std::optional<Point> at = session_.state().solution ? plane_.view().underCursor() : std::nullopt;
    if (at)
        readout_->setText(plane_.readoutAt(*at));
    else if (showsValues_)
        readout_->setText(firstSteps);
    showsValues_ = at.has_value();
}

void StatusLine::showProgress() {
    if (!session_.isSolving()) {
        slowSolve_.stop();
        solving_->hide();
    } else if (!slowSolve_.isActive()) {
        slowSolve_.start();
    }
}

} // namespace mpcc
