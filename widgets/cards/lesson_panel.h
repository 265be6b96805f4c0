// The words of a lesson's current step, with Back, Reveal and Next.
#pragma once

#include "core/library/lesson.h"

#include <QWidget>

class QPushButton;
class QTextBrowser;

namespace mpcc {

class LessonPanel : public QWidget {
    Q_OBJECT

public:
    explicit LessonPanel(QWidget* parent = nullptr);

    void start(Lesson lesson);
    void end();
    bool isRunning() const { return !lesson_.steps.empty(); }
    /// Null unless one is running.
    const Lesson* lesson() const { return isRunning() ? &lesson_ : nullptr; }
    /// Reveals the answer if one is hidden, else goes on.
    void next();
    void back();
    /// Asked before a step replaces the problem; false keeps the current step.
    std::function<bool()> mayLeaveStep = [] { return true; };

signals:
    void stepEntered(const mpcc::LessonStep& step);
    /// Also sent, with no layers, when the lesson is closed.
    void revealed(const mpcc::Layers& layers);

private:
    void enter(int index);
    void showStep();

    Lesson lesson_;
    int index_ = 0;
    bool hidden_ = false;
    QTextBrowser* words_;
    QPushButton* back_;
    QPushButton* next_;
};

} // namespace mpcc
