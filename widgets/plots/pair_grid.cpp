#include "widgets/plots/pair_grid.h"

#include "core/report/explain.h"
#include "core/report/tables.h"
#include "widgets/plots/pane_painter.h"
#include "widgets/style/strings.h"

#include <QMouseEvent>
#include <QScopedValueRollback>

namespace mpcc {

PairGrid::PairGrid(bool chosenOnly, QWidget* parent)
    : PaintedPlot(chosenOnly ? "The chosen pair's G and H" : "Every pair's G and H", parent), chosenOnly_(chosenOnly) {
    setMinimumSize(130, 130);
    setToolTip("A pair in its own plane, with G across and H up: the two branches, the method's region, and the path.");
}

void PairGrid::setState(const PlaneState& state) {
    state_ = state;
    const int pairs = state.solution ? state.solution->model().pairCount() : 0;
    order_ = pairs == 0    ? std::vector<int>()
             : chosenOnly_ ? std::vector{state.pair}
                           : biactiveFirst(pairs, state.solution->run().verdict);
    setRoom(room_);
    update();
}

void PairGrid::setRoom(QSize room) {
    room_ = room;
    if (!chosenOnly_) setMinimumHeight(order_.empty() ? 0 : cellOf(count(order_) - 1, room).bottom());
}

/// The fewest columns with which all cells fit the room, while cells stay readable.
int PairGrid::columnsFor(int width) const {
    const int most = std::max(1, qRound(width / (125 * theme().scale) - 0.5));
    int columns = 1;
    while (columns < most &&
           (count(order_) + columns - 1) / columns * (width / columns + captionHeight()) > room_.height())
        ++columns;
    return columns;
}

QRect PairGrid::cellOf(int index, QSize size) const {
    if (order_.size() == 1) {
        const int side = std::min(size.width(), (chosenOnly_ ? size : room_).height() - captionHeight());
        return {(size.width() - side) / 2, 0, side, side + captionHeight()};
    }
    const int columns = columnsFor(size.width());
    const int side = size.width() / columns;
    return {index % columns * side, index / columns * (side + captionHeight()), side, side + captionHeight()};
}

void PairGrid::paint(QPainter& painter, QSize size, const QRect& exposed) {
    const QScopedValueRollback room(room_, size == this->size() ? room_ : size); // an export has its own
    if (order_.empty())
        Brush(painter, theme())
            .text(QRect({}, size), Qt::AlignCenter, state_.solution ? "No pairs" : "", theme().muted());
    for (int index = 0; index < count(order_); ++index)
        if (const QRect cell = cellOf(index, size); cell.intersects(exposed)) paintCell(painter, cell, order_[index]);
}

void PairGrid::paintCell(QPainter& painter, const QRect& cell, int pair) {
    const Brush brush(painter, theme());
    const QRect box(cell.x() + 4, cell.y() + 4, std::max(cell.width() - 8, 8), std::max(cell.width() - 8, 8));
    const Pane& pane = pictures_.of(state_, pair, box.width());
    painter.save();
    painter.setClipRect(box);
    painter.translate(box.topLeft());
    paintSets(brush, pane, Layers::usual());
    paintTrack(brush, pane.track, 0.75);
    const Point corner = pane.viewport.toPixel({});
    const QString edge = qt(formatNumber(pane.viewport.world.high.x, 3));
    brush.text({box.width() - 3.0, corner.y - 5, 0, 0}, Qt::AlignRight | Qt::AlignBottom, "G up to " + edge,
               theme().muted(), 10);
    brush.text({corner.x + 7, 2, 0, 0}, Qt::AlignLeft | Qt::AlignTop, "H up to " + edge, theme().muted(), 10);
    painter.restore();
    const bool isChosen = pair == state_.pair && order_.size() > 1;
    brush.frame(box, Qt::transparent, isChosen ? theme().handle() : theme().contour());
    if (isChosen) brush.frame(box.adjusted(-1, -1, 1, 1), Qt::transparent, theme().handle());

    const Solution& solution = *state_.solution;
    const auto& verdict = solution.run().verdict;
    const bool isBiactive = verdict && verdict->pairs[pair].set == IndexSet::Biactive;
    const Point now = pathUpTo(solution.pairPath(pair), state_.position).back();
    const QString name = "pair " + qt(pairName(solution.problem(), pair)).left(14) +
                         (!verdict                                          ? ""
                          : isBiactive                                      ? ": biactive"
                          : verdict->pairs[pair].set == IndexSet::GPositive ? ": G > 0"
                                                                            : ": H > 0");
    const QRectF caption(cell.x(), box.bottom() + 2, cell.width(), captionHeight() / 2.0);
    brush.text(caption, Qt::AlignCenter, name, theme().ink(), 11, isBiactive);
    brush.text(caption.translated(0, caption.height()), Qt::AlignCenter,
               qt("(" + formatNumber(now.x, 3) + ", " + formatNumber(now.y, 3) + ")"), theme().muted(), 10);
}

void PairGrid::mousePressEvent(QMouseEvent* event) {
    for (int index = 0; index < count(order_); ++index) {
        if (!cellOf(index, size()).contains(event->pos())) continue;
        emit pairChosen(order_[index]);
        return;
    }
}

} // namespace mpcc
