#include "core/stationarity/smoothness.h"

namespace mpcc {
namespace {

std::vector<int> activeFunctions(const Model& model, const Activity& activity) {
    std::vector<int> functions{Model::f};
    for (const int i : activity.inequalities) functions.push_back(Model::g(i));
    for (int i = 0; i < model.equalityCount(); ++i) functions.push_back(model.h(i));
    for (int i = 0; i < model.pairCount(); ++i) {
        if (activity.pairs[i] != IndexSet::GPositive) functions.push_back(model.G(i));
        if (activity.pairs[i] != IndexSet::HPositive) functions.push_back(model.H(i));
    }
    return functions;
}

/// The exact gradients at the two ends of a short line through the point.
class Line {
public:
    Line(const Evaluator& at, double length) : ahead_(at.model()), behind_(at.model()) {
        Random random(1);
        Vector ahead = at.point();
        Vector behind = at.point();
        for (int j = 0; j < count(ahead); ++j) {
            const double step =
                length * std::max(1.0, std::abs(ahead[j])) * random.uniform(0.5, 1) * (j % 2 == 0 ? 1 : -1);
            ahead[j] += step;
            behind[j] -= step;
        }
        ahead_.moveTo(ahead);
        behind_.moveTo(behind);
    }

    double jump(int function) const {
        double largest = 0;
        for (int k = 0; k < count(ahead_.gradient(function)); ++k)
            largest = std::max(largest, std::abs(ahead_.gradient(function)[k] - behind_.gradient(function)[k]));
        return largest;
    }
    double steepest(int function) const {
        return std::fmax(ahead_.gradientNorm(function), behind_.gradientNorm(function));
    }

private:
    Evaluator ahead_;
    Evaluator behind_;
};

} // namespace

int functionWithoutGradient(const Evaluator& at, const Activity& activity) {
    if (!at.model().mayHaveKinks() && at.gradientsAreFinite()) return -1;
    const Line near(at, 1e-7);
    const Line far(at, 1e-5);
    for (const int function : activeFunctions(at.model(), activity)) {
        const double length = at.gradientNorm(function);
        const bool isKink = near.jump(function) > 0.5 * far.jump(function) && near.jump(function) > 1e-6 * length;
        const bool isPole = length > 10 * near.steepest(function) && length > 10 * far.steepest(function);
        if (!std::isfinite(length) || isKink || isPole) return function;
    }
    return -1;
}

} // namespace mpcc
