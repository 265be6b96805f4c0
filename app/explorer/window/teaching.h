// How the window changes for a lecture: presentation mode and lessons.
#pragma once

#include "app/explorer/window/workspace.h"

class QMainWindow;

namespace mpcc {

class Desk;

class Teaching : public QObject {
public:
    Teaching(QMainWindow& window, Session& session, Workspace& workspace, Desk& desk);

    bool isPresenting() const { return presenting_; }
    void setPresenting(bool presenting);
    void startLesson(const Lesson& lesson);
    /// A clicker's key: the next step of a lesson, or outside one the next stage.
    void turnPage(int direction) const;

private:
    void enter(const LessonStep& step);
    void reveal(const Layers& layers);
    void giveKeysToRun() const;

    QMainWindow& window_;
    Session& session_;
    Workspace& workspace_;
    Desk& desk_;
    bool presenting_ = false;
};

} // namespace mpcc
