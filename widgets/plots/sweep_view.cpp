#include "widgets/plots/sweep_view.h"

#include <QKeyEvent>
#include <QToolTip>

namespace mpcc {

SweepView::SweepView(const QString& name) : PaintedPlot(name) {
    setMinimumSize(240, 200);
    setMouseTracking(true);
    beforeFading_.setSingleShot(true);
    beforeFading_.setInterval(250);
    connect(&beforeFading_, &QTimer::timeout, this, [this] { update(); });
}

void SweepView::setState(const PlaneState& state) {
    const bool isNew = state.solution != state_.solution;
    const bool looksDifferent = state.hideVerdict != state_.hideVerdict || state.axes != state_.axes;
    state_ = state;
    if (isNew) readPresent();
    if (looksDifferent && !axes_.empty()) refigure();
    if (isNew || looksDifferent) update();
}

void SweepView::setStale(bool stale) {
    if (std::exchange(isStale_, stale) == stale) return;
    if (stale) beforeFading_.start();
    update();
}

void SweepView::setAxes(std::vector<sweep::Axis> axes) {
    axes_ = std::move(axes);
    isStale_ = false;
    readPresent();
    if (!axes_.empty()) refigure();
    update();
}

void SweepView::readPresent() {
    present_.assign(axes_.size(), undefined);
    for (int k = 0; k < count(axes_) && state_.solution; ++k)
        for (const Parameter& parameter : state_.solution->problem().parameters)
            if (parameter.name == axes_[k].name) present_[k] = parameter.value;
}

double SweepView::stepped(int axis, int steps) const {
    const Vector& values = axes_[axis].values;
    const double from = present_[axis];
    if (steps == 0) return from;
    const auto passed = steps > 0 ? std::ranges::upper_bound(values, from) - values.begin() - 1
                                  : std::ranges::lower_bound(values, from) - values.begin();
    return values[std::clamp(static_cast<int>(passed) + steps, 0, count(values) - 1)];
}

void SweepView::choose(const std::optional<Vector>& values) {
    if (!values || *values == present_) return;
    present_ = *values; // at once, so that a second key goes on from here while the first is solved
    update();
    emit chosen(*values, std::exchange(continues_, true));
}

void SweepView::paint(QPainter& painter, QSize size, const QRect& /*exposed*/) {
    if (axes_.empty()) return;
    paintFigure(Brush(painter, theme()), size);
    if (isStale_ && !beforeFading_.isActive()) painter.fillRect(QRect({}, size), faded(theme().paper(), 0.6));
}

bool SweepView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return PaintedPlot::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto values = isLive() ? valuesAt(help->pos()) : std::nullopt;
    QToolTip::showText(help->globalPos(),
                       values ? "<p style='white-space:pre'>" + wordsFor(*values).toHtmlEscaped() + "</p>" : "", this);
    return true;
}

void SweepView::mousePressEvent(QMouseEvent* event) {
    continues_ = false;
    if (event->button() == Qt::LeftButton && isLive()) choose(valuesAt(event->position()));
}

void SweepView::mouseMoveEvent(QMouseEvent* event) {
    const auto values = isLive() ? valuesAt(event->position()) : std::nullopt;
    setCursor(values ? Qt::CrossCursor : Qt::ArrowCursor);
    if (event->buttons().testFlag(Qt::LeftButton)) choose(values);
}

void SweepView::keyPressEvent(QKeyEvent* event) {
    constexpr int longStride = 10;
    const bool isPlain = !event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    const int stride = event->modifiers().testFlag(Qt::ShiftModifier) ? longStride : 1;
    const auto values = isLive() && isPlain ? valuesAfter(event->key(), stride) : std::nullopt;
    if (!values) return PaintedPlot::keyPressEvent(event);
    continues_ = false;
    choose(values);
}

} // namespace mpcc
