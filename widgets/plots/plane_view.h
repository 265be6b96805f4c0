// The main plot. Drag the start or a handle to move it, drag along F to probe, drag elsewhere to pan, and use the wheel
// to zoom.
#pragma once

#include "core/geometry/picture.h"
#include "core/shadow/caster.h"
#include "core/shadow/pieces.h"
#include "widgets/plots/axes_canvas.h"
#include "widgets/plots/legend.h"
#include "widgets/plots/plane_painter.h"
#include "widgets/plots/plot.h"

namespace mpcc {

class PlaneView : public Plot {
    Q_OBJECT

public:
    explicit PlaneView(QWidget* parent = nullptr);

    void setState(const PlaneState& state);
    void setState(const PlaneState& state, const Framing& framing);
    const PlaneState& state() const { return state_; }
    const Framing& framing() const { return framing_; }
    const Picture& picture() const { return picture_; }
    std::optional<Point> betterPoint() const { return marks_.better; }
    const Legend& legend() const { return legend_; }
    /// The point of the plane that the mouse is over.
    std::optional<Point> underCursor() const;
    /// The answer to `shadowWanted`.
    void setProjection(std::shared_ptr<const Projection> projection);
    /// The point of F above the shadow near a point of the plane, if the shadow is shown and is that near.
    std::optional<PointAbove> pointAbove(Point at) const;
    /// Marks a feasible point that is better than the one with the verdict.
    void setBetterPoint(std::optional<Point> world);
    /// They show with the next state.
    void setHandles(std::vector<Handle> handles) { marks_.handles = std::move(handles); }
    /// Where a point of the plane is, in this widget.
    QPointF positionOf(Point world) const;
    void zoom(double factor);
    void drawOn(QPaintDevice& device, QSize size, double scale, bool isVector) override;

signals:
    /// By the user's hand.
    void framed(const mpcc::Framing& framing);
    /// `continues` is true for all but the first move of one drag.
    void startMoved(mpcc::Point to, bool continues);
    void handleMoved(int handle, mpcc::Point to, bool continues);
    /// `reach` is how far the point may be from F, in the plane's units.
    void probed(mpcc::Point at, double reach);
    void clickedOffF();
    void replayRequested();
    /// The mouse has moved over the plane, or has left it.
    void hovered();
    void resized();
    /// The picture's order for a shadow may have changed.
    void shadowWanted();

protected:
    void themeChanged() override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Drag { None, Pan, Start, Handle, Probe };

    bool layOut(QSize size);
    bool updatePicture(QSize size);
    void refresh(bool everything);
    Point pixelOf(QPointF position) const { return {position.x() - margins_.left(), position.y() - margins_.top()}; }
    const Viewport& viewport() const { return picture_.main().viewport; }
    Drag dragAt(Point pixel) const;
    /// −1 when there is none.
    int handleAt(Point pixel) const;
    bool isInShadow(Point pixel) const;
    std::optional<Point> snapToF(Point pixel, double cornerReach) const;
    void probeNear(Point pixel);
    void moveStart(Point pixel, bool continues);
    void reframe(const Viewport& to);

    AxesCanvas canvas_;
    PlaneState state_;
    Framing framing_;
    Picture picture_;
    ShadowCaster caster_; // for exports, which cannot wait for a signal
    PlaneMarks marks_;
    Legend legend_;
    std::optional<QPointF> cursor_;
    QMargins margins_;
    QString labels_;
    Drag drag_ = Drag::None;
    int handle_ = -1;
    Point last_;
    bool moved_ = false;
};

} // namespace mpcc
