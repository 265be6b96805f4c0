// A slider for each param, with a button that plays it to and fro.
#pragma once

#include "core/model/problem.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QLabel;
class QSlider;
class QToolButton;

namespace mpcc {

class ParameterSliders : public QWidget {
    Q_OBJECT

public:
    explicit ParameterSliders(QWidget* parent = nullptr);
    void setParameters(const std::vector<Parameter>& parameters);
    /// While the last move is still being solved, a play makes no other.
    void setWaiting(bool waiting) { isWaiting_ = waiting; }
    /// Ends a play, unless the call comes from one of its own moves.
    void stop();
    bool isPlaying() const { return play_.has_value(); }

signals:
    /// `continues` is true for all but the first move of one drag or play.
    void moved(const mpcc::Parameter& parameter, bool continues);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    struct Row {
        Parameter parameter;
        QLabel* label;
        QSlider* slider;
        QToolButton* button;
    };

    struct Play {
        int row;
        std::string name;
        double tick;  ///< where the slider would be if it had no steps
        double value; ///< the last one given
        int direction;
        bool continues = false;
    };

    void addRow();
    void togglePlay(int row);
    void advance();
    void showButtons();

    std::vector<Row> rows_;
    bool dragging_ = false;
    std::optional<Play> play_;
    bool isWaiting_ = false;
    bool isMoving_ = false;
    QTimer frames_;
    QElapsedTimer clock_;
};

} // namespace mpcc
