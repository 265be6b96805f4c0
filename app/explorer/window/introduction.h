// Plays the run of a problem that was just opened, once, and then rests on its overview. Any key or click ends it.
#pragma once

#include "app/explorer/document/session.h"

namespace mpcc {

class TimelineBar;

class Introduction : public QObject {
public:
    Introduction(Session& session, TimelineBar& timeline);

    /// A remembered choice.
    static bool isWanted();
    static void setWanted(bool wanted);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void begin();
    void hurryIfUnseen();
    void end(bool rests);

    Session& session_;
    TimelineBar& timeline_;
    bool isDue_ = false;
    SolutionPointer playing_;
    double leastSeenEps_ = 0;
};

} // namespace mpcc
