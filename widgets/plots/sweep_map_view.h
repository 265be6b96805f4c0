// The classes over two params.
#pragma once

#include "widgets/plots/sweep_painter.h"
#include "widgets/plots/sweep_view.h"

namespace mpcc {

class SweepMapView : public SweepView {
public:
    SweepMapView();

    /// Null clears the picture.
    void setMap(std::shared_ptr<const sweep::ClassMap> map);
    const std::shared_ptr<const sweep::ClassMap>& map() const { return map_; }
    const sweep::MapFigure& figure() const { return figure_; }
    QPointF positionOf(Point values) const { return qt(frameIn(size()).toPixel(values)); }
    std::optional<Vector> valuesAt(QPointF position) const override;
    QString wordsFor(const Vector& values) const override;

private:
    void refigure() override;
    void paintFigure(const Brush& brush, QSize size) const override;
    std::optional<Vector> valuesAfter(int key, int stride) const override;

    SweepFrame frameIn(QSize size) const;
    /// The place of each entry of the legend, from its top left.
    std::vector<QRectF> legendIn(double width) const;

    std::shared_ptr<const sweep::ClassMap> map_;
    sweep::MapFigure figure_;
    std::vector<sweep::State> legend_; // one state of each name
};

} // namespace mpcc
