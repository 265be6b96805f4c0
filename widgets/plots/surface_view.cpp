#include "widgets/plots/surface_view.h"

#include "core/surface/vantage.h"
#include "widgets/plots/surface_painter.h"

#include <QMouseEvent>

namespace mpcc {

SurfaceView::SurfaceView(QWidget* parent) : PaintedPlot("The surface", parent) {
    setObjectName("surface");
    setMinimumSize(200, 160);
    setCursor(Qt::OpenHandCursor);
    setAccessibleDescription(
        "Drag, or press Shift and an arrow key, to turn it. Double-click or press R to turn back.");
}

void SurfaceView::setState(const PlaneState& state, std::optional<Framing> framing) {
    state_ = state;
    if (state.solution) framing_ = framing ? *framing : framingFor(*state.solution, state.axes);
    figure_ = nullptr;
    update();
}

void SurfaceView::setChoice(const surface::Choice& choice) {
    choice_ = choice;
    if (!choice.subject && choice.third < 0) turned_.clear(); // back to the usual in all things
    figure_ = nullptr;
    update();
}

const surface::Figure& SurfaceView::figure() {
    if (figure_ == nullptr) figure_ = &sculptor_.update(state_, framing_, choice_);
    return *figure_;
}

surface::Camera SurfaceView::camera() {
    if (!figure().hasBox) return {};
    if (const auto found = turned_.find(figure().subject); found != turned_.end()) return found->second;
    const surface::Camera first = surface::vantageOn(figure());
    if (state_.solution->isFinished()) turned_[figure().subject] = first; // so that edits do not swing it round
    return first;
}

void SurfaceView::turn(double round, double up) {
    turned_.insert_or_assign(figure().subject, camera().turned(round, up));
    update();
}

void SurfaceView::turnBack() {
    turned_.erase(figure().subject);
    update();
}

void SurfaceView::paint(QPainter& painter, QSize size, const QRect& /*exposed*/) {
    paintSurface(Brush(painter, theme()), size, figure(), camera(), state_);
}

void SurfaceView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    grabbed_ = event->position();
    setCursor(Qt::ClosedHandCursor);
}

void SurfaceView::mouseMoveEvent(QMouseEvent* event) {
    constexpr double degreesPerPixel = 0.4;
    if (!grabbed_) return;
    const QPointF step = event->position() - *std::exchange(grabbed_, event->position());
    turn(-degreesPerPixel * step.x(), degreesPerPixel * step.y());
}

void SurfaceView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    grabbed_.reset();
    setCursor(Qt::OpenHandCursor);
}

void SurfaceView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) turnBack();
}

/// Plain arrow keys go on to the timeline.
void SurfaceView::keyPressEvent(QKeyEvent* event) {
    constexpr double degrees = 5;
    if (event->key() == Qt::Key_R) return turnBack();
    switch (event->modifiers().testFlag(Qt::ShiftModifier) ? event->key() : 0) {
    case Qt::Key_Left: return turn(degrees, 0);
    case Qt::Key_Right: return turn(-degrees, 0);
    case Qt::Key_Up: return turn(0, -degrees);
    case Qt::Key_Down: return turn(0, degrees);
    default: PaintedPlot::keyPressEvent(event);
    }
}

} // namespace mpcc
