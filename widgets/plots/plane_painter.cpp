#include "widgets/plots/plane_painter.h"

#include "core/bilevel/pictures.h"
#include "core/report/explain.h"
#include "widgets/plots/placers.h"
#include "widgets/style/strings.h"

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

void paintBadge(const Brush& brush, const ClassMark& mark, LabelPlacer& labels) {
    const QString text = qt(mark.label) + (mark.isBest ? " best" : "");
    const QRectF box = labels.place({brush.widthOf(text, 12, true) + brush.scaled(9), brush.scaled(17)}, mark.at,
                                    {-1, -1}, brush.scaled(17));
    brush.painter().setPen(Qt::NoPen);
    brush.painter().setBrush(brush.theme().ofClass(mark.label));
    brush.painter().drawRoundedRect(box, 4, 4);
    brush.text(box, Qt::AlignCenter, text, brush.theme().paper(), 12, true);
}

std::pair<QColor, double> penOf(const Theme& theme, Arrow::Role role) {
    switch (role) {
    case Arrow::Role::Objective: return {theme.muted(), 3};
    case Arrow::Role::Pair: return {theme.region(), 1.8};
    case Arrow::Role::Constraint: return {theme.constraint(), 1.8};
    default: return {theme.error(), 3.2};
    }
}

void paintArrows(const Brush& brush, Point from, const std::vector<Arrow>& arrows, LabelPlacer& labels) {
    for (const Arrow& arrow : arrows) {
        const auto [colour, width] = penOf(brush.theme(), arrow.role);
        brush.arrow(from, from + arrow.vector, colour, width);
        for (int part = 0; part <= 6; ++part) labels.reserve(from + part / 6.5 * arrow.vector, brush.scaled(4));
    }
    for (const Arrow& arrow : arrows) {
        const QString text = qt(arrow.label);
        const bool liesFlat = std::abs(arrow.vector.y) < 0.3 * std::abs(arrow.vector.x); // so its label goes below
        const QRectF box = labels.place({brush.widthOf(text, 12, true) + 4, brush.scaled(15)}, from + arrow.vector,
                                        liesFlat ? Point{0, 1} : arrow.vector, brush.scaled(7));
        brush.label({box.center().x(), box.center().y()}, text, penOf(brush.theme(), arrow.role).first, 12, true);
    }
}

/// The stationary points, the arrows, the path over them, and on top each point's class.
void paintFindings(const Brush& brush, const Picture& picture, const PlaneState& state) {
    const Theme& theme = brush.theme();
    auto finding = state.layers.has(Layer::Path) || state.probe ? picture.finding() : std::nullopt;
    if (finding && !state.hideVerdict &&
        isRefuted((state.probe ? state.probe->reply : state.solution->run().reply).get()))
        finding->label = "only KKT";
    LabelPlacer labels(picture.main().viewport);
    bool isAmongPoints = false;
    for (const ClassMark& mark : picture.points()) {
        brush.disc(mark.at, mark.isBest ? 8 : 5.5, theme.ofClass(mark.label),
                   mark.isBest ? theme.handle() : theme.paper(), mark.isBest ? 3 : 1.5);
        labels.reserve(mark.at, brush.scaled(8));
        isAmongPoints = isAmongPoints || (finding && length(finding->at - mark.at) < 2 && finding->label == mark.label);
    }
    if (finding) {
        labels.reserve(finding->at, brush.scaled(9));
        paintArrows(brush, finding->at, picture.arrows(), labels);
    }
    if (state.layers.has(Layer::Path)) paintTrack(brush, picture.main().track);
    if (finding && state.probe) brush.disc(finding->at, 8, Qt::transparent, theme.handle(), 3);
    if (finding && !isAmongPoints) paintBadge(brush, *finding, labels);
    if (!state.solution->problem().hasObjective && picture.points().size() > 8) return; // they would all say the same
    for (const ClassMark& mark : picture.points()) paintBadge(brush, mark, labels);
}

const FollowerSets* followerSetsOf(const PlaneState& state) {
    const bool apply =
        state.followerSets && state.followerSets->axes == state.axes && !state.solution->problem().followers.empty();
    return apply ? state.followerSets.get() : nullptr;
}

