// A graph or a set in space, turned with the mouse or with Shift and the arrow keys.
#pragma once

#include "core/surface/camera.h"
#include "core/surface/subjects.h"
#include "widgets/plots/plot.h"

namespace mpcc {

class SurfaceView : public PaintedPlot {
    Q_OBJECT

public:
    explicit SurfaceView(QWidget* parent = nullptr);

    /// Without a framing, the view is the problem's own.
    void setState(const PlaneState& state, std::optional<Framing> framing = {});
    const surface::Choice& choice() const { return choice_; }
    void setChoice(const surface::Choice& choice);
    const surface::Figure& figure();
    /// Each subject keeps its own.
    surface::Camera camera();
    void turn(double round, double up);
    void turnBack();

protected:
    void paint(QPainter& painter, QSize size, const QRect& exposed) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    PlaneState state_;
    Framing framing_;
    surface::Choice choice_;
    surface::Sculptor sculptor_;
    const surface::Figure* figure_ = nullptr; // the sculptor's; null when it is out of date
    std::map<surface::Subject, surface::Camera> turned_;
    std::optional<QPointF> grabbed_;
};

} // namespace mpcc
