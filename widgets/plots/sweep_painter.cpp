#include "widgets/plots/sweep_painter.h"

#include "core/report/sweep_report.h"
#include "widgets/style/strings.h"

namespace mpcc {
namespace {

constexpr int tickDigits = 12;

Qt::BrushStyle patternOf(const sweep::State& state) {
    if (state.status == Status::Infeasible) return Qt::DiagCrossPattern;
    if (state.status == Status::Unbounded) return Qt::CrossPattern;
    if (!state.hasLimit()) return Qt::Dense6Pattern;
    if (state.isRefuted) return Qt::Dense5Pattern;
    if (state.label.empty() || state.label == "S") return Qt::NoBrush;
    if (state.label == "M") return Qt::HorPattern;
    if (state.label == "C") return Qt::BDiagPattern;
    return state.label == "W" ? Qt::VerPattern : Qt::FDiagPattern;
}

} // namespace

Shape SweepFrame::toPixels(Shape shape) const {
    for (Polyline& curve : shape.curves)
        for (Point& p : curve) p = toPixel(p);
    for (Point& p : shape.points) p = toPixel(p);
    clipShape(shape, Box{{rect.left(), rect.top()}, {rect.right(), rect.bottom()}}.grown({0.5, 0.5}));
    simplify(shape.curves);
    return shape;
}

void paintAxes(const Brush& brush, const SweepFrame& frame, const QString& xName, const QString& yName, bool withGrid) {
    const Theme& theme = brush.theme();
    const QRectF& rect = frame.rect;
    const auto fitting = [&](double pixels, double each) {
        return std::max(3, static_cast<int>(pixels / brush.scaled(each)));
    };
    for (const double tick : sweep::ticksIn(frame.world.low.x, frame.world.high.x, fitting(rect.width(), 55))) {
        const double x = frame.toPixel({tick, 0}).x;
        if (withGrid) brush.curves({{{x, rect.top()}, {x, rect.bottom()}}}, theme.grid(), 1);
        if (xName.isEmpty()) continue;
        brush.curves({{{x, rect.bottom()}, {x, rect.bottom() + 3}}}, theme.contour(), 1);
        brush.text({x, rect.bottom() + 4, 0, 0}, Qt::AlignHCenter | Qt::AlignTop, qt(formatNumber(tick, tickDigits)),
                   theme.muted(), 10);
    }
    for (const double tick : sweep::ticksIn(frame.world.low.y, frame.world.high.y, fitting(rect.height(), 24))) {
        const double y = frame.toPixel({0, tick}).y;
        if (withGrid)
            brush.curves({{{rect.left(), y}, {rect.right(), y}}}, tick == 0 ? theme.contour() : theme.grid(), 1);
        brush.curves({{{rect.left() - 3, y}, {rect.left(), y}}}, theme.contour(), 1);
        brush.text({rect.left() - 5, y, 0, 0}, Qt::AlignRight | Qt::AlignVCenter, qt(formatNumber(tick, 7)),
                   theme.muted(), 10);
    }
    brush.frame(rect, Qt::transparent, theme.contour());
    brush.text({rect.center().x(), rect.bottom() + brush.scaled(16), 0, 0}, Qt::AlignHCenter | Qt::AlignTop, xName,
               theme.ink());
    brush.text({rect.left(), rect.top() - 2, 0, 0}, Qt::AlignLeft | Qt::AlignBottom, yName, theme.ink());
}

QColor colourOf(const sweep::State& state, const Theme& theme) {
    if (state.isRefuted) return theme.error();
    if (state.hasLimit() && state.label.empty()) return theme.ink(); // the colour of F: no class is shown
    return theme.ofClass(state.name());
}

void paintState(const Brush& brush, const std::vector<QRectF>& boxes, const sweep::State& state) {
    const QColor colour = colourOf(state, brush.theme());
    const QColor paper = brush.theme().paper();
    const double strength = !state.hasLimit() ? 0 : state.label.empty() ? 0.15 : 0.4;
    const QBrush pattern(tint(colour, paper, state.hasLimit() ? 0.9 : 0.6), patternOf(state));
    QPainter& painter = brush.painter();
    painter.setRenderHint(QPainter::Antialiasing, false); // which would show the seams between boxes
    for (const QRectF& box : boxes) {
        const QRectF whole(QPointF(box.topLeft().toPoint()), QPointF(box.bottomRight().toPoint()));
        const bool isThin = whole.width() < brush.scaled(6); // too thin for a pattern, and easily overlooked
        painter.fillRect(whole, tint(colour, paper, isThin && boxes.size() == 1 ? 1 : strength));
        if (pattern.style() != Qt::NoBrush) painter.fillRect(whole, pattern);
    }
    painter.setRenderHint(QPainter::Antialiasing);
}

QString wordsWithin(const Brush& brush, const sweep::State& state, double width, double size) {
    for (const std::string& words : {stateWords(state), state.name()})
        if (brush.widthOf(qt(words), size, true) + 6 <= width) return qt(words);
    return {};
}

} // namespace mpcc
