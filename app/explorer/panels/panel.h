// A part of the window that shows the session, and does no work while it is out of sight.
#pragma once

#include "app/explorer/document/session.h"
#include "widgets/style/theme.h"

#include <QWidget>

namespace mpcc {

class Panel : public QWidget {
public:
    /// Forgets what it has drawn, and draws again if it can be seen.
    void restyle(const Theme& theme);

protected:
    explicit Panel(Session& session);

    Session& session() const { return session_; }
    const PlaneState& state() const { return session_.state(); }
    const Theme& theme() const { return theme_; }
    /// For what depends on the text, the solution or the probe.
    virtual void showResults() {}
    /// For what also depends on the timeline and the other choices of view.
    virtual void showView() {}
    void showEvent(QShowEvent* event) override;

private:
    Session& session_;
    Theme theme_;
};

} // namespace mpcc
