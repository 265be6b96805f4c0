#include "widgets/cards/lesson_panel.h"

#include "widgets/style/strings.h"

#include <QGridLayout>
#include <QPushButton>
#include <QTextBrowser>

namespace mpcc {

LessonPanel::LessonPanel(QWidget* parent)
    : QWidget(parent), words_(new QTextBrowser), back_(new QPushButton("Back")), next_(new QPushButton) {
    auto* close = new QPushButton("Close");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 4);
    grid->addWidget(words_, 0, 0, 1, 3);
    grid->addWidget(close, 1, 0);
    grid->addWidget(back_, 1, 1);
    grid->addWidget(next_, 1, 2);
    words_->setAccessibleName("Lesson");
    words_->document()->setDocumentMargin(8);
    next_->setObjectName("next");
    next_->setToolTip("Page Down");
    back_->setToolTip("Page Up");
    for (QPushButton* button : {close, back_, next_}) button->setFocusPolicy(Qt::TabFocus);
    connect(close, &QPushButton::clicked, this, &LessonPanel::end);
    connect(back_, &QPushButton::clicked, this, &LessonPanel::back);
    connect(next_, &QPushButton::clicked, this, &LessonPanel::next);
    hide();
}

void LessonPanel::start(Lesson lesson) {
    if (!mayLeaveStep()) return;
    lesson_ = std::move(lesson);
    show();
    enter(0);
}

void LessonPanel::end() {
    lesson_ = {};
    hide();
    emit revealed({});
}

void LessonPanel::next() {
    if (std::exchange(hidden_, false)) {
        showStep();
        emit revealed(lesson_.steps[index_].revealed);
    } else if (index_ + 1 < count(lesson_.steps) && mayLeaveStep()) {
        enter(index_ + 1);
    }
}

void LessonPanel::back() {
    if (index_ > 0 && isRunning() && mayLeaveStep()) enter(index_ - 1);
}

void LessonPanel::enter(int index) {
    index_ = index;
    hidden_ = !lesson_.steps[index].question.empty();
    showStep();
    emit stepEntered(lesson_.steps[index]);
}

void LessonPanel::showStep() {
    const LessonStep& step = lesson_.steps[index_];
    const auto prose = [](const std::string& words) { return unbroken(qt(words)).toHtmlEscaped(); };
    QString text = "<small>" + html(lesson_.title) + " · " + QString::number(index_ + 1) + " of " +
                   QString::number(lesson_.steps.size()) + "</small>";
    text += "<h3 style='margin:3px 0'>" + html(step.heading) + "</h3><p>" + prose(step.prose) + "</p>";
    if (!step.question.empty()) text += "<p><a name='question'></a><b>" + prose(step.question) + "</b></p>";
    if (!hidden_ && !step.answer.empty()) text += "<p>" + prose(step.answer) + "</p>";
    words_->setHtml(text);
    if (!hidden_ && !step.answer.empty()) words_->scrollToAnchor("question");
    back_->setEnabled(index_ > 0);
    next_->setText(hidden_ ? "Reveal" : "Next");
    next_->setEnabled(hidden_ || index_ + 1 < count(lesson_.steps));
}

} // namespace mpcc
