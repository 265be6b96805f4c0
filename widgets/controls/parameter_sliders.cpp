#include "widgets/controls/parameter_sliders.h"

#include "widgets/style/strings.h"

#include <QFormLayout>
#include <QLabel>
#include <QScopedValueRollback>
#include <QSlider>
#include <QToolButton>

namespace mpcc {
namespace {

constexpr int ticks = 200;
constexpr int mostSliders = 12;
constexpr int frameMilliseconds = 20;
constexpr double secondsAcross = 5;  // of a play, from one end to the other
constexpr double longestMove = 0.04; // of the range: slow solves make a play slower, not coarser than this

/// A whole param has a tick for each whole number in its range.
struct Scale {
    explicit Scale(const Parameter& parameter)
        : low(parameter.isWhole ? std::ceil(parameter.low) : parameter.low),
          high(parameter.isWhole ? std::max(low, std::floor(parameter.high)) : parameter.high),
          steps(parameter.isWhole ? static_cast<int>(std::min(high - low, 1e9)) : ticks), isWhole(parameter.isWhole) {}

    double step() const { return steps > 0 ? (high - low) / steps : 1; }
    double valueAt(int tick) const {
        const double value = low + tick * step();
        return std::clamp(isWhole ? std::round(value) : roundToResolution(value, step()), low, high);
    }

    double low;
    double high;
    int steps;
    bool isWhole;
};

} // namespace

ParameterSliders::ParameterSliders(QWidget* parent) : QWidget(parent) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins(6, 2, 6, 2);
    form->setVerticalSpacing(2);
    frames_.setInterval(frameMilliseconds);
    connect(&frames_, &QTimer::timeout, this, &ParameterSliders::advance);
}

void ParameterSliders::addRow() {
    const int index = count(rows_);
    rows_.push_back({{}, new QLabel, new QSlider(Qt::Horizontal), new QToolButton});
    QSlider* slider = rows_.back().slider;
    rows_.back().label->setTextFormat(Qt::PlainText);
    rows_.back().label->setMinimumWidth(80);
    QToolButton* button = rows_.back().button;
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    button->setFixedWidth(28);
    auto* field = new QHBoxLayout;
    field->setSpacing(2);
    field->addWidget(slider, 1);
    field->addWidget(button);
    static_cast<QFormLayout*>(layout())->addRow(rows_.back().label, field);
    connect(button, &QToolButton::clicked, this, [this, index] { togglePlay(index); });
    connect(slider, &QSlider::sliderPressed, this, [this] {
        stop();
        dragging_ = false;
    });
    connect(slider, &QSlider::valueChanged, this, [this, index, slider](int tick) {
        stop();
        Parameter parameter = rows_[index].parameter;
        parameter.value = Scale(parameter).valueAt(tick);
        emit moved(parameter, std::exchange(dragging_, slider->isSliderDown()) && slider->isSliderDown());
    });
}

void ParameterSliders::setParameters(const std::vector<Parameter>& parameters) {
    int used = 0;
    for (const Parameter& parameter : parameters) {
        if (parameter.isDerived || used == mostSliders) continue;
        if (used == count(rows_)) addRow();
        Row& row = rows_[used++];
        row.parameter = parameter;
        row.label->setText(qt(parameter.name).left(16) + " = " + qt(formatNumber(parameter.value)));
        row.slider->setAccessibleName("Parameter " + qt(parameter.name));
        const QSignalBlocker quiet(row.slider);
        if (row.slider->isSliderDown()) continue;
        const Scale scale(parameter);
        row.slider->setRange(0, scale.steps);
        row.slider->setPageStep(parameter.isWhole ? std::max(1, scale.steps / 20) : 10);
        row.slider->setValue(qRound(std::clamp<double>((parameter.value - scale.low) / scale.step(), 0, scale.steps)));
    }
    for (int index = 0; index < count(rows_); ++index)
        static_cast<QFormLayout*>(layout())->setRowVisible(index, index < used);
    if (play_ && (play_->row >= used || rows_[play_->row].parameter.name != play_->name)) play_.reset();
    showButtons();
    setVisible(used > 0);
}

void ParameterSliders::showButtons() {
    for (int index = 0; index < count(rows_); ++index) {
        const Row& row = rows_[index];
        const bool plays = play_ && play_->row == index;
        const QString name = qt(row.parameter.name);
        row.button->setText(plays ? "❚❚" : "▶");
        row.button->setObjectName("Play " + name);
        row.button->setAccessibleName((plays ? "Pause " : "Play ") + name);
        row.button->setToolTip(plays ? "Pause" : "Move this param to and fro");
        row.button->setEnabled(Scale(row.parameter).steps > 0);
    }
    if (!play_) frames_.stop();
}

void ParameterSliders::stop() {
    if (!play_ || isMoving_) return;
    play_.reset();
    showButtons();
}

void ParameterSliders::hideEvent(QHideEvent* /*event*/) {
    stop();
}

void ParameterSliders::togglePlay(int row) {
    if (play_ && play_->row == row) return stop();
    const Parameter& parameter = rows_[row].parameter;
    play_ = {row, parameter.name, static_cast<double>(rows_[row].slider->value()), parameter.value, 1};
    showButtons();
    clock_.start();
    frames_.start();
}

void ParameterSliders::advance() {
    if (!play_ || isWaiting_) return;
    Parameter parameter = rows_[play_->row].parameter;
    const Scale scale(parameter);
    const double share = static_cast<double>(clock_.restart()) / 1000 / secondsAcross;
    if (play_->tick <= 0 || play_->tick >= scale.steps) play_->direction = play_->tick <= 0 ? 1 : -1;
    const double move = std::min(share * scale.steps, std::max(1.0, longestMove * scale.steps));
    play_->tick = std::clamp<double>(play_->tick + play_->direction * move, 0, scale.steps);
    parameter.value = scale.valueAt(qRound(play_->tick));
    if (std::exchange(play_->value, parameter.value) == parameter.value) return;
    const QScopedValueRollback moving(isMoving_, true);
    emit moved(parameter, std::exchange(play_->continues, true));
}

} // namespace mpcc
