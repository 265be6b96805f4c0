#include "widgets/plane_painter.h"

#include "core/report/explain.h"
#include "widgets/strings.h"

namespace mpcc {
namespace {

QColor colourOfBasin(const Theme& theme, const BasinMap& map, int index) {
    if (map.basins[index].status == Status::Converged) return theme.category(index);
    return map.basins[index].status == Status::Unbounded ? theme.ink() : theme.muted();
}

void paintBasins(const Brush& brush, const BasinMap& map, const Viewport& viewport) {
    QImage image(map.columns, map.rows, QImage::Format_ARGB32);
    std::vector<QRgb> colours(map.basins.size());
    for (int k = 0; k < count(colours); ++k) colours[k] = faded(colourOfBasin(brush.theme(), map, k), 0.3).rgba();
    for (int cell = 0; cell < count(map.cells); ++cell)
        image.setPixel(cell % map.columns, cell / map.columns, colours[map.cells[cell]]);
    const QRectF whole(qt(viewport.toPixel({map.box.low.x, map.box.high.y})),
                       qt(viewport.toPixel({map.box.high.x, map.box.low.y})));
    const QRectF shown = whole & QRectF(0, 0, viewport.width, viewport.height);
    const QTransform toCells = QTransform::fromTranslate(-whole.x(), -whole.y()) *
                               QTransform::fromScale(map.columns / whole.width(), map.rows / whole.height());
    if (!shown.isEmpty()) brush.painter().drawImage(shown, image, toCells.mapRect(shown));
}

void paintBadge(const Brush& brush, const ClassMark& mark, Point offset) {
    const QString text = qt(mark.label) + (mark.isBest ? " best" : "");
    QRectF box(0, 0, brush.widthOf(text, 12, true) + brush.scaled(9), brush.scaled(17));
    box.moveCenter(
        qt(mark.at + brush.scaled(1) * offset + Point{offset.x > 0 ? box.width() / 2 : -box.width() / 2, 0}));
    brush.painter().setPen(Qt::NoPen);
    brush.painter().setBrush(brush.theme().ofClass(mark.label));
    brush.painter().drawRoundedRect(box, 4, 4);
    brush.text(box, Qt::AlignCenter, text, brush.theme().paper(), 12, true);
}

void paintFinding(const Brush& brush, const Picture& picture, bool isProbe) {
    const Theme& theme = brush.theme();
    const auto& mark = picture.finding();
    if (!mark) return;
    const Box inside = picture.main().viewport.pixels().grown({-brush.scaled(22), -brush.scaled(9)});
    std::vector<Point> labels;
    for (const Arrow& arrow : picture.arrows()) {
        using enum Arrow::Role;
        const QColor colour = arrow.role == Objective    ? theme.muted()
                              : arrow.role == Pair       ? theme.region()
                              : arrow.role == Constraint ? theme.constraint()
                                                         : theme.error();
        brush.arrow(mark->at, mark->at + arrow.vector, colour,
                    arrow.role == Descent     ? 3.2
                    : arrow.role == Objective ? 3
                                              : 1.8);
        Point at = mark->at + (1 + brush.scaled(18) / length(arrow.vector)) * arrow.vector;
        if (std::abs(arrow.vector.y) < 0.3 * std::abs(arrow.vector.x))
            at = mark->at + arrow.vector + Point{0, brush.scaled(16)}; // off the axis that it lies on
        at = {std::max(std::min(at.x, inside.high.x), inside.low.x),
              std::max(std::min(at.y, inside.high.y), inside.low.y)};
        const double clearance = brush.scaled(15);
        const auto collides = [&](Point other) {
            return std::abs(other.x - at.x) < 3 * clearance && std::abs(other.y - at.y) < clearance - 1;
        };
        while (std::any_of(labels.begin(), labels.end(), collides)) at.y -= clearance;
        labels.push_back(at);
        brush.label(at, qt(arrow.label), colour, 12, true);
    }
    if (isProbe) brush.disc(mark->at, 8, Qt::transparent, theme.handle(), 3);
    // The badge goes to the diagonal that the arrows leave most free.
    Point offset{-10, -18};
    double leastCrowding = infinity;
    for (const Point candidate : {Point{-10, -18}, Point{10, 18}, Point{-10, 18}, Point{10, -18}}) {
        double crowding = 0;
        for (const Arrow& arrow : picture.arrows())
            crowding = std::max(crowding, dot(candidate, arrow.vector) / length(arrow.vector) - 19 * 0.9);
        if (crowding < leastCrowding) offset = candidate;
        leastCrowding = std::min(leastCrowding, crowding);
    }
    paintBadge(brush, *mark, offset);
}

/// Puts boxes into the corners of the plane where they hide least.
class CornerPlacer {
public:
    CornerPlacer(const Picture& picture, double top)
        : size_{picture.main().viewport.width, picture.main().viewport.height}, top_(top) {
        const Track& track = picture.main().track;
        for (const auto& mark : {track.start, track.limit, picture.lensCorner()})
            if (mark) precious_.push_back(qt(*mark));
    }

