#include "widgets/plots/legend.h"

#include "core/bilevel/pictures.h"
#include "core/report/verdict_words.h"
#include "widgets/plots/basin_painter.h"
#include "widgets/plots/plane_painter.h"
#include "widgets/style/strings.h"

namespace mpcc {
namespace {

constexpr double typeSize = 11;
constexpr double sampleWidth = 30;
constexpr double narrowest = 300;

std::vector<Legend::Entry> entriesOf(const Theme& theme, const Picture& picture, const PlaneState& state) {
    const Pane& pane = picture.main();
    std::vector<Legend::Entry> entries;
    const auto line = [&](Layer layer, const QString& text, const QColor& colour, double width,
                          Qt::PenStyle style = Qt::SolidLine) {
        if (state.layers.has(layer))
            entries.push_back({text, [=](const Brush& brush, Point a, Point b) {
                                   brush.curves({{a, b}}, colour, width, style);
                               }});
    };
    const auto patch = [&](const QString& text, const QBrush& fill, const QColor& rim) {
        entries.push_back({text, [=](const Brush& brush, Point a, Point b) {
                               const QRectF box(qt(a - Point{0, brush.scaled(4)}), qt(b + Point{0, brush.scaled(4)}));
                               brush.painter().fillRect(box, fill);
                               brush.frame(box, Qt::transparent, rim);
                           }});
    };
    const bool hasPairs = state.solution->model().pairCount() > 0;
    line(Layer::Feasible,
         pane.backdrop.feasible.isEmpty() && pane.backdrop.feasibleArea.empty() ? "F (none in view)" : "F, feasible",
         theme.ink(), 2.5);
    if (const FollowerSets* sets = followerSetsOf(state)) {
        if (state.layers.has(Layer::Feasible) && !state.hideVerdict &&
            !outlineInPixels(sets->onlyKkt, pane.viewport).isEmpty())
            entries.push_back({"only KKT, no true reply", [=](const Brush& brush, Point a, Point b) {
                                   paintOnlyKkt(brush, Shape{{{a, b}}, {}});
                               }});
        if (state.layers.has(Layer::Constraints) && !sets->allowed.regions.empty())
            patch("follower's constraints", faded(theme.constraint(), 0.1), theme.constraint());
    }
    if (state.layers.has(Layer::Feasible) && !pane.biactive.isEmpty())
        entries.push_back(
            {"a pair is biactive", [=, isLine = !pane.biactive.curves.empty()](const Brush& brush, Point a, Point b) {
                 paintBiactive(brush, isLine ? Shape{{{a, b}}, {}} : Shape{{}, {between(a, b, 0.5)}});
             }});
    const bool isShadow = picture.shadowOrder().has_value();
    if (hasPairs && state.layers.has(Layer::Region)) {
        patch("Fε, ε = " + qt(formatNumber(state.shownEps(), 2)), faded(theme.region(), 0.25), theme.region());
        entries.back().widest = "Fε, ε = 0.00088";
    }
    if (hasPairs)
        line(Layer::History, state.overview ? "at 2ε and 4ε" : "earlier Fε", tint(theme.region(), theme.paper(), 0.8),
             1);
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
            {"start, stages", [=](const Brush& brush, Point a, Point b) {
                 paintTrack(brush, {.done = {{a, b}}, .whole = {{a, b}}, .stageEnds = {b}, .start = a}, 0.75);
             }});
        if (!pane.track.rescued.empty() || !pane.track.rescuedIterates.empty())
            entries.push_back({"remedy, not Algorithm 1", [=](const Brush& brush, Point a, Point b) {
                                   paintTrack(brush, {.rescued = {{a, b}}, .rescuedIterates = {b}});
                               }});
        if (pane.track.limit)
            entries.push_back({"limit", [=](const Brush& brush, Point a, Point b) {
                                   paintTrack(brush, {.limit = between(a, b, 0.5)}, 0.65);
                               }});
    }
    for (int k = 0; state.basins && state.layers.has(Layer::Basins) &&
                    k < std::min(count(state.basins->basins), BasinMap::mostInLegend);
         ++k) {
        const Basin& basin = state.basins->basins[k];
        const std::string where = placeOfBasin(state.solution->problem(), basin);
        const QColor colour = colourOfBasin(theme, *state.basins, k, state.hideVerdict);
        patch(qt((state.hideVerdict ? "?" : basin.label) + where).left(28), colour, faded(colour, 1));
    }
    return entries;
}

} // namespace

int Legend::layOut(const Theme& theme, const Picture& picture, const PlaneState& state, double width) {
    entries_.clear();
    if (!state.layers.has(Layer::Legend) || width < narrowest * theme.scale) return 0;
    entries_ = entriesOf(theme, picture, state);
    const double row = std::round(16 * theme.scale);
    QPointF next(0, 2);
    for (Entry& entry : entries_) {
        const double needed = theme.widthOf(entry.widest.isEmpty() ? entry.text : entry.widest, typeSize) +
                              (sampleWidth + 9) * theme.scale;
        if (next.x() > 0 && next.x() + needed > width) next = {0, next.y() + row};
        entry.box = {next, QSizeF(std::round(needed), row)};
        next.rx() = entry.box.right();
    }
    return entries_.empty() ? 0 : qRound(next.y() + row + 6);
}

void Legend::paint(const Brush& brush) const {
    for (const Entry& entry : entries_) {
        const QRectF& box = entry.box;
        entry.paintSample(brush, {box.left() + brush.scaled(6), box.center().y()},
                          {box.left() + brush.scaled(sampleWidth - 7), box.center().y()});
        brush.text(box.adjusted(brush.scaled(sampleWidth), 0, 0, 0), Qt::AlignVCenter, entry.text, brush.theme().ink(),
                   typeSize);
    }
}

} // namespace mpcc
