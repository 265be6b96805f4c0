#include "core/shadow/cell.h"

namespace mpcc {
namespace {

// All in the space's scale.
constexpr double onCell = 1e-10;    ///< a point this near a row meets it
constexpr double onCorner = 1e-7;   ///< a point this near G = 0 and H = 0 is biactive
constexpr double longestPull = 1e4; ///< a target this far off is projected to a farthest point
constexpr double lastDigits = 4e-15;

/// Stands in for a slope that is infinite, as that of a root is at 0.
double usableSlope(double slope) {
    return std::isnan(slope) ? 0 : std::isinf(slope) ? std::copysign(1e4, slope) : slope;
}

} // namespace

ShadowSpace::ShadowSpace(const ShadowRequest& request)
    : model(request.model), axes(request.axes), viewport(request.viewport), stop(request.stop), effort(request.effort),
      evaluator(request.model) {
    const Point size = viewport.world.size();
    const double side = std::sqrt(size.x * size.y);
    const double zoom = std::min(1.0, side / std::max(1.0, length(viewport.world.centre())));
    scale.assign(model.variableCount(), side);
    for (int j = 0; j < count(scale) && !request.starts.empty(); ++j)
        if (const double typical = zoom * std::abs(request.starts[0][j]); typical > side)
            scale[j] = std::min(typical, 1e3 * side);
    scale[axes.x] = size.x;
    scale[axes.y] = size.y;
}

Vector ShadowSpace::offset(const Vector& a, const Vector& b) const {
    Vector difference(a.size());
    for (int j = 0; j < count(a); ++j) difference[j] = (b[j] - a[j]) / scale[j];
    return difference;
}

ShadowVertex ShadowSpace::vertexAt(const Vector& z) {
    evaluator.moveTo(z);
    const auto vanishes = [&](int function) {
        double reach = 0;
        const double* slope = evaluator.gradient(function).data();
        for (const int j : model.pattern(function))
            reach += std::abs(usableSlope(*slope++)) *
                     (onCorner * scale[j] + 10 * lastDigits * std::max(1.0, std::abs(z[j])));
        return std::abs(evaluator.value(function)) <= reach;
    };
    ShadowVertex vertex{at(z), z, model.problem().userObjective(evaluator.value(Model::f)), {}};
    for (int i = 0; i < model.pairCount(); ++i)
        if (vanishes(model.G(i)) && vanishes(model.H(i))) vertex.biactive.push_back(i);
    return vertex;
}

Vector blend(const Vector& a, const Vector& b, double fraction) {
    Vector z = a;
    for (int j = 0; j < count(z); ++j) z[j] += fraction * (b[j] - a[j]);
    return z;
}

ShadowCell::ShadowCell(ShadowSpace& space, const ShadowBranch& branch) : space_(space) {
    addOrdinaryRows();
    for (int i = 0; i < space.model.pairCount(); ++i) {
        add({space.model.G(i), -1, 0, i < count(branch) && branch[i] != ZeroSide::H});
        add({space.model.H(i), -1, 0, i < count(branch) && branch[i] != ZeroSide::G});
    }
}

ShadowCell::ShadowCell(ShadowSpace& space, const Method& method, double eps) : space_(space), eps_(eps) {
    addOrdinaryRows();
    for (int i = 0; i < space.model.pairCount(); ++i) {
        for (const int function : {space.model.G(i), space.model.H(i)})
            if (method.lowering) add({function, -1, *method.lowering * eps, method.keepsOnlyCorner});
        for (const PairConstraint& constraint : method.constraints)
            if (!method.keepsOnlyCorner) rows_.push_back({space.model.G(i), 1, 0, method.isEquality, &constraint});
    }
}

void ShadowCell::addOrdinaryRows() {
    const Model& model = space_.model;
    ownLow_.assign(model.variableCount(), -infinity);
    ownHigh_.assign(model.variableCount(), infinity);
    for (int i = 0; i < model.equalityCount(); ++i) add({model.h(i), 1, 0, true});
    for (int i = 0; i < model.inequalityCount(); ++i) add({Model::g(i)});
}

void ShadowCell::add(const Row& row) {
    const auto [variable, slope, offset] = space_.model.simpleForm(row.function);
    if (variable < 0 || slope == 0) return rows_.push_back(row);
    const double bound = (row.sign * row.level - offset) / slope + 0.0;
    if (row.isEquality || row.sign * slope > 0) ownHigh_[variable] = std::min(ownHigh_[variable], bound);
    if (row.isEquality || row.sign * slope < 0) ownLow_[variable] = std::max(ownLow_[variable], bound);
}

bool ShadowCell::isPolyhedron() const {
    return std::all_of(rows_.begin(), rows_.end(),
                       [&](const Row& row) { return row.smooth == nullptr && space_.model.isAffine(row.function); });
}

void ShadowCell::dropCurvedRows() {
    std::erase_if(rows_, [&](const Row& row) { return row.smooth != nullptr || !space_.model.isAffine(row.function); });
}

bool ShadowCell::confineTo(const Box& box) {
    low_ = ownLow_;
    high_ = ownHigh_;
    const auto narrow = [&](int j, double from, double to) {
        low_[j] = std::max(low_[j], from);
        high_[j] = std::min(high_[j], to);
    };
    narrow(space_.axes.x, box.low.x, box.high.x);
    narrow(space_.axes.y, box.low.y, box.high.y);
    free_.clear();
    column_.assign(low_.size(), -1);
    for (int j = 0; j < count(low_); ++j) {
        if (low_[j] > high_[j] + onCell * space_.scale[j] + lastDigits * std::abs(high_[j])) return false;
        if (low_[j] >= high_[j]) continue;
        column_[j] = count(free_);
        free_.push_back(j);
    }
    return true;
}

void ShadowCell::clamp(Vector& z) const {
    for (int j = 0; j < count(z); ++j) z[j] = std::min(std::max(z[j], low_[j]), high_[j]);
}

PairValue ShadowCell::valueOf(const Row& row) const {
    const Evaluator& at = space_.evaluator;
    if (row.smooth != nullptr) return row.smooth->evaluate(at.value(row.function), at.value(row.function + 1), eps_);
    return {row.sign * at.value(row.function) - row.level, row.sign};
}

bool ShadowCell::linearise(const Vector& z) {
    NearestPoint& steps = space_.nearest;
    space_.evaluator.moveTo(z);
    steps.reset(count(free_));
    bool isMet = true;
    for (Row& row : rows_) {
        const PairValue value = valueOf(row);
        const auto forEachSlope = [&](auto visit) {
            for (int side = 0; side < (row.smooth != nullptr ? 2 : 1); ++side) {
                const double* slope = space_.evaluator.gradient(row.function + side).data();
                for (const int j : space_.model.pattern(row.function + side))
                    visit(j, usableSlope(*slope++) * (side == 0 ? value.dG : value.dH));
            }
        };
        double squares = 0;
        double rounding = 0;
        forEachSlope([&](int j, double slope) {
            squares += square(slope * space_.scale[j]);
            rounding += lastDigits * std::abs(slope) * std::max(1.0, std::abs(z[j]));
        });
        row.weight = squares > 0 ? 1 / std::sqrt(squares) : 1;
        forEachSlope([&](int j, double slope) {
            if (column_[j] >= 0) steps.addTerm(column_[j], slope * space_.scale[j] * row.weight);
        });
        const double slack = onCell + rounding * row.weight;
        const double over = row.weight * (row.isEquality ? std::abs(value.value) : value.value);
        isMet = isMet && over <= slack;
        // What is already met may stay as it is, or rows that only touch would contradict each other.
        steps.endRow(over > 0 && over <= slack ? 0 : -value.value * row.weight, row.isEquality, slack / 2);
    }
    for (const int j : free_)
        for (const double sign : {-1.0, 1.0}) {
            const double room = sign * ((sign > 0 ? high_[j] : low_[j]) - z[j]) / space_.scale[j];
            if (std::isinf(room)) continue;
            steps.addTerm(column_[j], sign);
            steps.endRow(room, false, onCell / 100 + lastDigits * std::abs(z[j]) / space_.scale[j]);
        }
    space_.effort -= 100.0 * space_.model.functionCount();
    return isMet;
}

double ShadowCell::violation(const Vector& z) {
    space_.evaluator.moveTo(z);
    double sum = 0;
    for (const Row& row : rows_)
        if (const double value = valueOf(row).value; row.isEquality || !(value <= 0)) sum += square(row.weight * value);
    return sum;
}

Vector ShadowCell::moved(const Vector& z, const Vector& step, double share) const {
    Vector to = z;
    for (int k = 0; k < count(free_); ++k) to[free_[k]] += share * step[k] * space_.scale[free_[k]];
    clamp(to);
    return to;
}

bool ShadowCell::project(Vector& step) {
    const bool found = space_.nearest.project(step);
    space_.effort -= space_.nearest.takeWork();
    return found && allFinite(step);
}

bool ShadowCell::restore(Vector& z, const Box& box) {
    if (!confineTo(box) || !allFinite(z)) return false;
    clamp(z);
    Vector step;
    for (int iteration = 0, setbacks = 0; iteration < 50 && setbacks < 12; ++iteration) {
        if (linearise(z)) return true;
        const double before = violation(z);
        step.assign(free_.size(), 0);
        if (!std::isfinite(before) || !project(step)) return false;
        for (double share = 1; setbacks < 12; share /= 2, ++setbacks) {
            Vector trial = moved(z, step, share);
            if (!(violation(trial) < (1 - 0.1 * share) * before)) continue;
            z = std::move(trial);
            break;
        }
    }
    return false;
}

/// Projected gradients. `height(z, slope)` is the function to raise, and sets its gradient in the free variables.
template <class Height>
void ShadowCell::ascend(Vector& z, const Box& box, double precision, Height height) {
    if (!confineTo(box)) return;
    double pull = precision < onCell ? longestPull : 1;
    double reach = infinity;
    Vector slope(free_.size());
    Vector step;
    for (int iteration = 0; iteration < 40; ++iteration) {
        const double before = height(z, slope);
        linearise(z);
        step.assign(free_.size(), 0);
        addScaled(step, pull, slope);
        if (!project(step)) return;
        const double size = norm(step);
        if (size <= onCell * std::max(pull / 100, 100.0)) return;
        const double share = std::min(1.0, reach / size);
        const double promised = share * dot(slope, step);
        const bool isLast = promised < precision && (pull >= longestPull || std::isfinite(reach) || size < precision);
        Vector trial = moved(z, step, share);
        if (restore(trial, box) && height(trial, step) - before > 0.3 * promised) {
            z = std::move(trial);
            pull = std::min(longestPull, pull * (std::isfinite(reach) ? 1.5 : 8));
            reach *= 1.5;
        } else {
            reach = share * size / 3;
            pull = std::min(pull / 3, 10 * square(share * size) / std::max(promised, 1e-300));
        }
        if (isLast) return;
    }
}

void ShadowCell::climb(Vector& z, Point direction, const Box& box) {
    const Point origin = space_.at(z);
    const Axes axes = space_.axes;
    const double precision = isPolyhedron() ? 1e-12 : 0.005 / std::max(space_.viewport.width, space_.viewport.height);
    ascend(z, box, precision, [&](const Vector& point, Vector& slope) {
        std::fill(slope.begin(), slope.end(), 0);
        if (column_[axes.x] >= 0) slope[column_[axes.x]] = direction.x;
        if (column_[axes.y] >= 0) slope[column_[axes.y]] = direction.y;
        const Point gone = space_.at(point) - origin;
        return direction.x * gone.x / space_.scale[axes.x] + direction.y * gone.y / space_.scale[axes.y];
    });
}

void ShadowCell::descend(Vector& z) {
    Vector lowest = z;
    double unit = 0;
    ascend(lowest, {space_.at(z), space_.at(z)}, 1e-9, [&](const Vector& point, Vector& slope) {
        Vector gradient(point.size());
        space_.evaluator.moveTo(point);
        space_.evaluator.addGradient(Model::f, -1, gradient);
        for (int k = 0; k < count(free_); ++k) slope[k] = usableSlope(gradient[free_[k]]) * space_.scale[free_[k]];
        if (unit == 0) unit = std::max(norm(slope), 1e-100);
        for (double& part : slope) part /= unit;
        return -space_.evaluator.value(Model::f) / unit;
    });
    if (norm(space_.offset(z, lowest)) < longestPull) z = lowest;
}

std::vector<Vector> ShadowCell::tangents(const Vector& z) {
    confineTo(space_.viewport.world);
    linearise(z);
    std::vector<Vector> directions;
    for (const Vector& inFree : space_.nearest.nullSpace()) {
        Vector& direction = directions.emplace_back(z.size());
        for (int k = 0; k < count(free_); ++k) direction[free_[k]] = inFree[k];
    }
    return directions;
}

} // namespace mpcc
