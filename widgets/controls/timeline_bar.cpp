#include "widgets/controls/timeline_bar.h"

#include "core/base/text.h"
#include "widgets/style/glossary.h"
#include "widgets/style/strings.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

namespace mpcc {
namespace {

constexpr int ticksPerStep = 20;
constexpr int ticksPerDecade = 100;

} // namespace

TimelineBar::TimelineBar(QWidget* parent)
    : QWidget(parent), speed_(new QComboBox), scrubber_(new QSlider(Qt::Horizontal)), where_(new QLabel),
      eps_(new QSlider(Qt::Horizontal)), epsValue_(new QLabel) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 2, 8, 2);
    addButton("◀◀", "Previous stage (Up)", [this] { stepStage(-1); });
    addButton("❙◀", "Previous iterate (Left)", [this] { stepIterate(-1); });
    play_ = addButton("▶", "Play or pause (Space)", [this] { togglePlay(); });
    addButton("▶❙", "Next iterate (Right)", [this] { stepIterate(1); });
    addButton("▶▶", "Next stage (Down)", [this] { stepStage(1); });
    overview_ = addButton("Overview", "Overview (Alt+Home): the whole run, with the smoothing at an ε that can be seen",
                          [this] { chooseOverview(); });
    overview_->setCheckable(true);
    // The style's pressed look cannot be seen in the dark theme.
    connect(overview_, &QToolButton::toggled, this, [this](bool isOn) {
        QPalette colours;
        if (isOn) {
            colours.setColor(QPalette::Button, palette().color(QPalette::Highlight));
            colours.setColor(QPalette::ButtonText, palette().color(QPalette::HighlightedText));
        }
        overview_->setPalette(colours);
    });

    for (const double speed : {0.25, 0.5, 1.0, 2.0, 4.0}) speed_->addItem(QString::number(speed) + "×", speed);
    speed_->setCurrentIndex(2);
    speed_->setAccessibleName("Speed");
    speed_->setToolTip("Speed");
    scrubber_->setAccessibleName("Timeline");
    scrubber_->setObjectName("scrubber");
    scrubber_->setSingleStep(ticksPerStep);
    scrubber_->setPageStep(3 * ticksPerStep);
    where_->setObjectName("where");
    eps_->setAccessibleName("Shown ε");
    eps_->setObjectName("eps");
    eps_->setToolTip("Show any ε, from 10 down to 1e-9, without changing the run");
    eps_->setRange(-ticksPerDecade, 9 * ticksPerDecade); // of −log₁₀ ε, so that ε falls to the right as on the timeline
    eps_->setSingleStep(ticksPerDecade / 10);
    eps_->setPageStep(ticksPerDecade);
    epsValue_->setToolTip(meaningOf("ε"));
    row->addWidget(speed_);
    row->addWidget(scrubber_, 3);
    row->addWidget(where_);
    row->addWidget(epsValue_);
    row->addWidget(eps_, 2);

    connect(scrubber_, &QSlider::valueChanged, this,
            [this](int ticks) { jumpTo(static_cast<double>(ticks) / ticksPerStep); });
    connect(eps_, &QSlider::valueChanged, this, [this](int ticks) {
        pause();
        emit epsChosen(std::pow(10, -static_cast<double>(ticks) / ticksPerDecade));
    });
    timer_.setInterval(16);
    timer_.setTimerType(Qt::PreciseTimer);
    connect(&timer_, &QTimer::timeout, this, &TimelineBar::advance);
}

QToolButton* TimelineBar::addButton(const QString& glyph, const QString& name, const std::function<void()>& action) {
    auto* button = new QToolButton;
    button->setText(glyph);
    button->setToolTip(name);
    button->setAccessibleName(name);
    button->setObjectName(name.section(" (", 0, 0));
    button->setMinimumWidth(34);
    connect(button, &QToolButton::clicked, this, action);
    layout()->addWidget(button);
    return button;
}

