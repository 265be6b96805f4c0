#include "app/explorer/panels/surface_panel.h"

#include "core/report/explain.h"
#include "widgets/plots/surface_view.h"
#include "widgets/style/strings.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

namespace mpcc {

SurfacePanel::SurfacePanel(Session& session)
    : Panel(session), view_(new SurfaceView), subject_(new QComboBox), detail_(new QComboBox) {
    subject_->addItems({"Graph of f", "Φε of a pair", "Three variables"}); // as in surface::Subject
    for (QComboBox* box : {subject_, detail_}) {
        box->setObjectName(box == subject_ ? "Subject" : "Pair or third axis");
        box->setAccessibleName(box->objectName());
        box->setFocusPolicy(Qt::TabFocus);
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    }
    auto* hint = new QLabel("Drag to turn, double-click to turn back");
    hint->setToolTip(view_->accessibleDescription());
    hint->setForegroundRole(QPalette::PlaceholderText);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    view_->setParent(this);
    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    row->addWidget(subject_);
    row->addWidget(detail_);
    row->addWidget(hint, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(row);
    layout->addWidget(view_, 1);
    setFocusProxy(view_);
    setTabOrder(view_, subject_); // so that the tab opens with the arrow keys on the timeline, not on a list
    setTabOrder(subject_, detail_);

    connect(subject_, &QComboBox::activated, this, [this](int index) {
        view_->setChoice({static_cast<surface::Subject>(index), view_->choice().third});
        showView();
    });
    connect(detail_, &QComboBox::activated, this, &SurfacePanel::chooseDetail);
    connect(&session, &Session::opened, this, [this] { view_->setChoice({}); });
}

void SurfacePanel::chooseDetail(int index) {
    if (subject_->currentIndex() == static_cast<int>(surface::Subject::Pair))
        return session().show([index](PlaneState& state) { state.pair = index; });
    view_->setChoice({view_->choice().subject, index});
    showView();
}

void SurfacePanel::showResults() {
    if (state().solution)
        subject_->setItemText(0, state().solution->problem().hasObjective ? "Graph of f" : "Violation");
}

void SurfacePanel::showView() {
    view_->setState(state(), session().framing());
    if (!state().solution) return detail_->hide();
    const Problem& problem = state().solution->problem();
    const surface::Subject subject = view_->choice().subjectFor(problem);
    const bool isPair = subject == surface::Subject::Pair;
    subject_->setCurrentIndex(static_cast<int>(subject));
    QStringList details;
    for (int i = 0; isPair && i < count(problem.pairs); ++i) details << "pair " + qt(pairName(problem, i)).left(20);
    if (subject == surface::Subject::Space && problem.userVariableCount() > 3)
        for (int j = 0; j < problem.userVariableCount(); ++j)
            details << "up: " + qt(problem.variables[j].name).left(20);
    if (std::exchange(details_, details) != details) {
        detail_->clear();
        detail_->addItems(details);
    }
    detail_->setVisible(details.size() > 1);
    detail_->setCurrentIndex(isPair ? state().pair : view_->choice().thirdFor(problem, state().axes));
}

} // namespace mpcc
