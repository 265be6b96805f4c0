#include "core/geometry/marks.h"
#include "core/sweep/figures.h"
#include "core/sweep/stretches.h"
#include "core/sweep/tolerances.h"

#include <numeric>

namespace mpcc::sweep {
namespace {

constexpr int mostCurves = 6;
constexpr double spareHeight = 0.08; // of the values' range, above and below
constexpr double flatRange = 1e-6;   // of the values' size: less is drawn as a constant
constexpr double visibleStep = 0.01; // of the height: a larger one at a change is drawn as a gap

using Quantity = std::function<double(const Sample&)>;

/// Whether anything may happen between two neighbours, so that a line must not be assumed.
bool mayBreak(const Sample& before, const Sample& after, const Scales& scales) {
    return before.state != after.state || after.value - before.value <= scales.resolution;
}

/// The height is set by the evenly spaced runs, since multipliers can blow up towards a change.
Box boxFor(const Line& line, const std::vector<Quantity>& quantities) {
    double low = infinity;
    double high = -infinity;
    for (const Sample* run : line.runs())
        for (const Quantity& quantity : quantities)
            if (const double value = quantity(*run); std::isfinite(value)) {
                low = std::min(low, value);
                high = std::max(high, value);
            }
    if (low > high) low = high = 0;
    const double size = std::max(-low, high);
    const bool isFlat = high - low <= flatRange * size + threshold::leastMargin;
    const double spare = isFlat ? std::max(1.0, size) / 2 : spareHeight * (high - low);
    return {{line.axis.low(), low - spare}, {line.axis.high(), high + spare}};
}

Shape shapeOf(const Line& line, const Quantity& quantity, const Box& box) {
    const Scales scales(line.axis);
    std::vector<Polyline> pieces(1);
    for (int k = 0; k < count(line.samples); ++k) {
        const Point point{line.samples[k].value, quantity(line.samples[k])};
        if (!pieces.back().empty() && (line.axis.isWhole || !std::isfinite(point.y) ||
                                       (mayBreak(line.samples[k - 1], line.samples[k], scales) &&
                                        std::abs(point.y - pieces.back().back().y) > visibleStep * box.size().y)))
            pieces.emplace_back();
        if (std::isfinite(point.y)) pieces.back().push_back(point);
    }
    Shape shape;
    for (Polyline& piece : pieces) {
        if (piece.empty()) continue;
        if (piece.back().x - piece.front().x > scales.blur)
            shape.curves.push_back(std::move(piece));
        else
            shape.points.push_back(piece[piece.size() / 2]);
    }
    return shape;
}

Curves curvesOf(const Line& line, std::vector<std::string> names, const std::vector<Quantity>& quantities) {
    Curves curves{std::move(names), {}, boxFor(line, quantities)};
    for (const Quantity& quantity : quantities) curves.shapes.push_back(shapeOf(line, quantity, curves.box));
    return curves;
}

Curves multiplierCurves(const Line& line, const Problem& problem) {
    std::vector<std::string> names;
    std::vector<Quantity> quantities;
    int leftOut = 0;
    const auto add = [&](const std::string& name, Vector Multipliers::*kind, int index) {
        const auto quantity = [=](const Sample& sample) {
            return sample.multipliers && index < count(*sample.multipliers.*kind) ? (*sample.multipliers.*kind)[index]
                                                                                  : undefined;
        };
        const auto isNonzero = [&](const Sample& sample) {
            return std::abs(quantity(sample)) > threshold::leastMargin;
        };
        if (std::ranges::none_of(line.samples, isNonzero)) return;
        if (count(names) == mostCurves) {
            ++leftOut;
            return;
        }
        names.push_back(name);
        quantities.emplace_back(quantity);
    };
    for (int i = 0; i < count(problem.pairs); ++i) {
        const std::string number = problem.pairs.size() > 1 ? std::to_string(i + 1) : "";
        add("u" + number, &Multipliers::u, i);
        add("v" + number, &Multipliers::v, i);
    }
    const int inequalities = count(problem.inequalities);
    for (int i = 0; i < inequalities; ++i) add("λ of " + problem.nameOf(Model::g(i)), &Multipliers::lambda, i);
    for (int i = 0; i < count(problem.equalities); ++i)
        add("μ of " + problem.nameOf(Model::g(inequalities) + i), &Multipliers::mu, i);
    Curves curves = curvesOf(line, std::move(names), quantities);
    curves.leftOut = leftOut;
    return curves;
}

/// A change that was not located, yet or in an unsteady range, is put halfway between its runs.
std::vector<Band> bandsOf(const Line& line) {
    std::vector<Band> bands;
    if (line.samples.empty()) return bands;
    const auto begin = [&](double at, const State& state) { bands.push_back({at, line.axis.high(), state}); };
    begin(line.axis.low(), line.samples[0].state);
    const bool isLocated = !line.changes.empty() && !line.axis.isWhole;
    for (const auto [first, last] : stretchesOf(line.samples)) {
        if (first == 0) continue;
        const double at = std::midpoint(line.samples[first - 1].value, line.samples[first].value);
        const auto reaches = [&](const Unsteady& range) {
            return at <= range.to && line.samples[last].value >= range.from;
        };
        if (!isLocated || std::ranges::any_of(line.unsteady, reaches)) begin(at, line.samples[first].state);
    }
    for (const Change& change : line.changes) {
        if (!isLocated) break;
        if (change.only) begin(change.at, *change.only);
        begin(change.at, change.to);
    }
    std::ranges::stable_sort(bands, {}, &Band::from);
    for (int k = 1; k < count(bands); ++k) bands[k - 1].to = bands[k].from;
    return bands;
}

/// By name, since a size can renumber the variables.
std::optional<Point> placeOf(const Sample& sample, const Problem& problem, Axes axes) {
    if (!sample.names) return std::nullopt;
    const auto indexOf = [&](int axis) {
        if (axis < 0) return axis;
        return static_cast<int>(std::ranges::find(*sample.names, problem.variables[axis].name) - sample.names->begin());
    };
    const Axes own{indexOf(axes.x), indexOf(axes.y)};
    if (std::max(own.x, own.y) == count(*sample.names)) return std::nullopt;
    return project(own, sample.z, sample.objective);
}

void addTrace(const Line& line, const Problem& problem, Axes axes, LineFigure& figure) {
    const Scales scales(line.axis);
    std::optional<Point> previous;
    for (int k = 0; k < count(line.samples); ++k) {
        const Sample& sample = line.samples[k];
        const auto place = placeOf(sample, problem, axes);
        const auto from = std::exchange(previous, place);
        if (!place) continue;
        const bool leaps =
            from && (line.axis.isWhole || (mayBreak(line.samples[k - 1], sample, scales) &&
                                           distanceBetween(line.samples[k - 1], sample) > line.leastJump));
        if (leaps) figure.leaps.push_back({*from, *place});
        if (!from || leaps || sample.state != figure.trace.back().state) figure.trace.push_back({sample.state, {{{}}}});
        figure.trace.back().shape.curves[0].push_back(*place);
        if (figure.ends.size() == 2) figure.ends.pop_back();
        figure.ends.emplace_back(sample.value, *place);
    }
    for (const Sample* run : line.runs())
        if (const auto place = placeOf(*run, problem, axes))
            figure.traceBox = figure.traceBox.value_or(Box{*place, *place}).with(*place);
    for (TracePiece& piece : figure.trace) {
        const Polyline& curve = piece.shape.curves[0];
        if (std::ranges::all_of(curve, [&](Point p) { return length(p - curve[0]) <= line.leastJump; }))
            piece.shape = {{}, {curve[0]}};
    }
}

void hideClasses(LineFigure& figure) {
    std::vector<Band> bands;
    for (const Band& band : figure.bands) {
        if (bands.empty() || bands.back().state != withoutClass(band.state))
            bands.push_back({band.from, band.to, withoutClass(band.state)});
        bands.back().to = band.to;
    }
    figure.bands = std::move(bands);
    for (TracePiece& piece : figure.trace) piece.state = withoutClass(piece.state);
    for (Change& change : figure.changes) {
        change.from = withoutClass(change.from);
        change.to = withoutClass(change.to);
        if (change.only) change.only = withoutClass(*change.only);
        if (change.only == change.from || change.only == change.to) change.only.reset();
    }
    std::erase_if(figure.changes, [](const Change& change) { return change.from == change.to && !change.only; });
}

} // namespace

LineFigure figureOf(const Line& line, const Problem& problem, Axes axes, bool hidesClasses) {
    LineFigure figure{bandsOf(line), line.changes};
    if (problem.hasObjective) {
        figure.objective = curvesOf(line, {"f"}, {&Sample::objective});
        if (!hidesClasses) figure.multipliers = multiplierCurves(line, problem);
    } else { // f and the multipliers are 0, so the point's coordinates take their place
        std::vector<std::string> names;
        std::vector<Quantity> coordinates;
        for (int j = 0; j < std::min(problem.userVariableCount(), mostCurves); ++j) {
            names.push_back(problem.variables[j].name);
            coordinates.emplace_back([&problem, j](const Sample& sample) {
                return placeOf(sample, problem, {j, j}).value_or(Point{undefined}).x;
            });
        }
        figure.objective = curvesOf(line, std::move(names), coordinates);
        figure.objective.leftOut = problem.userVariableCount() - count(coordinates);
    }
    addTrace(line, problem, axes, figure);
    if (hidesClasses) hideClasses(figure);
    return figure;
}

State withoutClass(State state) {
    return {state.status, {}, std::move(state.active)};
}

Vector ticksIn(double low, double high, int most) {
    const double least = (high - low) / std::max(1, most);
    if (!std::isnormal(least)) return {};
    const double decade = std::pow(10, std::floor(std::log10(least)));
    const double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    Vector ticks;
    for (int k = 0; k <= most + 1; ++k)
        if (const double tick = roundToResolution((std::floor(low / step) + k) * step, step / 2);
            tick >= low && tick <= high)
            ticks.push_back(tick);
    return ticks;
}

} // namespace mpcc::sweep
