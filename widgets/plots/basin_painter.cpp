#include "widgets/plots/basin_painter.h"

#include <array>

namespace mpcc {

QColor colourOfBasin(const Theme& theme, const BasinMap& map, int index, bool hidesClasses) {
    constexpr std::array<double, BasinMap::shades> opacities{0.36, 0.13, 0.58, 0.24, 0.47, 0.06};
    return faded(hidesClasses ? theme.muted() : theme.ofClass(map.basins[index].label),
                 opacities[map.shadeOf(index, hidesClasses)]);
}

void paintBasins(const Brush& brush, const BasinMap& map, const Viewport& viewport, bool hidesClasses) {
    QImage image(map.columns, map.rows, QImage::Format_ARGB32);
    std::vector<QRgb> colours(map.basins.size());
    for (int k = 0; k < count(colours); ++k) colours[k] = colourOfBasin(brush.theme(), map, k, hidesClasses).rgba();
    const QRectF whole(qt(viewport.toPixel({map.box.low.x, map.box.high.y})),
                       qt(viewport.toPixel({map.box.high.x, map.box.low.y})));
    const bool hasRoomForBorders = whole.width() < 5 * map.columns;
    const QRgb border = faded(brush.theme().muted(), 0.7).rgba();
    for (int cell = 0; cell < count(map.cells); ++cell) {
        const int column = cell % map.columns;
        const bool isBorder = (column > 0 && map.cells[cell - 1] != map.cells[cell]) ||
                              (cell >= map.columns && map.cells[cell - map.columns] != map.cells[cell]);
        image.setPixel(column, cell / map.columns, isBorder && hasRoomForBorders ? border : colours[map.cells[cell]]);
    }
    const QRectF shown = whole & QRectF(0, 0, viewport.width, viewport.height);
    const QTransform toCells = QTransform::fromTranslate(-whole.x(), -whole.y()) *
                               QTransform::fromScale(map.columns / whole.width(), map.rows / whole.height());
    if (!shown.isEmpty()) brush.painter().drawImage(shown, image, toCells.mapRect(shown));
}

} // namespace mpcc
