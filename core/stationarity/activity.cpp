#include "core/stationarity/activity.h"

#include "core/stationarity/tolerances.h"

namespace mpcc {
namespace {

using threshold::usualTolerance;

double beyondRounding(double value, double rounding) {
    return std::max(0.0, std::abs(value) - threshold::roundingMargin * rounding);
}

double excessOf(Evaluator& at, int function) {
    return at.value(function) == 0 ? 0 : beyondRounding(at.value(function), at.rounding(function));
}

/// A variable's lengths are how far it would have to move to make a constraint or a slope zero.
Vector unitsAt(Evaluator& at, Tolerance& tolerance) {
    const Model& model = at.model();
    Vector longest(model.variableCount());
    for (int function = 0; function < model.functionCount(); ++function) {
        const auto pattern = model.pattern(function);
        const auto slopes = at.gradient(function);
        if (const double excess = function == Model::f ? 0 : excessOf(at, function); excess > 0)
            for (int k = 0; k < count(pattern); ++k)
                if (slopes[k] != 0) longest[pattern[k]] = std::max(longest[pattern[k]], excess / std::abs(slopes[k]));
        at.forEachSecondDerivative(function, [&](int row, int column, double value) {
            const auto k = std::lower_bound(pattern.begin(), pattern.end(), row) - pattern.begin();
            const double slope = beyondRounding(slopes[k], at.gradientRounding(function)[k]);
            longest[column] = std::max(longest[column], slope / std::abs(value));
        });
    }
    for (double& length : longest)
        length = tolerance.isZero(length) ? 1 : std::min(1.0, threshold::unitsPerLength * length);
    return longest;
}

/// Whether the slope in this variable dies out long before it could make the value zero, as that of √x does near 0.
bool slopeMisleads(Evaluator& at, int function, int variable) {
    const Model& model = at.model();
    if (!model.mayHaveKinks() || model.isAffine(function)) return false;
    const auto pattern = model.pattern(function);
    const double slope = at.gradient(function)[std::ranges::lower_bound(pattern, variable) - pattern.begin()];
    const SecondDerivatives& second = model.secondDerivatives();
    for (int k = second.begin[function]; k < second.begin[function + 1]; ++k)
        if (second.entries[k].row == variable && second.entries[k].column == variable)
            return !(std::abs(at.value(function) * at.hessians()[k]) <= threshold::trustedBend * square(slope));
    return false;
}

/// How fast the function changes, at most, when each variable may move by its unit times the tolerance.
template <class Unit>
double rateOfChange(Evaluator& at, int function, double tolerance, Unit unit) {
    const auto pattern = at.model().pattern(function);
    double slope = 0;
    for (int k = 0; k < count(pattern); ++k) {
        const double size = std::abs(at.gradient(function)[k]) * unit(pattern[k]);
        if (std::isfinite(size) && size > slope && !slopeMisleads(at, function, pattern[k])) slope = size;
    }
    // The curvature matters where the gradient vanishes, as for (x − y)² ≤ 0.
    double curvature = 0;
    at.forEachSecondDerivative(function, [&](int row, int column, double value) {
        const double size = std::abs(value) * unit(row) * unit(column);
        if (size > curvature && !slopeMisleads(at, function, row) && !slopeMisleads(at, function, column))
            curvature = size;
    });
    return slope + tolerance * curvature;
}

/// Measures distances to constraints in the variables' units.
class Ruler {
public:
    Ruler(Evaluator& at, const Vector& units, double tolerance) : at_(at), units_(units), tolerance_(tolerance) {}

    double distanceTo(int function) {
        const double excess = excessOf(at_, function);
        if (excess == 0) return 0;
        const double distance = excess / change(function, false);
        if (distance >= Tolerance::looser * tolerance_ || at_.model().pattern(function).size() < 2) return distance;
        // A variable that sits exactly on a bound has no error to blame: at y = 0, x + 10⁶y ≤ 1 is about x alone.
        if (isOnBound_.empty()) findBounds();
        const double byOthers = change(function, true);
        return byOthers > 0 ? excess / byOthers : distance;
    }

private:
    double change(int function, bool keepBounds) {
        return rateOfChange(at_, function, tolerance_,
                            [&](int j) { return keepBounds && isOnBound_[j] != 0 ? 0 : units_[j]; });
    }

    void findBounds() {
        isOnBound_.resize(units_.size());
        for (int function = Model::g(0); function < at_.model().functionCount(); ++function)
            if (const int j = at_.model().simpleForm(function).variable;
                j >= 0 && excessOf(at_, function) <=
                              threshold::coordinateDust * units_[j] * std::abs(at_.model().simpleForm(function).slope))
                isOnBound_[j] = 1;
    }

    Evaluator& at_;
    const Vector& units_;
    double tolerance_;
    std::vector<char> isOnBound_;
};

} // namespace

double relativeValue(Evaluator& at, int function, double tolerance) {
    if (!std::isfinite(at.value(function))) return at.value(function);
    const double excess = excessOf(at, function);
    if (excess == 0) return 0;
    return std::copysign(excess, at.value(function)) / rateOfChange(at, function, tolerance, [](int) { return 1.0; });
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
    Activity activity{.units = unitsAt(at, tolerance)};
    activity.pairs.reserve(model.pairCount());
    Ruler ruler(at, activity.units, tolerance.value());
    const auto isZero = [&](int function) { return tolerance.isZero(ruler.distanceTo(function)); };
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
