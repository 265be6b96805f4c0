#include "core/stationarity/activity.h"

namespace mpcc {
namespace {

constexpr double usualTolerance = 1e-6;

} // namespace

double relativeValue(Evaluator& at, int function, double tolerance) {
    const double value = at.value(function);
    if (value == 0) return 0;
    // The curvature matters where the gradient vanishes, as for (x − y)² ≤ 0.
    const double unit = at.sensitivity(function) + tolerance * at.curvature(function);
    if (unit > 0) return value / unit;
    return std::abs(value) < 1e-14 ? 0 : value * infinity;
}

double relativeViolation(Evaluator& at) {
    const Model& model = at.model();
    if (!at.valuesAreFinite()) return infinity;
    const auto relative = [&](int function) { return relativeValue(at, function, usualTolerance); };
    double largest = 0;
    for (int i = 0; i < model.inequalityCount(); ++i) largest = std::max(largest, relative(Model::g(i)));
    for (int i = 0; i < model.equalityCount(); ++i) largest = std::max(largest, std::abs(relative(model.h(i))));
    for (int i = 0; i < model.pairCount(); ++i)
        largest = std::max(largest, std::abs(std::min(relative(model.G(i)), relative(model.H(i)))));
    return largest;
}

std::optional<Activity> activityAt(Evaluator& at, Tolerance& tolerance) {
    const Model& model = at.model();
    if (!at.valuesAreFinite()) return std::nullopt;
    const auto isZero = [&](int function) { return tolerance.isZero(relativeValue(at, function, tolerance.value())); };
    Activity activity;
    for (int i = 0; i < model.inequalityCount(); ++i) {
        if (isZero(Model::g(i)))
            activity.inequalities.push_back(i);
        else if (at.value(Model::g(i)) > 0)
            return std::nullopt;
    }
    for (int i = 0; i < model.equalityCount(); ++i)
        if (!isZero(model.h(i))) return std::nullopt;
    for (int i = 0; i < model.pairCount(); ++i) {
        const bool zeroG = isZero(model.G(i));
        const bool zeroH = isZero(model.H(i));
        if (zeroG && zeroH)
            activity.pairs.push_back(IndexSet::Biactive);
        else if (zeroH && at.value(model.G(i)) > 0)
            activity.pairs.push_back(IndexSet::GPositive);
        else if (zeroG && at.value(model.H(i)) > 0)
            activity.pairs.push_back(IndexSet::HPositive);
        else
            return std::nullopt;
    }
    return activity;
}

Branch nearestBranch(Evaluator& at) {
    const Model& model = at.model();
    Branch branch(model.pairCount());
    for (int i = 0; i < model.pairCount(); ++i)
        branch[i] = relativeValue(at, model.G(i), usualTolerance) < relativeValue(at, model.H(i), usualTolerance)
                        ? Held::G
                        : Held::H;
    return branch;
}

} // namespace mpcc
