#include "core/surface/subjects.h"

#include "core/language/mpcc_reader.h"
#include "core/model/evaluator.h"
#include "core/smoothing/chen_wan.h"
#include "core/surface/track.h"

namespace mpcc::surface {
namespace {

constexpr int graphCells = 44;
constexpr int pairCells = 30;
constexpr int spaceCells = 20;
constexpr double tracePixels = 600;

/// f in the user's sense or, where there is none, the violation.
std::function<double(Point)> heightOf(const SolutionPointer& solution, const std::shared_ptr<const Slice>& slice,
                                      const Vector& base) {
    if (solution->problem().hasObjective)
        return [slice, workspace = Vector(), outputs = Vector()](Point p) mutable {
            slice->objective().value.evaluate(std::array{p.x, p.y}, workspace, outputs);
            return outputs[0];
        };
    return [solution, base, axes = slice->axes(), at = std::make_shared<Evaluator>(solution->model())](Point p) {
        at->moveTo(lift(solution->model(), axes, base, p));
        return at->valuesAreFinite() ? at->maxViolation() : undefined;
    };
}

/// The range of the values, without the few at each end that a pole throws far out.
Interval bulkOf(Vector values) {
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    if (values.empty()) return {infinity, -infinity};
    std::sort(values.begin(), values.end());
    const double low = values[values.size() / 20];
    const double high = values[values.size() - 1 - values.size() / 20];
    return {std::max(values.front(), low - (high - low)), std::min(values.back(), high + (high - low))};
}

/// Heights that show the function on F and along the run large, with some of the graph around them.
Interval heightsToShow(const std::function<double(Point)>& height, const Shape& feasible, const Polyline& path,
                       const Viewport& viewport) {
    constexpr int side = 30;
    Vector everywhere;
    for (int i = 0; i <= side; ++i)
        for (int j = 0; j <= side; ++j)
            everywhere.push_back(height(viewport.toWorld(tracePixels / side * Point(i, j))));
    Vector along;
    for (const Polyline& curve : feasible.curves)
        for (int k = 1; k < count(curve); ++k)
            for (int part = 0, parts = 1 + static_cast<int>(length(curve[k] - curve[k - 1]) / 4); part <= parts; ++part)
                along.push_back(height(viewport.toWorld(between(curve[k - 1], curve[k], 1.0 * part / parts))));
    Interval wanted = bulkOf(along);
    Polyline points = path;
    for (const Point p : feasible.points) points.push_back(viewport.toWorld(p));
    for (const Point p : points)
        if (const double value = height(p); viewport.world.contains(p) && std::isfinite(value))
            wanted = {std::min(wanted.low, value), std::max(wanted.high, value)};

    Interval shown = bulkOf(everywhere);
    if (!(shown.low <= shown.high)) shown = {0, 0};
    if (const double span = wanted.high - wanted.low; span > 0.1 * (shown.high - shown.low))
        shown = {std::max(shown.low, wanted.low - 0.7 * span), std::min(shown.high, wanted.high + 0.1 * span)};
    shown = {std::min(shown.low, wanted.low), std::max(shown.high, wanted.high)};
    const double size = std::max(std::abs(shown.low), std::abs(shown.high));
    const double margin = shown.high - shown.low > 1e-12 * size ? 0.02 * (shown.high - shown.low) : std::max(size, 1.0);
    return {shown.low - margin, shown.high + margin};
}

/// The `view` line's range, else one around the run that is at least `least` wide.
Interval rangeOfThird(const Solution& solution, const std::vector<int>& axes, const Box& floor, double least) {
    for (const AxisRange& range : solution.problem().display.ranges)
        if (range.variable == axes[2]) return {range.low, range.high};
    Interval run{solution.pointAt(0)[axes[2]], solution.pointAt(0)[axes[2]]};
    for (int position = 1; position <= solution.lastPosition(); ++position) {
        const Vector& z = solution.pointAt(position);
        if (!floor.contains({z[axes[0]], z[axes[1]]}) || !(std::abs(z[axes[2]]) < 1e100)) continue;
        run = {std::min(run.low, z[axes[2]]), std::max(run.high, z[axes[2]])};
    }
    const double middle = (run.low + run.high) / 2;
    const double half = std::max({0.75 * (run.high - run.low), least / 2, 1e-6 * std::abs(middle)});
    return {middle - half, middle + half};
}

Box3 boxOver(const Box& floor, Interval heights) {
    return {{floor.low.x, floor.low.y, heights.low}, {floor.high.x, floor.high.y, heights.high}};
}

std::string whyNot(const Problem& problem, Subject subject) {
    if (subject == Subject::Pair) return problem.pairs.empty() ? "This problem has no pairs." : "";
    if (subject == Subject::Graph)
        return problem.userVariableCount() < 2 ? "With one variable, the plane already shows the graph of f." : "";
    return problem.userVariableCount() < 3 ? "This problem has fewer than three variables." : "";
}

bool hasFeasiblePart(const Parts& parts) {
    return std::ranges::any_of(parts.faces, [](const Face& face) { return face.material == Material::Feasible; }) ||
           std::ranges::any_of(parts.strokes, [](const Stroke& line) { return line.ink == Ink::Feasible; }) ||
           std::ranges::any_of(parts.marks, [](const Mark& mark) { return mark.symbol == Symbol::Feasible; });
}

} // namespace

Subject usualSubject(const Problem& problem) {
    const int variables = problem.userVariableCount();
    if (variables == 2) return Subject::Graph;
    return variables == 3 || (variables > 3 && problem.pairs.empty()) ? Subject::Space : Subject::Pair;
}

int usualThirdAxis(const Problem& problem, Axes axes) {
    for (const AxisRange& range : problem.display.ranges)
        if (range.variable != axes.x && range.variable != axes.y) return range.variable;
    for (int j = 0; j < problem.userVariableCount(); ++j)
        if (j != axes.x && j != axes.y) return j;
    return -1;
}

int Choice::thirdFor(const Problem& problem, Axes axes) const {
    const bool fits = third >= 0 && third < problem.userVariableCount() && third != axes.x && third != axes.y;
    return fits ? third : usualThirdAxis(problem, axes);
}

const Figure& Sculptor::update(const PlaneState& state, const Framing& framing, const Choice& choice) {
    const Subject subject = state.solution ? choice.subjectFor(state.solution->problem()) : Subject::Graph;
    if (const std::string why = state.solution ? whyNot(state.solution->problem(), subject) : "";
        !state.solution || !why.empty()) {
        key_ = {};
        figure_ = {.subject = subject, .caption = why};
        return figure_;
    }
    const Problem& problem = state.solution->problem();
    const Vector base = state.solution->momentAt(state.position).z;
    const Pane* pairPane = subject == Subject::Pair ? &pairs_.of(state, state.pair, tracePixels) : nullptr;
    Key key{state.solution, subject, {state.axes.x, state.axes.y}, framing.box, {}, state.layers};
    if (subject == Subject::Space) key.axes.push_back(choice.thirdFor(problem, state.axes));
    if (pairPane != nullptr) key = {state.solution, subject, {state.pair}, pairPane->viewport.world, {}, state.layers};
    for (int j = 0; j < problem.userVariableCount() && pairPane == nullptr; ++j)
        if (std::ranges::find(key.axes, j) == key.axes.end()) key.held.push_back(base[j]);

    const bool isNew = key != key_;
    if (isNew) {
        key_ = std::move(key);
        figure_ = {.subject = subject, .hasBox = true};
        still_ = {};
        if (pairPane != nullptr) {
            carvePair(*pairPane);
        } else {
            for (int axis = 0; axis < count(key_.axes); ++axis)
                figure_.names[axis] = problem.variables[key_.axes[axis]].name;
            if (!key_.held.empty()) figure_.caption = "A slice: the other variables are held at the iterate. ";
            subject == Subject::Graph ? carveGraph(state, base) : carveSpace(base);
            if (lattice_->isTooComplex())
                figure_.caption += "The constraints are too many to draw.";
            else if (key_.layers.has(Layer::Feasible) && !hasFeasiblePart(still_))
                figure_.caption += "No part of F was found in this box.";
        }
    }
    if (std::exchange(eps_, state.shownEps()) != state.shownEps() || isNew) smooth(state, pairPane);
    figure_.parts = still_;
    figure_.parts.append(smoothed_);
    addRun(state);
    return figure_;
}

void Sculptor::carveGraph(const PlaneState& state, const Vector& base) {
    const Problem& problem = state.solution->problem();
    const Viewport viewport{key_.box, tracePixels, tracePixels};
    const auto slice = std::make_shared<const Slice>(problem, state.axes, base);
    const Backdrop backdrop = scene_.emplace(slice, viewport).backdrop({});
    const auto height = heightOf(state.solution, slice, base);
    const Interval heights =
        heightsToShow(height, backdrop.feasible, projectedPath(*state.solution, state.axes), viewport);
    figure_.box = boxOver(key_.box, heights);
    figure_.proportions = {1, 1, 0.7};
    figure_.names[2] = problem.hasObjective ? "f" : "maxvio";
    if (!problem.hasObjective) figure_.caption += "There is no objective, so the height is the violation: 0 on F. ";

    lattice_.emplace(problem, key_.axes, base, figure_.box, graphCells);
    const Relief& relief = relief_.emplace(height, figure_.box, lattice_->lines(), 1);
    relief.addSheet(Material::Graph, Ink::Mesh,
                    key_.layers.has(Layer::Contours) ? roundValues(heights.low, heights.high, 10) : Vector(), still_);
    for (const NamedCurve& curve : backdrop.constraints)
        if (key_.layers.has(Layer::Constraints)) relief.addShape(curve.shape, viewport, Ink::Constraint, {}, still_);
    if (!key_.layers.has(Layer::Feasible)) return;
    relief.addPatches(lattice_->feasible(), still_);
    relief.addShape(backdrop.feasible, viewport, Ink::Feasible, Symbol::Feasible, still_);
    relief.addCurtains(backdrop.feasible, viewport, still_);
}

void Sculptor::carvePair(const Pane& pane) {
    static const Problem plain = readMpcc("minimize 0; G perp H");
    const Box& floor = pane.viewport.world;
    figure_.box = boxOver(floor, {floor.low.x, floor.high.x});
    figure_.proportions = {1, 1, 0.8};
    const Model& model = key_.solution->model();
    figure_.names = {model.problem().nameOf(model.G(key_.axes[0])), model.problem().nameOf(model.H(key_.axes[0])),
                     "Φε"};
    figure_.caption = "Φε lies less than ε/π above min(G, H), and meets it along G = H.";
    if (const Method& method = *key_.solution->run().options.method; !method.isChenWan)
        figure_.caption += " Fε is that of " + std::string(method.name) + ", which does not use Φε.";

    lattice_.emplace(plain, std::vector{0, 1}, Vector(2), figure_.box, pairCells);
    const Relief minimum([](Point p) { return std::min(p.x, p.y); }, figure_.box, lattice_->lines(), 0);
    minimum.addSheet(Material::Minimum, Ink::Mesh, {}, still_);
    still_.addStroke(Ink::Mesh, {{0, 0, 0}, {1, 1, 1}});
    if (key_.layers.has(Layer::Feasible))
        minimum.addShape(pane.backdrop.feasible, pane.viewport, Ink::Feasible, Symbol::Feasible, still_);
}

void Sculptor::carveSpace(const Vector& base) {
    const Point size = key_.box.size();
    const Box3 box = boxOver(key_.box, rangeOfThird(*key_.solution, key_.axes, key_.box, std::min(size.x, size.y)));
    const Point3 margin = 1e-6 * (box.high - box.low); // so that a face of F in a wall of the box is inside it
    figure_.box = {box.low - margin, box.high + margin};
    relief_.reset();
    lattice_.emplace(key_.solution->problem(), key_.axes, base, figure_.box, spaceCells);
    if (key_.layers.has(Layer::Feasible)) still_ = lattice_->feasible();
}

void Sculptor::smooth(const PlaneState& state, const Pane* pairPane) {
    const Method& method = *state.solution->run().options.method;
    smoothed_ = {};
    if (key_.subject == Subject::Space) {
        if (key_.layers.has(Layer::Region)) smoothed_ = lattice_->smoothed(method, eps_);
        return;
    }
    if (pairPane != nullptr) {
        relief_.emplace([eps = eps_](Point p) { return chenwan::phi(p.x, p.y, eps).value; }, figure_.box,
                        lattice_->lines(), 1);
        relief_->addSheet(
            Material::Phi, Ink::PhiMesh,
            key_.layers.has(Layer::Contours) ? roundValues(key_.box.low.x, key_.box.high.x, 10) : Vector(), smoothed_);
    }
    const Viewport& viewport = pairPane != nullptr ? pairPane->viewport : scene_->viewport();
    const Smoothing smoothing = pairPane != nullptr ? pairPane->smoothing : scene_->smoothing(method, eps_);
    if (key_.layers.has(Layer::Phi) && pairPane != nullptr)
        relief_->addShape(smoothing.phi, viewport, Ink::Phi, {}, smoothed_);
    if (!key_.layers.has(Layer::Region)) return;
    relief_->addPatches(lattice_->smoothed(method, eps_), smoothed_);
    relief_->addShape(smoothing.boundary, viewport, Ink::Region, Symbol::Region, smoothed_);
}

void Sculptor::addRun(const PlaneState& state) {
    const Solution& solution = *state.solution;
    const auto place = [&](const Vector& z) {
        return figure_.box.toUnit({z[key_.axes[0]], z[key_.axes[1]], relief_ ? 0 : z[key_.axes[2]]});
    };
    Chain path;
    if (key_.subject == Subject::Pair) {
        for (const Point p : solution.pairPath(state.pair)) path.push_back(figure_.box.toUnit({p.x, p.y, 0}));
    } else {
        for (int at = 0; at <= solution.lastPosition(); ++at) path.push_back(place(solution.pointAt(at)));
        if (state.probe)
            figure_.parts.addMark(Symbol::Probe,
                                  relief_ ? relief_->over(place(state.probe->z)) : place(state.probe->z));
    }
    if (key_.layers.has(Layer::Path))
        addTrack(solution, path, state.position, relief_ ? &*relief_ : nullptr, figure_.parts);
}

} // namespace mpcc::surface
