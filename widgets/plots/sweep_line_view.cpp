#include "widgets/plots/sweep_line_view.h"

#include "core/report/sweep_report.h"
#include "widgets/style/strings.h"

namespace mpcc {
namespace {

constexpr double titleHeight = 20;
constexpr double axisHeight = 34;
constexpr double stripHeight = 22;
constexpr double rowHeight = 32;
constexpr double snapReach = 5; // pixels within which a click goes to a change

void paintBreak(const Brush& brush, const SweepFrame& frame, double value, const QColor& colour, double width,
                Qt::PenStyle style) {
    if (!(value >= frame.world.low.x && value <= frame.world.high.x)) return;
    const double x = frame.toPixel({value, 0}).x;
    brush.curves({{{x, frame.rect.top()}, {x, frame.rect.bottom()}}}, colour, width, style);
}

QRectF spanOf(const SweepFrame& frame, const sweep::Band& band) {
    return {QPointF(frame.toPixel({band.from, 0}).x, frame.rect.top()),
            QPointF(frame.toPixel({band.to, 0}).x, frame.rect.bottom())};
}

/// F, where the plane is the problem's whole space.
void paintFeasibleSet(const Brush& brush, const SweepFrame& frame, const PlaneState& state) {
    if (state.solution->problem().userVariableCount() != 2) return;
    const auto slice =
        std::make_shared<const Slice>(state.solution->problem(), state.axes, state.solution->model().start());
    const Backdrop backdrop = Scene(slice, frame.viewport()).backdrop({});
    brush.painter().translate(frame.rect.topLeft());
    brush.area(backdrop.feasibleArea, faded(brush.theme().ink(), 0.08));
    brush.shape(backdrop.feasible, brush.theme().muted(), 1.2);
    brush.painter().translate(-frame.rect.topLeft());
}

} // namespace

SweepLineView::SweepLineView() : SweepView("The limit as a param moves") {
    setObjectName("sweep line");
    setAccessibleDescription("Click to go there. Left and Right step; Up and Down go to changes.");
}

void SweepLineView::setLine(std::shared_ptr<const sweep::Line> line) {
    line_ = std::move(line);
    setAxes(line_ ? std::vector{line_->axis} : std::vector<sweep::Axis>());
}

void SweepLineView::refigure() {
    if (!state().solution) return;
    const Problem& problem = state().solution->problem();
    const Axes axes = state().axes;
    figure_ = sweep::figureOf(*line_, problem, axes, state().hideVerdict);
    xName_ = qt(problem.variables[axes.x].name);
    yName_ = axes.y < 0 ? "f" : qt(problem.variables[axes.y].name);
}

SweepLineView::Layout SweepLineView::layoutIn(QSize size) const {
    const double scale = theme().scale;
    const auto rect = [](double left, double top, double right, double bottom) {
        return QRectF(QRectF(left, top, std::max(1.0, right - left), std::max(1.0, bottom - top)).toRect());
    };
    const double left = leftMargin * scale;
    const double right = size.width() - 16 * scale;
    const double middle = 0.48 * size.width();
    const double stripTop = 0.45 * size.height();
    const double stripBottom = stripTop + stripHeight * scale;
    Layout layout{rect(left, titleHeight * scale, middle, stripTop - (axisHeight + 6) * scale),
                  rect(middle + 18 * scale, titleHeight * scale, size.width() - 4, stripTop - 10 * scale),
                  {rect(left, stripTop, right, stripBottom), {{line_->axis.low(), 0}, {line_->axis.high(), 1}}}};
    layout.rows = static_cast<int>(layout.list.height() / (rowHeight * scale));
    if (layout.rows < count(figure_.changes) + (line_->isComplete && line_->unsteady.empty() ? 0 : 1))
        layout.rows = std::max(0, layout.rows - 1);
    layout.rows = std::min(layout.rows, count(figure_.changes));
    const int charts = figure_.multipliers.names.empty() ? 1 : 2;
    const double each = (size.height() - axisHeight * scale - stripBottom) / charts;
    for (int k = 0; k < charts; ++k)
        layout.charts.push_back(
            {rect(left, stripBottom + k * each + titleHeight * scale, right, stripBottom + (k + 1) * each),
             (k == 0 ? figure_.objective : figure_.multipliers).box});
    return layout;
}

QRectF SweepLineView::rowOf(const Layout& layout, int change) const {
    const double height = rowHeight * theme().scale;
    return {layout.list.left(), layout.list.top() + change * height, layout.list.width(), height};
}

QPointF SweepLineView::positionOf(double value) const {
    return qt(layoutIn(size()).strip.toPixel({value, 0.5}));
}

std::optional<Vector> SweepLineView::valuesAt(QPointF position) const {
    if (!line_) return std::nullopt;
    const Layout layout = layoutIn(size());
    for (int k = 0; k < layout.rows; ++k)
        if (rowOf(layout, k).contains(position)) return Vector{figure_.changes[k].at};
    const double reach = snapReach * theme().scale;
    if (!layout.strip.rect.united(layout.charts.back().rect).adjusted(-reach, 0, reach, 0).contains(position))
        return std::nullopt;
    const double pixel = layout.strip.viewport().pixel().x;
    const double value = layout.strip.toWorld(position).x;
    if (line_->axis.isWhole) return Vector{std::clamp(std::round(value), line_->axis.low(), line_->axis.high())};
    const auto distance = [&](const sweep::Change& change) { return std::abs(change.at - value); };
    const auto nearest = std::ranges::min_element(figure_.changes, {}, distance);
    if (nearest != figure_.changes.end() && distance(*nearest) <= reach * pixel) return Vector{nearest->at};
    return Vector{std::clamp(roundToResolution(value, 2 * pixel), line_->axis.low(), line_->axis.high())};
}

QString SweepLineView::wordsFor(const Vector& values) const {
    const std::string place = placeWords(line_->axis, values[0]) + ": ";
    for (const sweep::Change& change : figure_.changes)
        if (change.at == values[0]) return qt(place + changeWords(change));
    for (const sweep::Band& band : figure_.bands)
        if (values[0] <= band.to) return qt(place + stateWords(band.state));
    return {};
}

std::optional<Vector> SweepLineView::valuesAfter(int key, int stride) const {
    double earlier = line_->axis.low();
    double later = line_->axis.high();
    for (const sweep::Change& change : figure_.changes) {
        if (change.at < present()[0]) earlier = change.at;
        if (change.at > present()[0]) later = std::min(later, change.at);
    }
    switch (key) {
    case Qt::Key_Left: return Vector{stepped(0, -stride)};
    case Qt::Key_Right: return Vector{stepped(0, stride)};
    case Qt::Key_Up: return Vector{earlier};
    case Qt::Key_Down: return Vector{later};
    case Qt::Key_Home: return Vector{line_->axis.low()};
    case Qt::Key_End: return Vector{line_->axis.high()};
    default: return std::nullopt;
    }
}

void SweepLineView::paintTrace(const Brush& brush, const QRectF& rect) const {
    if (!figure_.traceBox || !state().solution)
        return brush.text(rect, Qt::AlignCenter | Qt::TextWordWrap, "No run has a limit.", theme().muted());
    const Point extent = figure_.traceBox->size();
    const double longest = std::max(extent.x, extent.y) > line_->leastJump ? std::max(extent.x, extent.y) : 4;
    const bool equalScale = state().axes.y >= 0 && (std::min(extent.x, extent.y) <= line_->leastJump ||
                                                    std::min(extent.x, extent.y) > longest / 8);
    const auto spare = [&](double own) { return 0.22 * (equalScale || own <= line_->leastJump ? longest : own); };
    const Framing framing{figure_.traceBox->grown({spare(extent.x), spare(extent.y)}), equalScale};
    const SweepFrame frame{rect, framing.viewport(rect.width(), rect.height()).world};
    paintAxes(brush, frame, xName_, yName_, true);
    brush.text({rect.right(), rect.top() - 2, 0, 0}, Qt::AlignRight | Qt::AlignBottom, "The limit's trace",
               theme().muted(), 11);
    paintFeasibleSet(brush, frame, state());
    brush.curves(frame.toPixels({figure_.leaps}).curves, theme().muted(), 1.2, Qt::DotLine);
    for (const sweep::TracePiece& piece : figure_.trace)
        brush.curves(frame.toPixels(piece.shape).curves, colourOf(piece.state, theme()), 3.5);
    for (const sweep::TracePiece& piece : figure_.trace)
        for (const Point p : frame.toPixels(piece.shape).points) brush.disc(p, 4, colourOf(piece.state, theme()));
    for (int k = 0; k < count(figure_.ends); ++k) {
        const auto& [value, at] = figure_.ends[k];
        const bool isUpper = k == 0 ? at.y > figure_.ends.back().second.y : at.y >= figure_.ends[0].second.y;
        if (frame.world.contains(at))
            brush.label(frame.toPixel(at) + Point{0, brush.scaled(isUpper ? -15 : 15)},
                        qt(line_->axis.name + " = " + formatNumber(value, 4)), theme().ink(), 10);
    }
    const Run& run = state().solution->run();
    if (!state().solution->isFinished() || run.status != Status::Converged) return;
    if (const Point limit = project(state().axes, run.limit, run.objective); frame.world.contains(limit))
        brush.diamond(frame.toPixel(limit), 8, Qt::transparent, theme().ink());
}

void SweepLineView::paintList(const Brush& brush, const Layout& layout) const {
    const QFontMetricsF metrics(theme().font(11));
    const auto write = [&](const QRectF& box, int alignment, const QString& words, const QColor& colour) {
        brush.text(box, Qt::AlignLeft | alignment, metrics.elidedText(words, Qt::ElideRight, box.width()), colour, 11);
    };
    write({layout.list.left(), 0, layout.list.width(), layout.list.top() - 2}, Qt::AlignBottom,
          "Changes, with the active constraints in braces", theme().muted());
    for (int k = 0; k < layout.rows; ++k) {
        const sweep::Change& change = figure_.changes[k];
        const QRectF row = rowOf(layout, k).adjusted(0, 1, 0, -2);
        if (change.at == present()[0])
            brush.painter().fillRect(row.adjusted(-4, 0, 0, 0), faded(theme().handle(), 0.2));
        const QString place = qt(placeWords(line_->axis, change.at));
        brush.text(row, Qt::AlignLeft | Qt::AlignTop, place, theme().ink(), 11, true);
        if (change.isJump)
            write(row.adjusted(brush.widthOf(place, 11, true) + 8, 0, 0, 0), Qt::AlignTop, "the limit jumps",
                  theme().muted());
        write(row, Qt::AlignBottom, qt(changeWords({change.at, change.from, change.to, change.only})), theme().ink());
    }
    const int more = count(figure_.changes) - layout.rows;
    write(rowOf(layout, layout.rows), Qt::AlignVCenter,
          more > 0                   ? QString("and %1 more, marked below").arg(more)
          : !line_->unsteady.empty() ? qt(unsteadyWords(line_->axis, line_->unsteady[0]))
          : !line_->isComplete       ? "The search for changes is not complete."
          : figure_.changes.empty()  ? "None was found."
                                     : "",
          theme().muted());
}

void SweepLineView::paintStrip(const Brush& brush, const SweepFrame& strip) const {
    const double thin = brush.scaled(2);
    for (const sweep::Band& band : figure_.bands) paintState(brush, {spanOf(strip, band)}, band.state);
    for (const sweep::Change& change : figure_.changes)
        paintBreak(brush, strip, change.at, theme().ink(), 1, Qt::SolidLine);
    brush.frame(strip.rect, Qt::transparent, theme().contour());
    for (const sweep::Band& band : figure_.bands) {
        const QRectF span = spanOf(strip, band);
        const QString words = wordsWithin(brush, band.state, span.width(), 11);
        if (!words.isEmpty()) brush.label({span.center().x(), span.center().y()}, words, theme().ink(), 11, true);
        if (span.width() > thin) continue;
        paintState(brush, {span.adjusted(-thin, 0, thin, 0)}, band.state);
        brush.label({span.center().x(), span.top() - brush.scaled(8)}, qt(band.state.name()), theme().ink(), 10, true);
    }
    if (strip.world.contains({present()[0], 0}))
        brush.disc(strip.toPixel({present()[0], 0}), 5, theme().handle(), theme().ink(), 1.2);
}

void SweepLineView::paintChart(const Brush& brush, const SweepFrame& frame, const sweep::Curves& curves,
                               bool isLowest) const {
    paintAxes(brush, frame, isLowest ? qt(line_->axis.name) : "", "", true);
    for (const sweep::Band& band : figure_.bands) {
        if (band.state.hasLimit()) continue;
        const QRectF gap = spanOf(frame, band);
        brush.painter().fillRect(gap, faded(theme().muted(), 0.12));
        brush.text(gap, Qt::AlignCenter, wordsWithin(brush, band.state, gap.width(), 11), theme().muted(), 11);
    }
    for (const sweep::Change& change : figure_.changes)
        paintBreak(brush, frame, change.at, theme().muted(), 1, Qt::DashLine);
    paintBreak(brush, frame, present()[0], theme().handle(), 1.5, Qt::SolidLine);

    // The classes have the colours, so curves differ in their dashes and shades.
    constexpr std::array styles{Qt::SolidLine, Qt::DashLine, Qt::DotLine};
    const double y = frame.rect.top() - brush.scaled(8);
    double x = frame.rect.left();
    const auto write = [&](const QString& words, const QColor& colour) {
        brush.text({x, y, 0, 0}, Qt::AlignLeft | Qt::AlignVCenter, words, colour, 11);
        x += brush.widthOf(words, 11) + brush.scaled(12);
    };
    for (int k = 0; k < count(curves.shapes); ++k) {
        const QColor colour = k % 2 == 0 ? theme().ink() : theme().phi();
        const Qt::PenStyle style = styles[k % styles.size()];
        const Shape shape = frame.toPixels(curves.shapes[k]);
        brush.curves(shape.curves, colour, 1.8, style);
        for (const Point p : shape.points) brush.disc(p, 2.8, colour);
        brush.curves({{{x, y}, {x + brush.scaled(18), y}}}, colour, 1.8, style);
        x += brush.scaled(23);
        write(qt(curves.names[k]).left(16), theme().ink());
    }
    if (curves.leftOut > 0) write(QString("%1 more not drawn").arg(curves.leftOut), theme().muted());
}

void SweepLineView::paintFigure(const Brush& brush, QSize size) const {
    const Layout layout = layoutIn(size);
    paintTrace(brush, layout.plane);
    paintList(brush, layout);
    for (int k = 0; k < count(layout.charts); ++k)
        paintChart(brush, layout.charts[k], k == 0 ? figure_.objective : figure_.multipliers,
                   k + 1 == count(layout.charts));
    paintStrip(brush, layout.strip);
}

} // namespace mpcc
