// Hides the verdict, takes the student's answer and marks it; and opens numbered exercises.
#pragma once

#include "app/explorer/window/workspace.h"

namespace mpcc {

class Desk;

class Exercises : public QObject {
public:
    Exercises(Session& session, Workspace& workspace, Desk& desk);

    void setHidden(bool hidden);
    /// Of any class, if none is given.
    void openNew(std::optional<Stationarity> answer);
    void askForNumber();

private:
    void open(int number);
    void mark(const QString& picked);
    void showQuiz();

    Session& session_;
    Workspace& workspace_;
    Desk& desk_;
    /// What the last answer was about.
    SolutionPointer answered_;
    std::shared_ptr<const Finding> answeredProbe_;
    std::optional<Stationarity> wanted_;
};

} // namespace mpcc
