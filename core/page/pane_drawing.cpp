#include "core/page/pane_drawing.h"

#include "core/base/text.h"
#include "core/page/findings_drawing.h"
#include "core/page/markup.h"

namespace mpcc::page {
namespace {

/// Of a tick's digit, and of the strips above and below a pane, when the page has enlarged text for a phone.
constexpr double digitWidth = 9.5;
constexpr double topMargin = 26;
constexpr double bottomMargin = 44;
constexpr double rightMargin = 12;
/// A map of fractal basins is coarsened until it has no more runs of one colour than this.
constexpr int mostBasinRuns = 6000;

struct Tick {
    double value;
    std::string text;
};

/// At multiples of 1, 2 or 5 times a power of ten.
std::vector<Tick> ticksOf(double low, double high, int wanted) {
    const double magnitude = std::max(std::abs(low), std::abs(high));
    if (magnitude > 1e3 * (high - low)) wanted = 3; // their texts are long
    const double rough = (high - low) / wanted;
    if (!(rough > 1e-16 * magnitude) || !std::isfinite(rough)) return {};
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough > 7 * power ? 10 : rough > 3.2 * power ? 5 : rough > 1.4 * power ? 2 : 1);
    const int digits = std::clamp(2 + static_cast<int>(std::log10(std::max(1.0, magnitude / step))), 6, 17);
    std::vector<Tick> ticks;
    for (int k = 0; k <= 2 * wanted; ++k)
        if (const double value = (std::ceil(low / step) + k) * step; value <= high)
            ticks.push_back({value, formatNumber(value, digits)});
    return ticks;
}

/// For each basin, the rows of its cells as lines, from every `stride`th row and column.
std::vector<std::vector<Polyline>> basinRuns(const BasinMap& map, int stride) {
    std::vector<std::vector<Polyline>> runs(map.basins.size());
    for (int row = 0; row < map.rows; row += stride) {
        const auto basinAt = [&](int column) { return map.cells[row * map.columns + column]; };
        for (int from = 0, to = stride; from < map.columns; to += stride) {
            if (to < map.columns && basinAt(to) == basinAt(from)) continue;
            const double middle = row + 0.5 * stride;
            runs[basinAt(from)].push_back({{1.0 * from, middle}, {1.0 * to, middle}});
            from = to;
        }
    }
    return runs;
}

} // namespace

std::string drawAxes(const Viewport& viewport, const std::string& across, const std::string& up, int ticks) {
    const Box& world = viewport.world;
    std::vector<Polyline> grid;
    std::vector<Polyline> zero;
    std::string labels;
    for (const Tick& tick : ticksOf(world.low.x, world.high.x, ticks)) {
        const double x = viewport.toPixel({tick.value, 0}).x;
        (tick.value == 0 ? zero : grid).push_back({{x, 0}, {x, viewport.height}});
        labels += label("tick", {x, viewport.height + 13}, tick.text);
    }
    for (const Tick& tick : ticksOf(world.low.y, world.high.y, ticks)) {
        const double y = viewport.toPixel({0, tick.value}).y;
        (tick.value == 0 ? zero : grid).push_back({{0, y}, {viewport.width, y}});
        labels += label("tick end", {-6, y}, tick.text);
    }
    return curves("grid", grid) + curves("zero", zero) + rectangle("border", viewport.pixels()) + labels +
           label("axis", {viewport.width / 2, viewport.height + 32}, shorten(across, 40)) +
           label("axis begin", {0, -14}, shorten(up, 40));
}

double leftMargin(const Viewport& viewport, int ticks) {
    int longest = 1;
    for (const Tick& tick : ticksOf(viewport.world.low.y, viewport.world.high.y, ticks))
        longest = std::max(longest, count(tick.text));
    return 8 + digitWidth * longest;
}

std::string picture(Point size, double left, const std::string& description, const std::string& drawing) {
    return element("svg class='picture' role='img'" + attribute("aria-label", description) + " viewBox='" +
                       pixels(-left) + " " + pixels(-topMargin) + " " + pixels(left + size.x + rightMargin) + " " +
                       pixels(topMargin + size.y + bottomMargin) + "'",
                   drawing);
}

std::string basinStyle(const Exhibit& exhibit, int basin) {
    const BasinMap& map = *exhibit.state.basins;
    return "basin " + classStyle(map.basins[basin].label) + " shade-" +
           std::to_string(map.shadeOf(basin, exhibit.state.hideVerdict));
}

