// The status bar: the values under the cursor, other short news, and the sign that a solve is slow.
#pragma once

#include "app/explorer/document/session.h"

#include <QStatusBar>

class QLabel;

namespace mpcc {

class PlanePanel;

class StatusLine : public QStatusBar {
public:
    StatusLine(Session& session, PlanePanel& plane);

    /// Stays until the cursor next crosses the plane.
    void say(const QString& text);

private:
    void showReadout();
    void showProgress();

    Session& session_;
    PlanePanel& plane_;
    QLabel* readout_;
    QWidget* solving_;
    QTimer slowSolve_;
    bool showsValues_ = false;
};

} // namespace mpcc
