#include "widgets/plots/sweep_map_view.h"

#include "core/report/sweep_report.h"
#include "widgets/style/strings.h"

namespace mpcc {
namespace {

constexpr double lineHeight = 19;
constexpr double swatchWidth = 24;

QString legendWords(const sweep::State& state) {
    const bool isClass = state.hasLimit() && !state.isRefuted && !state.label.empty();
    return qt((isClass ? "class " : "") + state.name());
}

} // namespace

SweepMapView::SweepMapView() : SweepView("The classes over two params") {
    setObjectName("sweep map");
    setAccessibleDescription("Click to go there. The arrow keys move by a cell, and with Shift by ten.");
}

void SweepMapView::setMap(std::shared_ptr<const sweep::ClassMap> map) {
    map_ = std::move(map);
    setAxes(map_ ? std::vector{map_->across, map_->up} : std::vector<sweep::Axis>());
}

void SweepMapView::refigure() {
    figure_ = sweep::figureOf(*map_, state().hideVerdict);
    legend_.clear();
    for (const sweep::MapRegion& region : figure_.regions)
        if (std::ranges::find(legend_, region.state.name(), &sweep::State::name) == legend_.end())
            legend_.push_back(region.state);
}

std::vector<QRectF> SweepMapView::legendIn(double width) const {
    const double scale = theme().scale;
    const QFontMetricsF metrics(theme().font(11));
    std::vector<QRectF> places;
    QPointF next;
    for (const sweep::State& state : legend_) {
        const QSizeF size((swatchWidth + 20) * scale + metrics.horizontalAdvance(legendWords(state)),
                          lineHeight * scale);
        if (next.x() > 0 && next.x() + size.width() > width) next = {0, next.y() + size.height()};
        places.emplace_back(next, size);
        next.rx() += size.width();
    }
    return places;
}

SweepFrame SweepMapView::frameIn(QSize size) const {
    const double scale = theme().scale;
    const double width = std::max(1.0, size.width() - (leftMargin + 16) * scale);
    const std::vector<QRectF> legend = legendIn(width);
    const double below = (36 + lineHeight) * scale + (legend.empty() ? 0 : legend.back().bottom());
    return {QRectF(leftMargin * scale, 22 * scale, width, std::max(1.0, size.height() - 22 * scale - below)).toRect(),
            figure_.box};
}

std::optional<Vector> SweepMapView::valuesAt(QPointF position) const {
    const SweepFrame frame = frameIn(size());
    if (!map_ || !frame.rect.contains(position)) return std::nullopt;
    const Point at = frame.toWorld(position);
    return Vector{map_->across.values[map_->across.indexOf(at.x)], map_->up.values[map_->up.indexOf(at.y)]};
}

QString SweepMapView::wordsFor(const Vector& values) const {
    const sweep::State& found = map_->states[map_->at(map_->across.indexOf(values[0]), map_->up.indexOf(values[1]))];
    return qt(placeWords(map_->across, values[0]) + ", " + placeWords(map_->up, values[1]) + ": " +
              stateWords(state().hideVerdict ? sweep::withoutClass(found) : found));
}

std::optional<Vector> SweepMapView::valuesAfter(int key, int stride) const {
    const int right = key == Qt::Key_Right ? stride : key == Qt::Key_Left ? -stride : 0;
    const int up = key == Qt::Key_Up ? stride : key == Qt::Key_Down ? -stride : 0;
    if (right == 0 && up == 0) return std::nullopt;
    return Vector{stepped(0, right), stepped(1, up)};
}

void SweepMapView::paintFigure(const Brush& brush, QSize size) const {
    const SweepFrame frame = frameIn(size);
    for (const sweep::MapRegion& region : figure_.regions) {
        std::vector<QRectF> boxes;
        boxes.reserve(region.boxes.size());
        for (const Box& box : region.boxes)
            boxes.push_back(QRectF(qt(frame.toPixel(box.low)), qt(frame.toPixel(box.high))).normalized());
        paintState(brush, boxes, region.state);
    }
    brush.curves(frame.toPixels({figure_.borders}).curves, theme().muted(), 1);
    paintAxes(brush, frame, qt(map_->across.name), qt(map_->up.name), false);
    for (const sweep::MapRegion& region : figure_.regions) {
        const Point pixel = frame.viewport().pixel();
        const QString words = wordsWithin(brush, region.state, region.room.x / pixel.x, 12);
        if (!words.isEmpty() && region.room.y / pixel.y > brush.scaled(14))
            brush.label(frame.toPixel(region.middle), words, theme().ink(), 12, true);
    }
    if (const Point here{present()[0], present()[1]}; frame.world.contains(here))
        brush.disc(frame.toPixel(here), 6, theme().handle(), theme().ink());

    const QPointF corner(frame.rect.left(), frame.rect.bottom() + brush.scaled(34));
    const std::vector<QRectF> places = legendIn(frame.rect.width());
    for (int k = 0; k < count(places); ++k) {
        const QRectF place = places[k].translated(corner);
        const QRectF swatch(place.left(), place.top() + 2, brush.scaled(swatchWidth), place.height() - 4);
        paintState(brush, {swatch}, legend_[k]);
        brush.frame(swatch.toRect(), Qt::transparent, theme().contour());
        brush.text(place.adjusted(brush.scaled(swatchWidth + 5), 0, 0, 0), Qt::AlignLeft | Qt::AlignVCenter,
                   legendWords(legend_[k]), theme().ink(), 11);
    }
    const QString note = "Active constraints are in braces. " + qt(coverageWords(*map_));
    brush.text({6, size.height() - 3.0, 0, 0}, Qt::AlignLeft | Qt::AlignBottom,
               QFontMetricsF(theme().font(10)).elidedText(note, Qt::ElideRight, size.width() - 12), theme().muted(),
               10);
}

} // namespace mpcc
