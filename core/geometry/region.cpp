#include "core/geometry/region.h"

#include "core/geometry/clipping.h"

namespace mpcc {
namespace {

Interval rangeOver(const Tape& tape, const Box& box) {
    Interval range;
    tape.evaluateBox({box.low.x, box.high.x}, {box.low.y, box.high.y}, {&range, 1});
    return range;
}

void sampleSmooth(const PairConstraint& smooth, const double* G, const double* H, double eps, double* values,
                  std::size_t size) {
    if (smooth.sample != nullptr) return smooth.sample(G, H, eps, values, size);
    for (std::size_t k = 0; k < size; ++k) values[k] = smooth.evaluate(G[k], H[k], eps).value;
}

Interval smoothRange(const Condition& condition, const Box& box) {
    const Interval G = rangeOver(condition.first->value, box);
    const Interval H = rangeOver(condition.second->value, box);
    if (G.isEmpty() || H.isEmpty()) return G.isEmpty() ? G : H;
    const std::array<double, 4> cornersG{G.low, G.low, G.high, G.high};
    const std::array<double, 4> cornersH{H.low, H.high, H.low, H.high};
    std::array<double, 4> values{};
    sampleSmooth(*condition.smooth, cornersG.data(), cornersH.data(), condition.eps, values.data(), 4);
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    if (std::isnan(values[0] + values[1] + values[2] + values[3])) return {-infinity, infinity, true};
    return {*low, *high, G.hasGaps || H.hasGaps};
}

bool isConstant(const Condition& condition) {
    return condition.first->constant && (condition.smooth == nullptr || condition.second->constant);
}

bool confinesToCurve(const Condition& condition) {
    return condition.isEquality && !isConstant(condition);
}

/// The first clause that holds only on curves, or null.
const Clause* thinClause(const Region& region) {
    const auto isThin = [](const std::vector<Condition>& all) {
        return std::any_of(all.begin(), all.end(), confinesToCurve);
    };
    for (const Clause& clause : region)
        if (std::all_of(clause.begin(), clause.end(), isThin)) return &clause;
    return nullptr;
}

/// result = max(result, values) or min(result, values)
void fold(Vector& result, const Vector& values, Op op) {
    for (int k = 0; k < count(values); ++k)
        result[k] = op == Op::Max ? apply(Op::Max, result[k], values[k]) : std::fmin(result[k], values[k]);
}

/// The least over each clause's alternatives of the greatest over their conditions, and the greatest over the clauses.
template <class ValuesOf>
Vector combine(const Region& region, std::size_t size, const ValuesOf& valuesOf) {
    Vector result(size, -infinity);
    for (const Clause& clause : region) {
        if (clause.size() == 1) {
            for (const Condition& condition : clause[0]) fold(result, valuesOf(condition), Op::Max);
            continue;
        }
        Vector best(size, infinity);
        for (const auto& alternative : clause) fold(best, combine({{alternative}}, size, valuesOf), Op::Min);
        fold(result, best, Op::Max);
    }
    return result;
}

} // namespace

Field Condition::field() const {
    if (smooth != nullptr)
        return {[this](const Vector& x, const Vector& y, Vector& values) {
                    thread_local Vector G;
                    thread_local Vector H;
                    first->value.evaluateBatch(x, y, G);
                    second->value.evaluateBatch(x, y, H);
                    values.resize(x.size());
                    sampleSmooth(*smooth, G.data(), H.data(), eps, values.data(), values.size());
                },
                [this](const Box& box) { return smoothRange(*this, box); }};
    return {[this](const Vector& x, const Vector& y, Vector& values) {
                first->value.evaluateBatch(x, y, values);
                for (double& value : values) value = sign * value - level;
            },
            [this](const Box& box) {
                const Interval range = rangeOver(first->value, box);
                return Interval{(sign > 0 ? range.low : -range.high) - level,
                                (sign > 0 ? range.high : -range.low) - level, range.hasGaps};
            }};
}

Vector Condition::distances(const Viewport& viewport, const Polyline& pixels) const {
    Vector a;
    Vector b;
    const auto sampleBoth = [&](const Vector& x, const Vector& y, Vector& values) {
        first->withGradient.evaluateBatch(x, y, a);
        if (smooth != nullptr) second->withGradient.evaluateBatch(x, y, b);
        values.resize(x.size());
    };
    Vector result = sampleAtPixels({sampleBoth, {}}, viewport, pixels);
    const std::size_t size = pixels.size();
    const Point pixel = viewport.pixel();
    for (std::size_t k = 0; k < size; ++k) {
        double value = sign * a[k] - level;
        Point slope{a[size + k], a[2 * size + k]};
        if (smooth != nullptr) {
            const PairValue c = smooth->evaluate(a[k], b[k], eps);
            value = c.value;
            slope = c.dG * slope + c.dH * Point{b[size + k], b[2 * size + k]};
        }
        const double distance = value == 0 ? 0 : value / length({slope.x * pixel.x, slope.y * pixel.y});
        result[k] = std::isnan(distance) ? (value < 0 ? -infinity : infinity) : distance;
    }
    return result;
}

/// A function touches zero along a ridge, where one of its slopes changes sign.
Shape RegionTracer::touchingSet(const Condition& condition) const {
    const Field field = condition.field();
    Shape found;
    for (const Point across : {Point{1, 0}, Point{0, 1}}) {
        const Tape& slope = across.x > 0 ? condition.first->slopeX : condition.first->slopeY;
        const Field ridge{[&](const Vector& x, const Vector& y, Vector& values) { slope.evaluateBatch(x, y, values); },
                          [&](const Box& box) {
                              const Interval range = field.range(box);
                              return range.low <= 0.01 * range.high && range.high >= 0.01 * range.low
                                         ? rangeOver(slope, box)
                                         : Interval{1, 1};
                          }};
        // How far the floor of the valley is from zero, in units of its rise over one pixel.
        const Violation depth = [&](const Polyline& pixels) {
            Polyline all;
            for (const Point p : pixels) all.insert(all.end(), {p, p + across, p - across});
            const Vector values = sampleAtPixels(field, viewport_, all);
            Vector result(pixels.size(), infinity);
            for (std::size_t k = 0; k < pixels.size(); ++k) {
                const double side = values[3 * k + 1] > 0 ? 1 : -1;
                const double floor = side * values[3 * k];
                const double rim = std::min(side * values[3 * k + 1], side * values[3 * k + 2]);
                if (rim > 0 && rim > floor && floor > -10 * rim)
                    result[k] = std::sqrt(std::max(floor, 0.0) / (rim - floor)) - 0.01;
            }
            return result;
        };
        found.append(keepWhere({traceZeroCurves(ridge, viewport_, {.keepJumps = true, .sharpen = false})}, depth, 0));
    }
    return found;
}

Shape RegionTracer::zeroSet(const Condition& condition) {
    if (isConstant(condition)) return {};
    const bool isFixed = condition.smooth == nullptr && condition.level == 0;
    if (const auto known = zeroSets_.find(condition.first); isFixed && known != zeroSets_.end()) return known->second;
    Shape shape{traceZeroCurves(condition.field(), viewport_)};
    if (condition.smooth == nullptr && !condition.first->isAffine) {
        shape.append(touchingSet(condition));
        shape.dropCoveredPoints();
    }
    if (isFixed) zeroSets_[condition.first] = shape;
    return shape;
}

double RegionTracer::noise() const {
    const Box& world = viewport_.world;
    const double x = std::max(std::abs(world.low.x), std::abs(world.high.x)) / viewport_.pixel().x;
    const double y = std::max(std::abs(world.low.y), std::abs(world.high.y)) / viewport_.pixel().y;
    return 1e-4 + 4e-15 * std::max(x, y);
}

/// A vertex is only as exact as it is on its own curve, so it may miss the others by as much again.
Vector RegionTracer::violations(const Region& region, const Condition& generator, const Polyline& pixels) const {
    const Vector own = generator.distances(viewport_, pixels);
    return combine(region, pixels.size(), [&](const Condition& condition) {
        if (&condition == &generator) return Vector(pixels.size());
        Vector distances = condition.distances(viewport_, pixels);
        for (int k = 0; k < count(distances); ++k)
            distances[k] =
                (condition.isEquality ? std::abs(distances[k]) : distances[k]) - std::min(2 * std::abs(own[k]), 0.02);
        return distances;
    });
}

Shape RegionTracer::outline(const Region& region, bool onlySmooth) {
    const Clause* thin = thinClause(region);
    Shape shape;
    for (const Clause& clause : thin != nullptr ? std::span(thin, 1) : std::span(region)) {
        for (const auto& alternative : clause) {
            for (const Condition& generator : alternative) {
                if ((thin != nullptr && !confinesToCurve(generator)) || (onlySmooth && generator.smooth == nullptr))
                    continue;
                shape.append(keepWhere(
                    zeroSet(generator), [&](const Polyline& pixels) { return violations(region, generator, pixels); },
                    noise()));
            }
        }
    }
    finish(shape);
    return shape;
}

void RegionTracer::finish(Shape& shape) const {
    simplify(shape.curves);
    shape.dropCoveredPoints();
    clipShape(shape, viewport_.pixels());
}

Area RegionTracer::interior(const Region& region) const {
    if (thinClause(region) != nullptr) return {};
    // An equality has no interior, unless it is 0 = 0.
    const auto valueOfEquality = [](const Condition& condition) {
        return condition.first->constant == 0.0 ? -1.0 : 1.0;
    };
    const auto sample = [&](const Vector& x, const Vector& y, Vector& values) {
        Vector each;
        values = combine(region, x.size(), [&](const Condition& condition) -> const Vector& {
            if (condition.isEquality)
                each.assign(x.size(), valueOfEquality(condition));
            else
                condition.field().sample(x, y, each);
            return each;
        });
    };
    const auto range = [&](const Box& box) {
        Interval all{-infinity, -infinity};
        for (auto clause = region.begin(); clause != region.end() && all.low <= 0; ++clause) {
            Interval any{infinity, infinity};
            for (const auto& alternative : *clause) {
                Interval each{-infinity, -infinity};
                for (auto condition = alternative.begin(); condition != alternative.end() && each.low <= 0;
                     ++condition) {
                    const Interval own = condition->isEquality
                                             ? Interval{valueOfEquality(*condition), valueOfEquality(*condition)}
                                             : condition->field().range(box);
                    each = own.isEmpty() ? Interval{1, 1} : apply(Op::Max, each, own);
                }
                any = apply(Op::Min, any, each);
            }
            all = apply(Op::Max, all, any);
        }
        return all;
    };
    return traceArea({sample, range}, viewport_);
}

} // namespace mpcc
