#include "app/explorer/window/exercises.h"

#include "app/explorer/export/export_dialogs.h"
#include "app/explorer/panels/verdict_panel.h"
#include "app/explorer/window/desk.h"
#include "core/library/exercise.h"
#include "core/report/marking.h"
#include "widgets/cards/lesson_panel.h"
#include "widgets/cards/quiz_card.h"
#include "widgets/style/strings.h"

#include <QInputDialog>
#include <QRandomGenerator>

namespace mpcc {

Exercises::Exercises(Session& session, Workspace& workspace, Desk& desk)
    : session_(session), workspace_(workspace), desk_(desk) {
    const QuizCard* quiz = &desk.verdict->quiz();
    connect(quiz, &QuizCard::picked, this, &Exercises::mark);
    connect(quiz, &QuizCard::revealRequested, this, [this] { setHidden(false); });
    connect(quiz, &QuizCard::anotherRequested, this, [this] { openNew(wanted_); });
    connect(&session, &Session::changed, this, &Exercises::showQuiz);
}

void Exercises::setHidden(bool hidden) {
    answered_.reset();
    session_.show([hidden](PlaneState& state) { state.hideVerdict = hidden; });
}

void Exercises::openNew(std::optional<Stationarity> answer) {
    wanted_ = answer;
    open(exerciseNumberFor(answer, QRandomGenerator::global()->generate()));
}

void Exercises::askForNumber() {
    bool chosen = false;
    const int number = QInputDialog::getInt(
        &desk_, "Exercise by Number", "Each number gives everyone the same problem.", 1, 1, mostExercises, 1, &chosen);
    if (!chosen) return;
    wanted_.reset();
    open(number);
}

void Exercises::open(int number) {
    reportingErrors(&desk_, "exercise", [&] {
        const Exercise exercise = exerciseNumbered(number);
        if (!workspace_.mayReplace()) return;
        if (desk_.lesson->isRunning()) desk_.lesson->end();
        setHidden(true);
        desk_.bringForward("plane");
        workspace_.adopt(exercise.source, {});
    });
}

void Exercises::mark(const QString& picked) {
    const PlaneState& state = session_.state();
    if (!session_.isCurrent()) return;
    desk_.verdict->quiz().showMarking(
        qt(markAnswer(picked.toStdString(), state.solution->run(), state.probe.get()).words));
    answered_ = state.solution;
    answeredProbe_ = state.probe;
    session_.show([](PlaneState& shown) { shown.hideVerdict = false; });
}

void Exercises::showQuiz() {
    const PlaneState& state = session_.state();
    QuizCard& quiz = desk_.verdict->quiz();
    if (session_.isCurrent() && state.hideVerdict && !desk_.lesson->isRunning())
        quiz.ask(unbroken(qt(questionAbout(state.solution->problem(), state.probe.get()))),
                 state.solution->problem().hasObjective);
    else if (!session_.isCurrent() || state.hideVerdict || answered_ != state.solution || answeredProbe_ != state.probe)
        quiz.hide();
}

} // namespace mpcc
