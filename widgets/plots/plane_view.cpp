#include "widgets/plots/plane_view.h"

#include "widgets/style/strings.h"

#include <QMouseEvent>

namespace mpcc {
namespace {

constexpr double grabReach = 11;
constexpr double probeReach = 7;
constexpr int legendMargin = 6;

/// The significant digits that tell neighbouring ticks apart.
int digitsFor(const Box& box) {
    const double ratio = std::max(std::abs(box.centre().x) / box.size().x, std::abs(box.centre().y) / box.size().y);
    return std::clamp(3 + static_cast<int>(std::log10(std::max(ratio, 1.0))), 4, 16);
}

} // namespace

PlaneView::PlaneView(QWidget* parent) : Plot("The plane", parent), canvas_(this) {
    setAccessibleDescription(
        "Plus and minus zoom, Control with an arrow pans, and Shift with an arrow moves the start.");
    setMouseTracking(true);
    setMinimumSize(160, 140);
    canvas_.addLayers(
        [this](QPainter& painter) {
            if (state_.solution) paintStillLayer({painter, theme()}, picture_, state_);
        },
        [this](QPainter& painter) {
            if (state_.solution) paintMovingLayer({painter, theme()}, picture_, state_, marks_);
        },
        [this](QPainter& painter) {
            painter.translate(legendMargin, 0);
            if (state_.solution) legend_.paint({painter, theme()});
        });
    canvas_.setTheme(theme());
    picture_.setProjection(nullptr);
}

void PlaneView::setProjection(std::shared_ptr<const Projection> projection) {
    picture_.setProjection(std::move(projection));
    refresh(false);
}

std::optional<PointAbove> PlaneView::pointAbove(Point at) const {
    const auto& shown = picture_.projection();
    if (!shown || !shown->shadow || shown->order.solution != state_.solution) return std::nullopt;
    const auto snapped = snapToF(viewport().toPixel(at), 0);
    const bool isNear = snapped && length(*snapped - viewport().toPixel(at)) <= probeReach * theme().scale;
    return mpcc::pointAbove(state_.solution->model(), *shown->shadow, isNear ? viewport().toWorld(*snapped) : at, 2);
}

void PlaneView::setBetterPoint(std::optional<Point> world) {
    if (std::exchange(marks_.better, world) != world && isVisible()) canvas_.replotMovingLayer();
}

void PlaneView::setState(const PlaneState& state) {
    setState(state, framing_);
}

void PlaneView::setState(const PlaneState& state, const Framing& framing) {
    const bool stillLayerChanged = state.layers != state_.layers || state.basins != state_.basins ||
                                   state.followerSets != state_.followerSets ||
                                   state.hideVerdict != state_.hideVerdict || !state_.solution;
    state_ = state;
    framing_ = framing;
    refresh(stillLayerChanged);
}

bool PlaneView::updatePicture(QSize size) {
    const QSize inside = size.shrunkBy(margins_).expandedTo({1, 1});
    return picture_.update(state_, framing_, inside.width(), inside.height());
}

/// Returns whether the still layer needs drawing again.
bool PlaneView::layOut(QSize size) {
    if (!state_.solution) {
        picture_.setProjection(nullptr);
        canvas_.setPlane(Framing().box, {48, 8, 10, 33}, 4, false, {}, {});
        return true;
    }
    const int digits = state_.follow ? 11 : digitsFor(framing_.box);
    const bool hasTinyTicks = state_.follow || framing_.box.size().y < 0.1 || framing_.box.size().y > 1e4;
    const double scale = theme().scale;
    margins_ = {qRound(scale * (20 + 6.4 * digits + (hasTinyTicks ? 22 : 2))), std::max(margins_.top(), 8), 10,
                qRound(scale * 33)};
    bool changed = updatePicture(size);
    // In a drag the legend never gives room back, or the plane would jump to and fro under the mouse.
    const int top = std::max(8, legend_.layOut(theme(), picture_, state_, size.width() - legendMargin));
    if (top > margins_.top() || (top < margins_.top() && drag_ == Drag::None)) {
        margins_.setTop(top);
        updatePicture(size);
        changed = true;
    }
    const auto& variables = state_.solution->problem().variables;
    const QString xLabel = qt(variables[state_.axes.x].name);
    const QString yLabel = state_.axes.y < 0 ? "f" : qt(variables[state_.axes.y].name);
    canvas_.setPlane(viewport().world, margins_, digitsFor(viewport().world), viewport().width < 320 * scale, xLabel,
                     yLabel);
    return std::exchange(labels_, xLabel + " " + yLabel) != xLabel + " " + yLabel || changed;
}

void PlaneView::refresh(bool everything) {
    if (!isVisible()) return;
    if (layOut(size()) || everything)
        canvas_.replot();
    else
        canvas_.replotMovingLayer();
    emit shadowWanted();
}

void PlaneView::drawOn(QPaintDevice& device, QSize size, double scale, bool isVector) {
    const auto onScreen = picture_.projection();
    layOut(size);
    // Twice at most: the first can find the corner that the view follows.
    for (int pass = 0; pass < 2 && state_.solution && picture_.shadowOrder(); ++pass) {
        picture_.setProjection(caster_.cast(*picture_.shadowOrder(), ShadowCaster::Detail::Fine));
        layOut(size);
    }
    canvas_.drawOn(device, size, scale, isVector);
    picture_.setProjection(onScreen);
    refresh(true);
}

void PlaneView::themeChanged() {
    canvas_.setTheme(theme());
    refresh(true);
}

void PlaneView::resizeEvent(QResizeEvent* /*event*/) {
    refresh(true);
    emit resized();
}

void PlaneView::showEvent(QShowEvent* /*event*/) {
    refresh(true);
    emit resized();
}

QPointF PlaneView::positionOf(Point world) const {
    return qt(viewport().toPixel(world)) + QPointF(margins_.left(), margins_.top());
}

void PlaneView::reframe(const Viewport& to) {
    state_.follow = false;
    emit framed({to.world, framing_.equalScale});
}

void PlaneView::zoom(double factor) {
    reframe(viewport().zoomed(factor, viewport().pixels().centre()));
}

std::optional<Point> PlaneView::underCursor() const {
    if (!cursor_ || !state_.solution || !isVisible() || !viewport().pixels().contains(pixelOf(*cursor_)))
        return std::nullopt;
    return viewport().toWorld(pixelOf(*cursor_));
}

int PlaneView::handleAt(Point pixel) const {
    for (int index = 0; index < count(marks_.handles); ++index)
        if (length(viewport().toPixel(marks_.handles[index].at) - pixel) <= grabReach * theme().scale) return index;
    return -1;
}

PlaneView::Drag PlaneView::dragAt(Point pixel) const {
    if (handleAt(pixel) >= 0) return Drag::Handle;
    const Pane& pane = picture_.main();
    if (pane.track.start && state_.layers.has(Layer::Path) &&
        length(*pane.track.start - pixel) <= grabReach * theme().scale)
        return Drag::Start;
    const auto nearest = snapToF(pixel, 0);
    return nearest && length(*nearest - pixel) <= probeReach * theme().scale ? Drag::Probe : Drag::Pan;
}

bool PlaneView::isInShadow(Point pixel) const {
    return picture_.shadowOrder() && encloses(picture_.main().backdrop.feasibleArea, pixel);
}

/// Where a pair is biactive comes before the rest of F.
std::optional<Point> PlaneView::snapToF(Point pixel, double cornerReach) const {
    const Pane& pane = picture_.main();
    const auto biactive = pane.biactive.snap(pixel, cornerReach);
    if (biactive && length(*biactive - pixel) <= probeReach * theme().scale) return biactive;
    return pane.backdrop.feasible.snap(pixel, cornerReach);
}

void PlaneView::probeNear(Point pixel) {
    auto snapped = snapToF(pixel, grabReach * theme().scale);
    if (isInShadow(pixel) && !(snapped && length(*snapped - pixel) <= grabReach * theme().scale)) snapped = pixel;
    if (snapped) emit probed(viewport().toWorld(*snapped), 0.5 * std::max(viewport().pixel().x, viewport().pixel().y));
}

void PlaneView::moveStart(Point pixel, bool continues) {
    emit startMoved(viewport().toRoundWorld(pixel), continues);
}

void PlaneView::mousePressEvent(QMouseEvent* event) {
    if (!state_.solution || event->button() == Qt::RightButton) return;
    last_ = pixelOf(event->position());
    moved_ = false;
    handle_ = handleAt(last_);
    drag_ = event->button() == Qt::LeftButton ? dragAt(last_) : Drag::Pan;
    if (drag_ == Drag::Probe) probeNear(last_);
}

void PlaneView::mouseMoveEvent(QMouseEvent* event) {
    if (!state_.solution) return;
    const Point pixel = pixelOf(event->position());
    cursor_ = event->position();
    if (drag_ == Drag::None) {
        const Drag offered = dragAt(pixel);
        setCursor(offered == Drag::Start || offered == Drag::Handle ? Qt::OpenHandCursor
                  : offered == Drag::Probe                          ? Qt::PointingHandCursor
                                                                    : Qt::CrossCursor);
        emit hovered();
        return;
    }
    if (!moved_ && length(pixel - last_) < 3) return;
    if (drag_ == Drag::Start)
        moveStart(pixel, moved_);
    else if (drag_ == Drag::Handle)
        emit handleMoved(handle_, viewport().toRoundWorld(pixel), moved_);
    else if (drag_ == Drag::Probe)
        probeNear(pixel);
    else
        reframe(viewport().panned(pixel - last_));
    last_ = pixel;
    moved_ = true;
}

void PlaneView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (std::exchange(drag_, Drag::None) != Drag::Pan || moved_) return;
    if (isInShadow(last_) && !state_.layers.has(Layer::Basins)) return probeNear(last_);
    emit clickedOffF();
    if (state_.layers.has(Layer::Basins) && viewport().pixels().contains(last_)) {
        moveStart(last_, false);
        emit replayRequested();
    }
}

void PlaneView::leaveEvent(QEvent* /*event*/) {
    cursor_.reset();
    emit hovered();
}

void PlaneView::wheelEvent(QWheelEvent* event) {
    if (state_.solution)
        reframe(viewport().zoomed(std::pow(0.8, event->angleDelta().y() / 120.0), pixelOf(event->position())));
}

void PlaneView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const Point step{key == Qt::Key_Right  ? 1.0
                     : key == Qt::Key_Left ? -1.0
                                           : 0.0,
                     key == Qt::Key_Down ? 1.0
                     : key == Qt::Key_Up ? -1.0
                                         : 0.0};
    const auto& start = picture_.main().track.start;
    if (!state_.solution) return Plot::keyPressEvent(event);
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)
        zoom(key == Qt::Key_Minus ? 1.25 : 0.8);
    else if (step != Point() && event->modifiers().testFlag(Qt::ControlModifier))
        reframe(viewport().panned(-40 * step));
    else if (step != Point() && event->modifiers().testFlag(Qt::ShiftModifier) && start)
        moveStart(*start + 10 * step, event->isAutoRepeat());
    else
        Plot::keyPressEvent(event);
}

} // namespace mpcc
