// How the window changes for a lecture: presentation mode, themes and lessons.
#include "app/explorer/window/main_window.h"

#include "app/explorer/panels/plane_panel.h"
#include "app/explorer/panels/text_panel.h"
#include "app/explorer/panels/verdict_panel.h"
#include "widgets/cards/lesson_panel.h"
#include "widgets/controls/settings_bar.h"
#include "widgets/controls/timeline_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"

#include <QApplication>
#include <QCheckBox>
#include <QMenuBar>
#include <QSplitter>
#include <QStatusBar>
#include <QTabWidget>

namespace mpcc {

void MainWindow::showDetailsIfRoom() {
    plane_->controls()->setVisible(pictures_->currentWidget() == plane_);
    details_->setVisible(pictures_->currentIndex() < 2 && (!presenting_ || talkShowsDetails_));
    right_->setVisible(pictures_->tabText(pictures_->currentIndex()) !=
                       "Table 1"); // Table 1 needs the width, and is of other problems
}

/// In a talk the plane gets the first column's room too, unless a lesson's words need it.
void MainWindow::arrangeForTalk() {
    const bool needsLeft = !presenting_ || lesson_->isRunning();
    if (needsLeft && text_->parentWidget() != left_) {
        left_->addWidget(text_);
        left_->setSizes({500, 500});
    } else if (!needsLeft) {
        right_->insertWidget(0, text_);
    }
    left_->setVisible(needsLeft);
    if (!presenting_) return;
    QTimer::singleShot(100, this, &MainWindow::fitTypesetProblem); // once the full screen is laid out
    columns_->setSizes({350, std::max(400, columns_->width() - 710), 360});
}

void MainWindow::fitTypesetProblem() {
    if (!presenting_) return;
    const int height = columns_->height();
    const int wanted = std::min(text_->heightWithoutEditor(), height * 2 / 5);
    if (text_->parentWidget() == left_)
        left_->setSizes({height - wanted, wanted});
    else
        right_->setSizes({wanted, height - wanted});
}

void MainWindow::startLesson(const Lesson& lesson) {
    lesson_->start(lesson);
    arrangeForTalk();
}

void MainWindow::enterLessonStep(const LessonStep& step) {
    session_.show([&](PlaneState& state) { state.hideVerdict = !step.question.empty(); });
    bringForward("plane");
    bringForward("stages");
    workspace_.adopt({"lesson", step.problem}, {}, {}, [this, panel = qt(step.panel), at = step.probe] {
        bringForward(panel);
        verdict_->showPairPlane(panel == "pair");
        talkShowsDetails_ = details_->tabText(details_->currentIndex()).toLower() == panel;
        showDetailsIfRoom();
        fitTypesetProblem();
        if (at.empty()) return;
        session_.probe([at](const Solution& solution, const Stop& stop) {
            return examine(solution.model(), pointWith(solution.model(), solution.run().limit, at),
                           solution.run().options, stop);
        });
    });
}

void MainWindow::applyTheme() {
    theme_.scale = presenting_ ? 1.5 : 1;
    QPalette palette = theme_.palette();
    QApplication::setPalette(palette);
    if (theme_.dark) palette.setColor(QPalette::Base, theme_.contour()); // else an empty box is lost in the dark
    for (QCheckBox* box : findChildren<QCheckBox*>()) box->setPalette(palette);
    QFont type = QApplication::font();
    if (presenting_) type.setPixelSize(18);
    centralWidget()->setFont(type);
    for (Panel* panel : panels_) panel->restyle(theme_);
    timeline_->setState(session_.state());
}

void MainWindow::setDark(bool dark) {
    theme_.dark = dark;
    findChild<QAction*>("Dark Theme")->setChecked(dark);
    applyTheme();
}

void MainWindow::setPresenting(bool presenting) {
    if (std::exchange(presenting_, presenting) == presenting) return;
    for (QWidget* part : std::initializer_list<QWidget*>{menuBar(), settings_, statusBar()})
        part->setVisible(!presenting);
    text_->setPresenting(presenting);
    showDetailsIfRoom();
    if (presenting) columnsBeforePresenting_ = columns_->saveState();
    arrangeForTalk();
    if (!presenting) columns_->restoreState(columnsBeforePresenting_);
    setWindowState(windowState().setFlag(Qt::WindowFullScreen, presenting));
    applyTheme();
    plane_->view().setFocus();
    session_.show([](PlaneState&) {}); // so that the clicker's keys are switched on or off
}

void MainWindow::turnPage(int direction) {
    if (!lesson_->isRunning())
        timeline_->stepStage(direction);
    else if (direction > 0)
        lesson_->next();
    else
        lesson_->back();
}

} // namespace mpcc
