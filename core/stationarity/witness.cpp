#include "core/stationarity/witness.h"

namespace mpcc {

bool provesClass(const Evaluator& at, const Activity& activity, const Multipliers& multipliers, Stationarity kind,
                 double allowance) {
    return provesClass(at, activity, multipliers, kind, allowance, {});
}

bool provesDescent(Evaluator& at, const Activity& activity, const Vector& direction, double tolerance) {
    return provesDescent(at, activity, direction, tolerance, {});
}

bool provesClass(const Evaluator& at, const Activity& activity, const Multipliers& multipliers, Stationarity kind,
                 double allowance, const Scales& scales) {
    const Model& model = at.model();
    Vector sum(model.variableCount());
    const auto add = [&](int function, double factor) {
        if (factor != 0) at.addGradient(function, factor, sum);
    };
    add(Model::f, 1);
    for (int i = 0; i < model.inequalityCount(); ++i) {
        const double lambda = multipliers.lambda[i];
        if (lambda < 0 ||
            (lambda > 0 && !std::binary_search(activity.inequalities.begin(), activity.inequalities.end(), i)))
            return false;
        add(Model::g(i), lambda);
    }
    for (int i = 0; i < model.equalityCount(); ++i) add(model.h(i), multipliers.mu[i]);
    for (int i = 0; i < model.pairCount(); ++i) {
        const double u = multipliers.u[i];
        const double v = multipliers.v[i];
        const IndexSet set = activity.pairs[i];
        if (set == IndexSet::GPositive ? u != 0 : set == IndexSet::HPositive ? v != 0 : !meets(kind, u, v))
            return false;
        add(model.G(i), -u);
        add(model.H(i), -v);
    }
    scales.apply(sum);
    return norm(sum) <= allowance;
}

bool provesDescent(Evaluator& at, const Activity& activity, const Vector& direction, double tolerance,
                   const Scales& scales) {
    const Model& model = at.model();
    double squares = 0;
    for (int j = 0; j < count(direction); ++j) squares += square(direction[j] / scales[j]);
    Vector sizes;
    const auto slope = [&](int function) {
        const double along = at.derivativeAlong(function, direction);
        if (along == 0) return along;
        sizeSlopes(at, activity, function, tolerance, sizes);
        const double size = balancedLength(model.pattern(function), sizes, scales) * std::sqrt(squares);
        return std::abs(along) <= tolerance * size ? 0 : along;
    };
    if (!(at.derivativeAlong(Model::f, direction) < 0)) return false;
    for (const int i : activity.inequalities)
        if (slope(Model::g(i)) > 0) return false;
    for (int i = 0; i < model.equalityCount(); ++i)
        if (slope(model.h(i)) != 0) return false;
    for (int i = 0; i < model.pairCount(); ++i) {
        const double G = activity.pairs[i] == IndexSet::GPositive ? 1 : slope(model.G(i));
        const double H = activity.pairs[i] == IndexSet::HPositive ? 1 : slope(model.H(i));
        if (std::min(G, H) != 0) return false;
    }
    return true;
}

} // namespace mpcc
