#include "core/stationarity/smoothness.h"

#include "core/stationarity/tolerances.h"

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

/// A variable's unit, but so large that the shortest step here is not rounded away.
double stepUnit(const Evaluator& at, const Activity& activity, int j) {
    const double rounding = std::numeric_limits<double>::epsilon() * std::abs(at.point()[j]);
    return std::max(activity.unit(j), threshold::roundingMargin * rounding / threshold::nearStep);
}

/// A step of about this length in every variable, with signs that the seed decides.
Vector pointBeside(const Evaluator& at, const Activity& activity, double length, unsigned seed) {
    Random random(seed);
    Vector z = at.point();
    for (int j = 0; j < count(z); ++j) {
        const double step = length * stepUnit(at, activity, j) * random.uniform(0.5, 1);
        z[j] += random.below(2) == 0 ? step : -step;
    }
    return z;
}

/// The exact gradients at the two ends of a short line through the point.
class Line {
public:
    Line(const Evaluator& at, const Activity& activity, double length, unsigned seed)
        : ahead_(at.model()), behind_(at.model()) {
        ahead_.moveTo(pointBeside(at, activity, length, seed));
        behind_.moveTo(pointBeside(at, activity, -length, seed));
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
    const unsigned lines = isAtSwitch(at, functions, activity) ? threshold::linesAtSwitch : 1;
    for (unsigned seed = 1; seed <= lines; ++seed) {
        const Line near(at, activity, threshold::nearStep, seed);
        const Line far(at, activity, threshold::farStep, seed);
        for (const int function : functions) {
            const double length = at.gradientNorm(function);
            const double jump = near.jump(function);
            const bool isKink =
                jump > threshold::kinkShare * far.jump(function) && jump > threshold::usualTolerance * length;
            const bool isPole = length > threshold::poleRatio * near.steepest(function) &&
                                length > threshold::poleRatio * far.steepest(function);
            if (!std::isfinite(length) || isKink || isPole) return function;
        }
    }
    return -1;
}

bool isAtSwitch(const Evaluator& at, const std::vector<int>& functions) {
    return isAtSwitch(at, functions, {});
}

bool isAtSwitch(const Evaluator& at, const std::vector<int>& functions, const Activity& activity) {
    if (!at.model().mayHaveKinks()) return false;
    const Graph& graph = at.model().problem().graph;
    const std::vector<Expr> all = at.model().problem().functions();
    std::vector<Expr> roots(functions.size());
    std::transform(functions.begin(), functions.end(), roots.begin(), [&](int function) { return all[function]; });
    std::vector<Expr> switches = graph.reachable(roots);
    std::erase_if(switches, [&](Expr index) {
        return graph[index].op != Op::Abs && graph[index].op != Op::Min && graph[index].op != Op::Max;
    });
    if (switches.empty()) return false;
    const Vector here = graph.valuesAt(roots, at.point());
    for (const double step : {-threshold::farStep, threshold::farStep}) {
        const Vector beside = graph.valuesAt(roots, pointBeside(at, activity, step, 1));
        for (const Expr index : switches) {
            const Node& node = graph[index];
            const auto gap = [&](const Vector& values) {
                return values[node.a] - (isBinary(node.op) ? values[node.b] : 0);
            };
            if (std::abs(gap(here)) <= std::abs(gap(beside) - gap(here))) return true;
        }
    }
    return false;
}

bool staysInDomain(const Evaluator& at, const Activity& activity, const Vector& direction) {
    if (!at.model().mayHaveKinks()) return true;
    double speed = 0;
    for (int j = 0; j < count(direction); ++j)
        speed = std::max(speed, std::abs(direction[j]) / stepUnit(at, activity, j));
    Vector z = at.point();
    addScaled(z, threshold::usualTolerance / speed, direction);
    Evaluator ahead(at.model());
    ahead.moveTo(z);
    return ahead.valuesAreFinite();
}

} // namespace mpcc
