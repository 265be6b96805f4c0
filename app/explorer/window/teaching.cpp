#include "app/explorer/window/teaching.h"

#include "app/explorer/panels/plane_panel.h"
#include "app/explorer/panels/verdict_panel.h"
#include "app/explorer/window/desk.h"
#include "widgets/cards/lesson_panel.h"
#include "widgets/controls/folding_tabs.h"
#include "widgets/controls/timeline_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"

#include <QMainWindow>
#include <QMenuBar>
#include <QPushButton>
#include <QStatusBar>

namespace mpcc {

Teaching::Teaching(QMainWindow& window, Session& session, Workspace& workspace, Desk& desk)
    : window_(window), session_(session), workspace_(workspace), desk_(desk) {
    desk.lesson->mayLeaveStep = [this] { return workspace_.mayReplace(); };
    connect(&workspace, &Workspace::lessonOpened, this, &Teaching::startLesson);
    connect(desk.lesson, &LessonPanel::stepEntered, this, &Teaching::enter);
    connect(desk.lesson, &LessonPanel::revealed, this, &Teaching::reveal);
}

void Teaching::startLesson(const Lesson& lesson) {
    desk_.lesson->start(lesson);
    desk_.arrange(presenting_);
}

void Teaching::enter(const LessonStep& step) {
    session_.setOverviewByDefault(false);
    session_.show([&](PlaneState& state) { state.hideVerdict = !step.question.empty(); });
    desk_.bringForward("plane");
    desk_.details->setFolded(true);
    workspace_.adopt({"lesson-problem", step.problem}, {}, {}, [this, panel = qt(step.panel), at = step.probe] {
        desk_.bringForward(panel);
        desk_.verdict->showPairPlane(panel == "pair");
        desk_.fitTypesetProblem();
        giveKeysToRun();
        if (at.empty()) return;
        session_.probe([at](const Solution& solution, const Stop& stop) {
            return examine(solution.model(), pointWith(solution.model(), solution.run().limit, at),
                           solution.run().options, stop);
        });
    });
}

void Teaching::reveal(const Layers& layers) {
    session_.show([&](PlaneState& state) {
        state.hideVerdict = false;
        state.layers.add(layers);
    });
    giveKeysToRun();
    if (desk_.lesson->isRunning()) return;
    session_.setOverviewByDefault(true);
    desk_.arrange(presenting_);
}

/// A step may say "Press ↓". Whoever reached the lesson's buttons with Tab stays on them.
void Teaching::giveKeysToRun() const {
    const auto* button = qobject_cast<QPushButton*>(window_.focusWidget());
    if (button != nullptr && button->isVisible() && desk_.lesson->isAncestorOf(button)) return;
    if (desk_.plane->view().isVisible())
        desk_.plane->view().setFocus();
    else
        window_.setFocus();
}

void Teaching::setPresenting(bool presenting) {
    if (std::exchange(presenting_, presenting) == presenting) return;
    window_.menuBar()->setVisible(!presenting);
    window_.statusBar()->setVisible(!presenting);
    desk_.arrange(presenting);
    window_.setWindowState(window_.windowState().setFlag(Qt::WindowFullScreen, presenting));
    desk_.setTheme({desk_.theme().dark, presenting ? 1.5 : 1});
    desk_.plane->view().setFocus();
    session_.show([](PlaneState&) {}); // so that the clicker's keys are switched on or off
}

void Teaching::turnPage(int direction) const {
    if (!desk_.lesson->isRunning())
        desk_.timeline->stepStage(direction);
    else if (direction > 0)
        desk_.lesson->next();
    else
        desk_.lesson->back();
}

} // namespace mpcc