    /// Corners are numbered clockwise from the top left.
    QRectF place(QSizeF size, std::initializer_list<int> corners) {
        QRectF best;
        long leastHidden = 100;
        for (const int corner : corners) {
            const QRectF box({corner == 0 || corner == 3 ? 8 : size_.x - size.width() - 8,
                              corner < 2 ? top_ : size_.y - size.height() - 8},
                             size);
            const long hidden = std::count_if(precious_.begin(), precious_.end(),
                                              [&](QPointF p) { return box.adjusted(-20, -20, 20, 20).contains(p); }) +
                                (box.intersects(taken_) ? 10 : 0);
            if (hidden < leastHidden) best = box;
            leastHidden = std::min(leastHidden, hidden);
        }
        return taken_ = best.toRect();
    }

private:
    Point size_;
    double top_;
    std::vector<QPointF> precious_;
    QRectF taken_;
};

struct LegendEntry {
    QString text;
    std::function<void(Point left, Point right)> paintSample;
};

std::vector<LegendEntry> legendEntries(const Brush& brush, const Picture& picture, const PlaneState& state) {
    const Theme& theme = brush.theme();
    const Pane& pane = picture.main();
    std::vector<LegendEntry> entries;
    const auto line = [&](Layer layer, const QString& text, const QColor& colour, double width,
                          Qt::PenStyle style = Qt::SolidLine) {
        if (state.layers.has(layer))
            entries.push_back({text, [=](Point a, Point b) { brush.curves({{a, b}}, colour, width, style); }});
    };
    const auto patch = [&](const QString& text, const QBrush& fill, const QColor& rim) {
        entries.push_back({text, [=](Point a, Point b) {
                               const QRectF box(qt(a - Point{0, brush.scaled(4)}), qt(b + Point{0, brush.scaled(4)}));
                               brush.painter().fillRect(box, fill);
                               brush.frame(box, Qt::transparent, rim);
                           }});
    };
    const bool hasPairs = state.solution->model().pairCount() > 0;
    line(Layer::Feasible,
         pane.backdrop.feasible.isEmpty() && pane.backdrop.feasibleArea.empty() ? "F (none in view)"
                                                                                : "F, feasible set",
         theme.ink(), 2.5);
    if (hasPairs && state.layers.has(Layer::Region))
        patch("Fε, ε = " + qt(formatNumber(state.shownEps(), 2)), faded(theme.region(), 0.25), theme.region());
    if (!pane.history.empty()) line(Layer::History, "earlier Fε", tint(theme.region(), theme.paper(), 0.6), 1);
    if (hasPairs && state.solution->run().options.method->isChenWan)
        line(Layer::Phi, "Φε = 0", theme.phi(), 1.8, Qt::DashLine);
    if (picture.hasConstraints()) line(Layer::Constraints, "g = 0, h = 0", theme.constraint(), 1.3, Qt::DashLine);
    line(Layer::Contours, state.axes.y < 0 ? "graph of f" : "contours of f", theme.contour(), 1);
    if (!pane.backdrop.undefinedArea.empty())
        patch("undefined", QBrush(theme.muted(), Qt::BDiagPattern), theme.contour());
    if (state.layers.has(Layer::Path)) {
        entries.push_back(
            {"start, stage end", [=](Point a, Point b) {
                 paintTrack(brush, {.done = {{a, b}}, .whole = {{a, b}}, .stageEnds = {b}, .start = a}, 0.75);
             }});
        if (pane.track.limit)
            entries.push_back(
                {"limit", [=](Point a, Point b) { paintTrack(brush, {.limit = between(a, b, 0.5)}, 0.65); }});
    }
    for (int k = 0; state.basins && state.layers.has(Layer::Basins) && k < std::min(count(state.basins->basins), 8);
         ++k) {
        const Basin& basin = state.basins->basins[k];
        const std::string where = basin.status != Status::Converged ? ""
                                  : basin.limit.empty()
                                      ? ", other limits"
                                      : " at " + describeVector(state.solution->problem(), basin.limit, 3);
        const QColor colour = colourOfBasin(theme, *state.basins, k);
        patch(qt((state.hideVerdict ? "?" : basin.label) + where).left(28), faded(colour, 0.3), colour);
    }
    return entries;
}

void paintLegend(const Brush& brush, const std::vector<LegendEntry>& entries, CornerPlacer& placer) {
    const double row = brush.scaled(15);
    const double indent = brush.scaled(35);
    double widest = brush.widthOf("Fε, ε = 0.00088", 11); // so that the box keeps its size as ε moves
    for (const LegendEntry& entry : entries) widest = std::max(widest, brush.widthOf(entry.text, 11));
    const QRectF box = placer.place({widest + indent + 7, row * count(entries) + 8}, {0, 1, 3, 2});
    brush.frame(box, faded(brush.theme().paper(), 0.92), brush.theme().contour());
    for (int k = 0; k < count(entries); ++k) {
        const double middle = box.top() + 4 + row * (k + 0.5);
        entries[k].paintSample({box.left() + brush.scaled(9), middle}, {box.left() + indent - brush.scaled(8), middle});
        brush.text({box.left() + indent, middle - row / 2, widest, row}, Qt::AlignVCenter, entries[k].text,
                   brush.theme().ink(), 11);
    }
}

void paintLens(const Brush& brush, const Picture& picture, const Layers& layers, CornerPlacer& placer) {
    const Theme& theme = brush.theme();
    const Pane& lens = *picture.lens();
    const QRectF box = placer.place({lens.viewport.width, lens.viewport.height}, {2, 1, 3, 0});
    if (const auto corner = picture.lensCorner(); corner && picture.main().viewport.pixels().contains(*corner)) {
        const Point nearest{std::clamp(corner->x, box.left(), box.right()),
                            std::clamp(corner->y, box.top(), box.bottom())};
        brush.curves({{*corner, nearest}}, theme.muted(), 1, Qt::DotLine);
    }
    QPainter& painter = brush.painter();
    painter.fillRect(box, theme.paper());
    painter.save();
    painter.setClipRect(box, Qt::IntersectClip);
    painter.translate(box.topLeft());
    paintBackdrop(brush, lens, layers);
    paintSets(brush, lens, layers);
    if (layers.has(Layer::Path)) paintTrack(brush, lens.track, 0.85);
    painter.restore();
    brush.frame(box, Qt::transparent, theme.muted());
    const QString zoom = "corner ×" + qt(formatNumber(picture.main().viewport.pixel().x / lens.viewport.pixel().x, 2));
    brush.label({box.right() - brush.widthOf(zoom, 10) / 2 - 5, box.top() + brush.scaled(9)}, zoom, theme.muted(), 10);
}

/// Returns where the space below it begins.
double paintCaption(const Brush& brush, const Picture& picture) {
    if (picture.caption().empty()) return 8;
    const QString text = qt(picture.caption()).trimmed();
    const QRectF room(6, 3, picture.main().viewport.width - 12, 1000);
    const double height = QFontMetricsF(brush.theme().font(11)).boundingRect(room, Qt::TextWordWrap, text).height();
    brush.painter().fillRect(QRectF(1, 1, room.width() + 10, height + 5), faded(brush.theme().paper(), 0.9));
    brush.text(room, Qt::TextWordWrap, text, brush.theme().ink(), 11);
    return height + 12;
}

} // namespace

void paintStillLayer(const Brush& brush, const Picture& picture, const PlaneState& state) {
    if (state.basins && state.layers.has(Layer::Basins)) paintBasins(brush, *state.basins, picture.main().viewport);
    paintBackdrop(brush, picture.main(), state.layers);
}

void paintMovingLayer(const Brush& brush, const Picture& picture, const PlaneState& state) {
    const Theme& theme = brush.theme();
    brush.shape(picture.highlight(), faded(theme.handle(), 0.55), 9);
    paintSets(brush, picture.main(), state.layers);
    for (const ClassMark& mark : picture.points()) {
        brush.disc(mark.at, mark.isBest ? 8 : 5.5, theme.ofClass(mark.label),
                   mark.isBest ? theme.handle() : theme.paper(), mark.isBest ? 3 : 1.5);
        paintBadge(brush, mark, {10, 18});
    }
    if (state.layers.has(Layer::Path) || state.probe) paintFinding(brush, picture, state.probe != nullptr);
    if (state.layers.has(Layer::Path)) paintTrack(brush, picture.main().track);
    CornerPlacer placer(picture, paintCaption(brush, picture));
    if (state.layers.has(Layer::Legend) && picture.main().viewport.width > brush.scaled(300))
        paintLegend(brush, legendEntries(brush, picture, state), placer);
    if (picture.lens() != nullptr) paintLens(brush, picture, state.layers, placer);
}

} // namespace mpcc