void TimelineBar::setState(const PlaneState& state) {
    if (state.solution != solution_) pause();
    solution_ = state.solution;
    position_ = state.position;
    setEnabled(solution_ != nullptr);
    overview_->setChecked(state.overview);
    if (!solution_) return where_->clear();
    const QSignalBlocker quietScrubber(scrubber_);
    const QSignalBlocker quietEps(eps_);
    scrubber_->setRange(0, solution_->lastPosition() * ticksPerStep);
    scrubber_->setValue(qRound(position_ * ticksPerStep));
    eps_->setValue(qRound(-std::log10(state.shownEps()) * ticksPerDecade));
    const Moment moment = solution_->momentAt(position_);
    const int stages = count(solution_->run().stages);
    where_->setText(stages == 0 ? "no stages"
                    : state.overview
                        ? "whole run, " + qt(counted(stages, "stage"))
                        : QString("stage %1 of %2, step %3").arg(moment.stage + 1).arg(stages).arg(moment.step));
    epsValue_->setText("ε = " + qt(formatNumber(state.shownEps(), 2)));
    where_->setFixedWidth(fontMetrics().horizontalAdvance("stage 88 of 88, step 888"));
    epsValue_->setFixedWidth(fontMetrics().horizontalAdvance("ε = 0.00088 "));
}

void TimelineBar::jumpTo(double position) {
    pause();
    if (solution_) emit positionChosen(std::clamp<double>(position, 0, solution_->lastPosition()));
}

void TimelineBar::glideTo(double target, double speed) {
    target_ = target;
    hurry_ = speed;
    play_->setText(speed == 0 ? "❚❚" : "▶");
    clock_.start();
    timer_.start();
}

void TimelineBar::pause() {
    timer_.stop();
    play_->setText("▶");
}

void TimelineBar::playFromStart() {
    if (!solution_) return;
    jumpTo(0);
    glideTo(solution_->lastPosition(), 0);
}

void TimelineBar::rushToEnd() {
    if (solution_) glideTo(solution_->lastPosition(), std::max((solution_->lastPosition() - position_) / 0.9, 1.0));
}

void TimelineBar::chooseOverview() {
    pause();
    emit overviewChosen();
}

void TimelineBar::togglePlay() {
    if (!solution_ || timer_.isActive())
        pause();
    else if (position_ >= solution_->lastPosition())
        playFromStart();
    else
        glideTo(solution_->lastPosition(), 0);
}

void TimelineBar::advance() {
    // A change of ε takes longer than a step of the solver, and a long stage is hurried.
    const Moment moment = solution_->momentAt(position_);
    const int steps = solution_->endOf(moment.stage) - solution_->positionOf(moment.stage, 0);
    const double pace = position_ >= solution_->endOf(moment.stage) ? 1.3 : std::max(4.0, steps / 3.0);
    const double reach = (hurry_ > 0 ? hurry_ : pace * speed_->currentData().toDouble()) *
                         static_cast<double>(std::min(clock_.restart(), 100LL)) / 1000;
    const double next =
        std::abs(target_ - position_) <= reach ? target_ : position_ + std::copysign(reach, target_ - position_);
    if (next == target_) pause();
    emit positionChosen(next);
    if (next == target_ && next == solution_->lastPosition()) emit arrived();
}

void TimelineBar::stepIterate(int direction) {
    jumpTo(direction > 0 ? std::floor(position_) + 1 : std::ceil(position_) - 1);
}

void TimelineBar::stepStage(int direction) {
    if (!solution_) return;
    const double from = timer_.isActive() && hurry_ > 0 ? target_ : position_;
    const int stage = solution_->momentAt(from).stage;
    const int end = solution_->endOf(stage);
    const int target = direction > 0 ? (from < end ? end : solution_->endOf(stage + 1))
                       : from > end  ? end
                       : stage == 0  ? 0
                                     : solution_->endOf(stage - 1);
    glideTo(target, std::max(std::abs(target - position_) / 0.45, 1.0));
}

void TimelineBar::goToEnd(int direction) {
    jumpTo(direction * infinity);
}

} // namespace mpcc