std::string drawBasins(const Exhibit& exhibit, const Viewport& viewport) {
    const BasinMap& map = *exhibit.state.basins;
    for (int stride = 1;; stride *= 2) {
        const auto runs = basinRuns(map, stride);
        std::string drawing;
        int total = 0;
        for (int basin = 0; basin < count(runs); ++basin) {
            drawing += curves(basinStyle(exhibit, basin), runs[basin]);
            total += count(runs[basin]);
        }
        if (total > mostBasinRuns) continue;
        const Point corner = viewport.toPixel({map.box.low.x, map.box.high.y});
        const Point size = viewport.toPixel({map.box.high.x, map.box.low.y}) - corner;
        const std::string toPixels = "matrix(" + formatNumber(size.x / map.columns) + " 0 0 " +
                                     formatNumber(size.y / map.rows) + " " + formatNumber(corner.x) + " " +
                                     formatNumber(corner.y) + ")";
        return element(
            "svg width='" + pixels(viewport.width) + "' height='" + pixels(viewport.height) + "'",
            element("g class='basins' stroke-width='" + std::to_string(stride) + "' transform='" + toPixels + "'",
                    drawing));
    }
}

std::string drawBackdrop(const Exhibit& exhibit, const Pane& pane) {
    const Backdrop& backdrop = pane.backdrop;
    std::vector<Polyline> contours;
    std::string levels;
    for (const Contour& contour : backdrop.contours) {
        contours.insert(contours.end(), contour.curves.begin(), contour.curves.end());
        if (contour.labelAt) levels += label("level", *contour.labelAt, formatNumber(contour.level, 12));
    }
    std::string constraints;
    for (const NamedCurve& curve : backdrop.constraints)
        constraints += outline(curve.isEquality ? "constraint" : "constraint dashed", curve.shape);
    return area("undefined", backdrop.undefinedArea) +
           exhibit.onLayer(Layer::Contours, curves("contour", contours) + levels) + outline("graph", backdrop.graph) +
           exhibit.onLayer(Layer::Feasible, area("inside", backdrop.feasibleArea)) +
           exhibit.onLayer(Layer::Constraints, constraints);
}

std::string drawSmoothing(const Exhibit& exhibit, const Pane& pane) {
    const Smoothing& smoothing = pane.smoothing;
    std::string history;
    for (int age = 0; age < count(pane.history); ++age)
        history += outline("earlier age-" + std::to_string(age), pane.history[age]);
    // The broad, pale edge keeps a sliver visible under F when it is thinner than a pixel.
    std::string region =
        area("region", smoothing.area) + outline("halo", smoothing.boundary) + outline("boundary", smoothing.boundary);
    for (const Point p : smoothing.boundary.points) region += disc("lone", p, 10);
    return exhibit.onLayer(Layer::History, history) + exhibit.onLayer(Layer::Region, region) +
           exhibit.onLayer(Layer::Phi, outline("phi dashed", smoothing.phi));
}

std::string drawFeasible(const Exhibit& exhibit, const Pane& pane) {
    return exhibit.onLayer(Layer::Feasible, outline("feasible", pane.backdrop.feasible) + drawBiactive(pane.biactive));
}

std::string drawBiactive(const Shape& biactive) {
    std::string drawing = curves("biactive", biactive.curves) + curves("biactive-core", biactive.curves);
    for (const Point p : biactive.points) drawing += mark(p, rectangle("kink", {{-4, -4}, {4, 4}}));
    return drawing;
}

std::string drawOnlyKkt(const Shape& shape, const Area& inside) {
    return area("only-kkt", inside) + outline("wiped", shape) + outline("only-kkt dotted", shape);
}

std::string drawTrack(const Track& track) {
    std::string drawing =
        curves("done", track.done) + curves("remedy dashed", track.rescued) + dots("done", track.iterates);
    for (const Point p : track.rescuedIterates) drawing += diamond("remedy-step", p, 3.4);
    for (const Point p : track.stageEnds) drawing += disc("stage-end", p, 4.2);
    if (track.start) drawing += disc("start", *track.start, 7);
    if (track.limit) drawing += diamond("limit", *track.limit, 9);
    if (track.current) drawing += disc("current", *track.current, 4.6);
    return drawing;
}

} // namespace mpcc::page
