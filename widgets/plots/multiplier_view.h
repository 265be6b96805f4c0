// The (u, v) plane of one pair: the classes' regions, the run's trail, and every (u, v) that the point admits.
#pragma once

#include "core/geometry/pair_plane.h"
#include "widgets/plots/plot.h"

namespace mpcc {

class Brush;

class MultiplierView : public PaintedPlot {
    Q_OBJECT
public:
    explicit MultiplierView(QWidget* parent = nullptr);

    void setState(const PlaneState& state);
    const MultiplierPlane& plane() const { return plane_; }

protected:
    void paint(QPainter& painter, QSize size, const QRect& exposed) override;

private:
    void paintRegions(const Brush& brush, const Viewport& view) const;
    void paintFreeAxis(const Brush& brush, const Viewport& view) const;
    void paintAxes(const Brush& brush, const Viewport& view) const;

    PlaneState state_;
    MultiplierPlane plane_;
};

} // namespace mpcc
