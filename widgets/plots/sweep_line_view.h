// The limit as one param moves: its trace in the plane, its changes, and its class, f and multipliers along the param.
#pragma once

#include "widgets/plots/sweep_painter.h"
#include "widgets/plots/sweep_view.h"

namespace mpcc {

class SweepLineView : public SweepView {
public:
    SweepLineView();

    /// Null clears the picture. The line must be of the state's problem, but for its one param.
    void setLine(std::shared_ptr<const sweep::Line> line);
    const std::shared_ptr<const sweep::Line>& line() const { return line_; }
    const sweep::LineFigure& figure() const { return figure_; }
    /// In the strip of classes.
    QPointF positionOf(double value) const;
    /// Of a change's row in the list.
    QRectF rowOf(int change) const { return rowOf(layoutIn(size()), change); }
    std::optional<Vector> valuesAt(QPointF position) const override;
    QString wordsFor(const Vector& values) const override;

private:
    struct Layout {
        QRectF plane;
        QRectF list;
        SweepFrame strip;
        std::vector<SweepFrame> charts; ///< the objective's, then the multipliers'
        int rows;                       ///< of changes that the list has room for
    };

    void refigure() override;
    void paintFigure(const Brush& brush, QSize size) const override;
    std::optional<Vector> valuesAfter(int key, int stride) const override;

    Layout layoutIn(QSize size) const;
    QRectF rowOf(const Layout& layout, int change) const;
    void paintTrace(const Brush& brush, const QRectF& rect) const;
    void paintList(const Brush& brush, const Layout& layout) const;
    void paintStrip(const Brush& brush, const SweepFrame& strip) const;
    void paintChart(const Brush& brush, const SweepFrame& frame, const sweep::Curves& curves, bool isLowest) const;

    std::shared_ptr<const sweep::Line> line_;
    sweep::LineFigure figure_;
    QString xName_;
    QString yName_;
};

} // namespace mpcc
