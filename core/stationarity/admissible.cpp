// The polygon grows from within: the admissible point nearest to one far beyond an edge is a new corner, unless the
// edge is already part of the boundary.
#include "core/stationarity/admissible.h"

#include "core/stationarity/classify.h"
#include "core/stationarity/search.h"

namespace mpcc {
namespace {

// Lengths are fractions of the reach, which is the half-width of the picture.
constexpr double accuracy = 1e-6;            // of one projection: far below a pixel
constexpr double sameCorner = 20 * accuracy; // corners and edges nearer than this differ by the projections' errors
constexpr double equationWeight = 1e5;       // its square outweighs a target 100 away by more than the accuracy asks
constexpr int mostVariablesDrawn = 120;      // each projection is a dense fit, and the picture follows a drag

/// Finds the admissible (u, v) nearest to a point, by a fit in which the stationarity equation weighs far more.
class Projector {
public:
    Projector(const MultiplierSystem& system, const Vector& w, int functionG, double reach)
        : matrix_(count(w) == 0 ? 2 : rowsOf(system) + 2, count(w)), target_(matrix_.rows()) {
        for (int k = 0; k < count(w); ++k) {
            const MultiplierSystem::Column& column = system.columns()[k];
            signs_.push_back(column.tier == MultiplierSystem::Inequality ? Sign::NonNegative : Sign::Free);
            for (const Entry& entry : system.gradients()[k]) {
                matrix_(entry.index + 2, k) = equationWeight * entry.value;
                target_[entry.index + 2] += equationWeight * entry.value * w[k];
            }
            const int row = column.function - functionG;
            if (row != 0 && row != 1) continue;
            // Where a gradient vanishes, its multiplier is free; where ∇f does, the set is a cone and any unit serves.
            const double unit = system.objectiveScale() > 0 ? system.unitOf(k) / reach : std::abs(column.factor);
            matrix_(row, k) = unit > 0 ? unit : 1;
        }
    }

    Point nearest(Point point) {
        target_[0] = point.x;
        target_[1] = point.y;
        const Vector residual = fitWithSigns(matrix_, target_, signs_, accuracy).residual;
        return {point.x - residual[0], point.y - residual[1]};
    }

private:
    static int rowsOf(const MultiplierSystem& system) {
        int rows = 0;
        for (int k = 0; k < system.gradients().size(); ++k)
            for (const Entry& entry : system.gradients()[k]) rows = std::max(rows, entry.index + 1);
        return rows;
    }

    Matrix matrix_;
    Vector target_;
    std::vector<Sign> signs_;
};

/// Drops corners that lie on the segment between their neighbours.
void straighten(std::vector<Point>& polygon) {
    for (int k = 0; k < count(polygon) && polygon.size() > 1; ++k) {
        const int size = count(polygon);
        if (length(polygon[k] - nearestOnSegment(polygon[k], polygon[(k + size - 1) % size], polygon[(k + 1) % size])) >
            sameCorner)
            continue;
        polygon.erase(polygon.begin() + k);
        k = -1;
    }
}

std::vector<Point> clippedToSquare(std::vector<Point> polygon) {
    for (const Point side : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}})
        polygon = cutPolygon(polygon, side, side);
    return polygon;
}

/// Anticlockwise, and exact inside the unit square.
std::vector<Point> growPolygon(Projector& projector) {
    constexpr double far = 100;
    constexpr int directions = 8;
    constexpr int mostCorners = 200;
    std::vector<Point> polygon;
    for (int k = 0; k < directions; ++k) {
        const double angle = 2 * pi * k / directions + 0.1;
        polygon.push_back(projector.nearest(far * Point{std::cos(angle), std::sin(angle)}));
    }
    for (int k = 0; k < count(polygon) && count(polygon) < mostCorners; ++k) {
        const Point from = polygon[k];
        const Point along = polygon[(k + 1) % count(polygon)] - from;
        if (length(along) < sameCorner) continue;
        const Point outwards = 1 / length(along) * Point{along.y, -along.x};
        if (dot(from, outwards) > 2) continue; // all beyond this edge lies outside the square
        const Point beyond = projector.nearest(from + 0.5 * along + far * outwards);
        if (dot(beyond - from, outwards) < sameCorner) continue;
        polygon.insert(polygon.begin() + k + 1, beyond);
        --k;
    }
    return polygon;
}

} // namespace

std::vector<Point> admissibleMultipliers(const Model& model, const Vector& z, int pair, double reach,
                                         double tolerance) {
    Evaluator at(model);
    at.moveTo(z);
    Tolerance zero(tolerance);
    const auto activity = activityAt(at, zero);
    if (!activity || !at.gradientsAreFinite() || model.variableCount() > mostVariablesDrawn) return {};
    const MultiplierSystem system(at, *activity, zero);
    const Stop never;
    const auto found = MultiplierSearch(system, zero, ClassifyOptions().budget, never).exists(Stationarity::W);
    if (found.answer != true) return {};

    Projector projector(system, found.w, model.G(pair), reach);
    std::vector<Point> polygon = clippedToSquare(growPolygon(projector));
    straighten(polygon);
    for (Point& corner : polygon) corner = reach * corner;
    return polygon;
}

} // namespace mpcc
