#include "core/model/natural_units.h"

#include "core/model/evaluator.h"

namespace mpcc {
namespace {

/// Coefficients within this factor of 1 are ordinary, and tell nothing about units.
constexpr double ordinaryFactor = 64;
/// No unit is further from 1 than this: beyond it, a derivative is more likely to be underflowing, as that of e⁻ˣ does.
constexpr double extremeFactor = 0x1p40;

struct Suggestions {
    double shortest = infinity;
    double longest = 0;

    bool isEmpty() const { return longest == 0; }
    void addRate(double rate) {
        if (!std::isnormal(rate)) return;
        shortest = std::min(shortest, 1 / std::abs(rate));
        longest = std::max(longest, 1 / std::abs(rate));
    }
    double unit() const {
        const double length = isEmpty() ? 1 : std::clamp(1.0, shortest, longest);
        if (length < ordinaryFactor && length > 1 / ordinaryFactor) return 1;
        return std::exp2(std::round(std::log2(std::clamp(length, 1 / extremeFactor, extremeFactor))));
    }
};

/// The slope of a curved term depends on where the origin is, so such a term speaks by its curvature.
void suggestByOwnTerms(Evaluator& at, std::vector<Suggestions>& all) {
    const Model& model = at.model();
    const SecondDerivatives& second = model.secondDerivatives();
    std::vector<int> curvedIn(all.size(), -1);
    for (int function = 0; function < model.functionCount(); ++function) {
        const bool isBound = function != Model::f && function < model.G(0) && model.simpleForm(function).variable >= 0;
        if (isBound) continue; // which is written with the slope 1 in any units
        for (int k = second.begin[function]; k < second.begin[function + 1]; ++k) {
            const auto [row, column] = second.entries[k];
            curvedIn[row] = curvedIn[column] = function;
            if (row == column) all[row].addRate(std::sqrt(std::abs(at.hessians()[k])));
        }
        const auto pattern = model.pattern(function);
        for (int k = 0; k < count(pattern); ++k)
            if (curvedIn[pattern[k]] != function) all[pattern[k]].addRate(at.gradient(function)[k]);
    }
}

/// For variables that occur only in products with others.
void suggestByProducts(Evaluator& at, std::vector<Suggestions>& all) {
    const std::vector<Suggestions> own = all;
    const std::vector<HessianEntry>& entries = at.model().secondDerivatives().entries;
    for (int k = 0; k < count(entries); ++k) {
        const auto [row, column] = entries[k];
        if (own[row].isEmpty() && !own[column].isEmpty()) all[row].addRate(at.hessians()[k] * own[column].unit());
        if (own[column].isEmpty() && !own[row].isEmpty()) all[column].addRate(at.hessians()[k] * own[row].unit());
    }
}

} // namespace

Vector naturalUnits(const Model& model) {
    std::vector<Suggestions> all(model.variableCount());
    Evaluator at(model);
    Vector z = model.start();
    // A derivative that merely passes through zero at the start, as those of x⁴ do, is contradicted a step away.
    for (const double step : {0.0, 1.0}) {
        for (double& value : z) value += step;
        at.moveTo(z);
        suggestByOwnTerms(at, all);
    }
    suggestByProducts(at, all);
    Vector units(all.size());
    std::transform(all.begin(), all.end(), units.begin(), [](const Suggestions& each) { return each.unit(); });
    return units;
}

} // namespace mpcc
