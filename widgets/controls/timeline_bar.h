// Play, step and scrub through a run, and a separate slider that shows any ε.
#pragma once

#include "core/geometry/picture.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace mpcc {

class TimelineBar : public QWidget {
    Q_OBJECT

public:
    explicit TimelineBar(QWidget* parent = nullptr);

    void setState(const PlaneState& state);

    void togglePlay();
    void playFromStart();
    /// Plays what is left within a second.
    void rushToEnd();
    void chooseOverview();
    void pause();
    void stepIterate(int direction);
    /// Glides there, so that the boundary is seen to move.
    void stepStage(int direction);
    void goToEnd(int direction);

signals:
    void positionChosen(double position);
    void epsChosen(double eps);
    void overviewChosen();
    /// Playing has reached the run's end.
    void arrived();

private:
    QToolButton* addButton(const QString& glyph, const QString& name, const std::function<void()>& action);
    void glideTo(double target, double speed);
    void advance();
    void jumpTo(double position);

    SolutionPointer solution_;
    double position_ = 0;
    double target_ = 0;
    double hurry_ = 0; ///< positions a second for a glide; 0 plays at the chosen speed
    QTimer timer_;
    QElapsedTimer clock_;
    QToolButton* play_ = nullptr;
    QToolButton* overview_ = nullptr;
    QComboBox* speed_;
    QSlider* scrubber_;
    QLabel* where_;
    QSlider* eps_;
    QLabel* epsValue_;
};

} // namespace mpcc
