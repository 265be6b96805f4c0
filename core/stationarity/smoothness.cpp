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
    Line(const Evaluator& at, double length, unsigned seed) : ahead_(at.model()), behind_(at.model()) {
        Random random(seed);
        Vector ahead = at.point();
        Vector behind = at.point();
        for (int j = 0; j < count(ahead); ++j) {
            const double step =
                length * std::max(1.0, std::abs(ahead[j])) * random.uniform(0.5, 1) * (random.below(2) == 0 ? 1 : -1);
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
    const std::vector<int> functions = activeFunctions(at.model(), activity);
    const unsigned lines = isAtSwitch(at, functions) ? 24 : 1; // kinks inside one another show in few directions
    for (unsigned seed = 1; seed <= lines; ++seed) {
        const Line near(at, 1e-7, seed);
        const Line far(at, 1e-5, seed);
        for (const int function : functions) {
            const double length = at.gradientNorm(function);
            const bool isKink = near.jump(function) > 0.5 * far.jump(function) && near.jump(function) > 1e-6 * length;
            const bool isPole = length > 10 * near.steepest(function) && length > 10 * far.steepest(function);
            if (!std::isfinite(length) || isKink || isPole) return function;
        }
    }
    return -1;
}

bool isAtSwitch(const Evaluator& at, const std::vector<int>& functions) {
    if (!at.model().mayHaveKinks()) return false;
    const Graph& graph = at.model().problem().graph;
    const std::vector<Expr> all = at.model().problem().functions();
    std::vector<Expr> roots(functions.size());
    std::transform(functions.begin(), functions.end(), roots.begin(), [&](int function) { return all[function]; });
    const Vector values = graph.valuesAt(roots, at.point());
    const std::vector<Expr> nodes = graph.reachable(roots);
    return std::any_of(nodes.begin(), nodes.end(), [&](Expr index) {
        const Node& node = graph[index];
        if (node.op != Op::Abs && node.op != Op::Min && node.op != Op::Max) return false;
        const double other = node.op == Op::Abs ? 0 : values[node.b];
        return std::abs(values[node.a] - other) <= 1e-6 * std::max(1.0, std::abs(other));
    });
}

} // namespace mpcc
