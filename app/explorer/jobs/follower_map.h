// Keeps the state's follower sets up with the problem and the view, off the GUI thread.
#pragma once

#include "app/explorer/document/session.h"

namespace mpcc {

class FollowerMap : public QObject {
public:
    /// `viewport` gives what the plane shows.
    FollowerMap(Session& session, std::function<Viewport()> viewport);

private:
    void start();

    Session& session_;
    std::function<Viewport()> viewport_;
    SolutionPointer solution_; // what the last job was for
    Axes axes_;
    Viewport mapped_;
    QTimer pause_;
    Worker worker_;
};

} // namespace mpcc
