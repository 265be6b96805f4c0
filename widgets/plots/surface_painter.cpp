#include "widgets/plots/surface_painter.h"

#include "core/surface/drawing.h"
#include "widgets/plots/pane_painter.h"
#include "widgets/style/strings.h"

#include <QPaintEngine>

namespace mpcc {
namespace {

using surface::Ink;
using surface::Material;
using surface::Symbol;

QColor colourOfFacet(const Theme& theme, Material material, double light, double height) {
    const auto shaded = [&](const QColor& colour, double strength, double opacity) {
        return faded(tint(tint(colour, theme.paper(), strength), Qt::black, 0.62 + 0.38 * light), opacity);
    };
    switch (material) {
    case Material::Graph:
        return shaded(tint(theme.handle(), theme.constraint(), height), theme.dark ? 0.42 : 0.2, 0.62);
    case Material::Minimum: return shaded(theme.muted(), theme.dark ? 0.5 : 0.25, 1);
    case Material::Phi: return shaded(theme.phi(), 0.7, 0.42);
    case Material::Region: return shaded(theme.region(), 0.75, 0.65);
    case Material::Skin: return shaded(theme.region(), 0.9, 0.36);
    case Material::Feasible: return shaded(theme.muted(), theme.dark ? 0.75 : 0.5, 0.8);
    default: return shaded(theme.muted(), 0.9, 0.5);
    }
}

struct SurfacePen {
    QColor colour;
    double width;
    Qt::PenStyle style = Qt::SolidLine;
};

SurfacePen penOfInk(const Theme& theme, Ink ink) {
    switch (ink) {
    case Ink::Footprint: return {theme.muted(), 1.2};
    case Ink::Mesh: return {tint(theme.muted(), theme.paper(), 0.75), 1};
    case Ink::PhiMesh: return {tint(theme.phi(), theme.paper(), 0.8), 1};
    case Ink::Constraint: return {theme.constraint(), 1.3, Qt::DashLine};
    case Ink::Region: return {theme.region(), 1.6};
    case Ink::Phi: return {theme.phi(), 1.8, Qt::DashLine};
    case Ink::Rim: return {theme.ink(), 1.6};
    case Ink::Feasible: return {theme.ink(), 3};
    case Ink::Ahead: return {tint(theme.path(), theme.paper(), 0.7), 1, Qt::DotLine};
    case Ink::Path: return {theme.path(), 2};
    default: return {theme.remedy(), 2, Qt::DashDotLine};
    }
}

void paintFacets(const Brush& brush, const surface::Drawing& drawing) {
    QPainter& painter = brush.painter();
    const bool isRaster = painter.paintEngine()->type() == QPaintEngine::Raster;
    painter.setRenderHint(QPainter::Antialiasing, false); // smoothed edges would show as seams
    painter.setPen(Qt::NoPen);
    QPolygonF polygon;
    QBrush fill(Qt::SolidPattern);
    for (const surface::Facet& facet : drawing.facets) {
        polygon.resize(facet.size);
        for (int k = 0; k < facet.size; ++k) polygon[k] = qt(drawing.corners[facet.first + k]);
        fill.setColor(colourOfFacet(brush.theme(), facet.material, facet.light, facet.height));
        painter.setBrush(fill);
        if (!isRaster) // a viewer smooths all edges, so opaque faces are made to overlap
            painter.setPen(fill.isOpaque() ? QPen(fill, 0.6, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin) : Qt::NoPen);
        painter.drawConvexPolygon(polygon);
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

/// What is behind a surface is drawn thin and pale, or not at all if it only gives shape.
void paintSurfaceLines(const Brush& brush, const surface::Drawing& drawing) {
    for (const auto& [ink, lines] : drawing.lines) {
        const SurfacePen pen = penOfInk(brush.theme(), ink);
        if (ink != Ink::Mesh && ink != Ink::PhiMesh)
            brush.curves(lines.hidden, tint(pen.colour, brush.theme().paper(), 0.55), std::max(1.0, 0.6 * pen.width),
                         pen.style);
    }
    for (const auto& [ink, lines] : drawing.lines) {
        const SurfacePen pen = penOfInk(brush.theme(), ink);
        brush.curves(lines.seen, pen.colour, pen.width, pen.style);
    }
}

void paintSymbol(const Brush& brush, Symbol symbol, Point at, double size = 1) {
    const Theme& theme = brush.theme();
    switch (symbol) {
    case Symbol::Region: return brush.disc(at, 8 * size, Qt::transparent, theme.region(), 2);
    case Symbol::Feasible: return brush.disc(at, 4.5 * size, theme.ink());
    case Symbol::Iterate: return paintTrack(brush, {.iterates = {at}}, size);
    case Symbol::Rescued: return paintTrack(brush, {.rescuedIterates = {at}}, size);
    case Symbol::StageEnd: return paintTrack(brush, {.stageEnds = {at}}, size);
    case Symbol::Start: return paintTrack(brush, {.start = at}, size);
    case Symbol::Limit: return paintTrack(brush, {.limit = at}, size);
    case Symbol::Current: return paintTrack(brush, {.current = at}, size);
    case Symbol::Probe: return brush.disc(at, 8 * size, Qt::transparent, theme.handle(), 3);
    }
}

void paintAxisLabels(const Brush& brush, const surface::Drawing& drawing) {
    std::vector<QRectF> taken;
    // Returns how far out the text reaches.
    const auto put = [&](const surface::Caption& caption, double gap, const QColor& colour, double size) {
        const QString text = qt(caption.text).left(16);
        QRectF box(0, 0, brush.widthOf(text, size) + 2, brush.scaled(size));
        const double depth = std::abs(caption.outwards.x) * box.width() + std::abs(caption.outwards.y) * box.height();
        box.moveCenter(qt(caption.at + (gap + depth / 2) * caption.outwards));
        box.moveLeft(std::max(box.left(), 1.0));
        if (gap < 3 && std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
            return 0.0;
        taken.push_back(box);
        brush.text(box, Qt::AlignCenter, text, colour, size);
        return depth;
    };
    for (const surface::DrawnAxis& axis : drawing.axes) {
        double reach = 0;
        for (const surface::Caption& tick : axis.ticks)
            reach = std::max(reach, put(tick, 2, brush.theme().muted(), 11));
        put(axis.name, reach + brush.scaled(11), brush.theme().ink(), 14);
    }
}

struct SurfaceKey {
    QString text;
    std::function<void(Point left, Point right)> paintSample;
};

/// Only what the figure has.
std::vector<SurfaceKey> keysOf(const Brush& brush, const surface::Figure& figure, const PlaneState& state) {
    const surface::Parts& parts = figure.parts;
    std::vector<SurfaceKey> keys;
    const auto patch = [&](Material material, const QString& text) {
        if (std::ranges::find(parts.faces, material, &surface::Face::material) == parts.faces.end()) return false;
        keys.push_back({text, [&brush, material](Point a, Point b) {
                            brush.frame({qt(a - Point{0, brush.scaled(5)}), qt(b + Point{0, brush.scaled(4)})},
                                        colourOfFacet(brush.theme(), material, 0.85, 0.5), brush.theme().contour());
                        }});
        return true;
    };
    const auto line = [&](Ink ink, const QString& text) {
        if (std::ranges::find(parts.strokes, ink, &surface::Stroke::ink) == parts.strokes.end()) return false;
        keys.push_back({text, [&brush, pen = penOfInk(brush.theme(), ink)](Point a, Point b) {
                            brush.curves({{a, b}}, pen.colour, pen.width, pen.style);
                        }});
        return true;
    };
    const auto mark = [&](Symbol symbol, const QString& text) {
        if (std::ranges::find(parts.marks, symbol, &surface::Mark::symbol) != parts.marks.end())
            keys.push_back(
                {text, [&brush, symbol](Point a, Point b) { paintSymbol(brush, symbol, between(a, b, 0.5), 0.7); }});
    };
    const QString eps = ", ε = " + qt(formatNumber(state.shownEps(), 2));
    patch(Material::Graph, "graph of " + qt(figure.names[2]));
    patch(Material::Phi, "Φε");
    patch(Material::Minimum, "min(G, H)");
    if (!patch(Material::Feasible, "F") && !line(Ink::Feasible, "F")) mark(Symbol::Feasible, "F");
    if (state.solution->problem().hasObjective) patch(Material::Curtain, "f along F");
    line(Ink::Phi, "Φε = 0");
    line(Ink::Constraint, "g = 0, h = 0");
    mark(Symbol::Start, "start");
    line(Ink::Path, "path");
    line(Ink::Rescued, "remedy");
    mark(Symbol::StageEnd, "stage end");
    mark(Symbol::Limit, "limit");
    if (!patch(Material::Skin, "boundary of Fε" + eps) && !patch(Material::Region, "Fε" + eps) &&
        !line(Ink::Region, "Fε" + eps))
        mark(Symbol::Region, "Fε" + eps);
    return keys;
}

/// In rows along the bottom. Their number depends on the width alone, so that the box stays put as the run plays.
double paintSurfaceLegend(const Brush& brush, QSize size, const std::vector<SurfaceKey>& keys) {
    const double row = brush.scaled(17);
    const double height = row * std::ceil(brush.scaled(950) / size.width()) + 4;
    Point at{8, size.height() - height + row / 2};
    for (const SurfaceKey& key : keys) {
        const double width = brush.scaled(23) + brush.widthOf(key.text, 11);
        if (at.x + width > size.width() - 4) at = {8, at.y + row};
        key.paintSample(at, at + Point{brush.scaled(17), 0});
        brush.text({at.x + brush.scaled(23), at.y - row / 2, width, row}, Qt::AlignVCenter, key.text,
                   brush.theme().ink(), 11);
        at.x += width + brush.scaled(14);
    }
    return height;
}

} // namespace

void paintSurface(const Brush& brush, QSize size, const surface::Figure& figure, const surface::Camera& camera,
                  const PlaneState& state) {
    const Theme& theme = brush.theme();
    const QString caption = qt(figure.caption).trimmed();
    if (!figure.hasBox) return brush.text(QRect({}, size), Qt::AlignCenter | Qt::TextWordWrap, caption, theme.muted());
    const QRectF words(8, 4, size.width() - 16, 1000);
    brush.text(words, Qt::TextWordWrap, caption, theme.ink(), 11);
    const double top =
        caption.isEmpty() ? 0 : QFontMetricsF(theme.font(11)).boundingRect(words, Qt::TextWordWrap, caption).height();
    const bool hasLegend = state.layers.has(Layer::Legend) && size.width() > brush.scaled(320);
    const double bottom = hasLegend ? paintSurfaceLegend(brush, size, keysOf(brush, figure, state)) : 0;

    const Box room{{brush.scaled(70), top + 10},
                   {size.width() - brush.scaled(45), size.height() - bottom - brush.scaled(30)}};
    const surface::Drawing drawing = surface::draw(figure, camera, room, brush.scaled(55));
    brush.curves(drawing.grid, tint(theme.contour(), theme.paper(), 0.4), 1);
    brush.curves(drawing.frame, theme.contour(), 1);
    paintFacets(brush, drawing);
    paintSurfaceLines(brush, drawing);
    for (const surface::Spot& spot : drawing.spots) {
        brush.painter().setOpacity(spot.isHidden ? 0.55 : 1);
        paintSymbol(brush, spot.symbol, spot.at);
    }
    brush.painter().setOpacity(1);
    paintAxisLabels(brush, drawing);
}

} // namespace mpcc