/// Over F, which it wipes out.
void paintOnlyKkt(const Brush& brush, const Shape& outline, const Area& area = {}) {
    const Theme& theme = brush.theme();
    brush.area(area, QBrush(theme.error(), Qt::FDiagPattern));
    brush.shape(outline, theme.paper(), 3.5);
    brush.shape(outline, theme.error(), 2.5, Qt::DotLine);
}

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
    if (const FollowerSets* sets = followerSetsOf(state)) {
        if (state.layers.has(Layer::Feasible) && !state.hideVerdict &&
            !outlineInPixels(sets->onlyKkt, pane.viewport).isEmpty())
            entries.push_back({"only KKT, no true reply", [=](Point a, Point b) {
                                   paintOnlyKkt(brush, Shape{{{a, b}}, {}});
                               }});
        if (state.layers.has(Layer::Constraints) && !sets->allowed.regions.empty())
            patch("follower's constraints", faded(theme.constraint(), 0.1), theme.constraint());
    }
    if (state.layers.has(Layer::Feasible) && !pane.biactive.isEmpty())
        entries.push_back({"a pair is biactive", [=, isLine = !pane.biactive.curves.empty()](Point a, Point b) {
                               paintBiactive(brush, isLine ? Shape{{{a, b}}, {}} : Shape{{}, {between(a, b, 0.5)}});
                           }});
    const bool isShadow = picture.shadowOrder().has_value();
    if (hasPairs && state.layers.has(Layer::Region))
        patch("Fε, ε = " + qt(formatNumber(state.shownEps(), 2)), faded(theme.region(), 0.25), theme.region());
    if (!pane.history.empty()) line(Layer::History, "earlier Fε", tint(theme.region(), theme.paper(), 0.6), 1);
    if (hasPairs && !isShadow && state.solution->run().options.method->isChenWan)
        line(Layer::Phi, "Φε = 0", theme.phi(), 1.8, Qt::DashLine);
    if (picture.hasConstraints())
        line(Layer::Constraints, isShadow ? "g, h, G or H = 0" : "g = 0, h = 0", theme.constraint(), 1.3, Qt::DashLine);
    if (state.solution->problem().hasObjective && !(isShadow && pane.backdrop.contours.empty()))
        line(Layer::Contours, state.axes.y < 0 ? "graph of f" : "contours of f", theme.contour(), 1);
    if (!pane.backdrop.undefinedArea.empty())
        patch("undefined", QBrush(theme.muted(), Qt::BDiagPattern), theme.contour());
    if (state.layers.has(Layer::Path)) {
        entries.push_back(
            {"start, stage end", [=](Point a, Point b) {
                 paintTrack(brush, {.done = {{a, b}}, .whole = {{a, b}}, .stageEnds = {b}, .start = a}, 0.75);
             }});
        if (!pane.track.rescued.empty() || !pane.track.rescuedIterates.empty())
            entries.push_back({"remedy, not Algorithm 1", [=](Point a, Point b) {
                                   paintTrack(brush, {.rescued = {{a, b}}, .rescuedIterates = {b}});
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
        const Point nearest{corner->x < box.center().x() ? box.left() : box.right(),
                            corner->y < box.center().y() ? box.top() : box.bottom()};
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
    const double factor = picture.main().viewport.pixel().x / lens.viewport.pixel().x;
    const QString zoom = "corner ×" + qt(formatNumber(roundToResolution(factor, factor / 10), 4));
    brush.label({box.right() - brush.widthOf(zoom, 10) / 2 - 5, box.top() + brush.scaled(9)}, zoom, theme.muted(), 10);
}

void paintProfile(const Brush& brush, const ProfilePane& profile, CornerPlacer& placer) {
    const Theme& theme = brush.theme();
    const Box& range = profile.range;
    const Viewport& view = profile.viewport;
    const auto tick = [](double value, double span) {
        return qt(formatNumber(roundToResolution(value, span / 50), 6));
    };
    const QString lowest = tick(range.low.y, view.world.size().y);
    const QString highest = tick(range.high.y, view.world.size().y);
    const double left = std::max(brush.widthOf(lowest, 10), brush.widthOf(highest, 10)) + 9;
    const double row = brush.scaled(16);
    const QRectF box = placer.place({left + view.width + 6, view.height + 2 * row}, {1, 2, 3, 0});
    brush.frame(box, theme.paper(), theme.muted());
    brush.text({box.left(), box.top(), box.width(), row}, Qt::AlignCenter, "f along F", theme.ink(), 11);
    brush.painter().save();
    brush.painter().translate(box.left() + left, box.top() + row);
    brush.curves({{{0, 0}, {0, view.height}, {view.width, view.height}}}, theme.contour(), 1);
    for (const auto& [text, corner] : {std::pair(lowest, range.low), {highest, range.high}})
        brush.text({-left, view.toPixel(corner).y - row / 2, left - 4, row}, Qt::AlignRight | Qt::AlignVCenter, text,
                   theme.muted(), 10);
    const QRectF below(0, view.height, view.width, row);
    brush.text(below, Qt::AlignLeft | Qt::AlignVCenter, tick(range.low.x, range.size().x), theme.muted(), 10);
    brush.text(below, Qt::AlignCenter, qt(profile.along), theme.ink(), 10);
    brush.text(below, Qt::AlignRight | Qt::AlignVCenter, tick(range.high.x, range.size().x), theme.muted(), 10);
    brush.shape(profile.graph, theme.ink(), 1.8);
    for (const Point kink : profile.kinks) brush.square(kink, 3, theme.paper(), theme.ink());
    if (profile.probe) brush.disc(*profile.probe, 6, Qt::transparent, theme.handle(), 2.5);
    paintTrack(brush, {.current = profile.iterate});
    brush.painter().restore();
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
    if (const FollowerSets* sets = followerSetsOf(state); sets != nullptr && state.layers.has(Layer::Constraints))
        brush.area(areaInPixels(sets->allowed, picture.main().viewport), faded(brush.theme().constraint(), 0.1));
    paintBackdrop(brush, picture.main(), state.layers);
}

void paintMovingLayer(const Brush& brush, const Picture& picture, const PlaneState& state) {
    const Theme& theme = brush.theme();
    brush.shape(picture.highlight(), faded(theme.handle(), 0.55), 9);
    paintSets(brush, picture.main(), state.layers);
    if (const FollowerSets* sets = followerSetsOf(state);
        sets != nullptr && state.layers.has(Layer::Feasible) && !state.hideVerdict)
        paintOnlyKkt(brush, outlineInPixels(sets->onlyKkt, picture.main().viewport),
                     areaInPixels(sets->onlyKkt, picture.main().viewport));
    paintFindings(brush, picture, state);
    CornerPlacer placer(picture, paintCaption(brush, picture));
    if (state.layers.has(Layer::Legend) && picture.main().viewport.width > brush.scaled(300))
        paintLegend(brush, legendEntries(brush, picture, state), placer);
    if (picture.profile()) paintProfile(brush, *picture.profile(), placer);
    if (picture.lens() != nullptr) paintLens(brush, picture, state.layers, placer);
}

} // namespace mpcc
