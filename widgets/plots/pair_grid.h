// Pairs in their own (G, H) planes, as small multiples with the biactive ones first. Only those in sight are drawn.
#pragma once

#include "core/geometry/pair_plane.h"
#include "widgets/plots/plot.h"

namespace mpcc {

class PairGrid : public PaintedPlot {
    Q_OBJECT

public:
    /// With `chosenOnly` it shows the state's pair alone, as large as fits.
    explicit PairGrid(bool chosenOnly, QWidget* parent = nullptr);

    void setState(const PlaneState& state);
    /// The size in which the grid should try to fit without scrolling.
    void setRoom(QSize room);
    const std::vector<int>& order() const { return order_; }
    QRect cellOf(int index, QSize size) const;

signals:
    void pairChosen(int pair);

protected:
    void paint(QPainter& painter, QSize size, const QRect& exposed) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    int captionHeight() const { return qRound(30 * theme().scale); }
    int columnsFor(int width) const;
    void paintCell(QPainter& painter, const QRect& cell, int pair);

    bool chosenOnly_;
    PlaneState state_;
    QSize room_{600, 400};
    std::vector<int> order_;
    PairPictures pictures_;
};

} // namespace mpcc
