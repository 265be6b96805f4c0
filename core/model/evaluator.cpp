#include "core/model/evaluator.h"

#include "core/base/text.h"
#include "core/expression/printer.h"

namespace mpcc {

void Evaluator::moveTo(std::span<const double> z) {
    if (evaluations_ > 0 && std::equal(z.begin(), z.end(), point_.begin())) return;
    point_.assign(z.begin(), z.end());
    model_.tape_.evaluate(point_, workspace_, outputs_);
    hessiansAreCurrent_ = roundingsAreCurrent_ = false;
    ++evaluations_;
}

double Evaluator::derivativeAlong(int function, const Vector& direction) const {
    const auto pattern = model_.pattern(function);
    const auto slopes = gradient(function);
    double sum = 0;
    for (int k = 0; k < count(pattern); ++k) sum += slopes[k] * direction[pattern[k]];
    return sum;
}

double Evaluator::gradientNorm(int function) const {
    const auto slopes = gradient(function);
    double sum = 0;
    for (const double slope : slopes) sum += slope * slope;
    return (sum > 1e-280 && sum < 1e280) ? std::sqrt(sum) : norm(Vector(slopes.begin(), slopes.end()));
}

double Evaluator::sensitivity(int function) const {
    const auto pattern = model_.pattern(function);
    const auto slopes = gradient(function);
    double largest = 0;
    for (int k = 0; k < count(pattern); ++k)
        if (std::isfinite(slopes[k]))
            largest = std::max(largest, std::abs(slopes[k]) * std::max(1.0, std::abs(point_[pattern[k]])));
    return largest;
}

bool Evaluator::valuesAreFinite() const {
    return std::all_of(outputs_.begin(), outputs_.begin() + model_.functionCount(),
                       [](double v) { return std::isfinite(v); });
}

bool Evaluator::gradientsAreFinite() const {
    return std::all_of(outputs_.begin() + model_.functionCount(), outputs_.end(),
                       [](double v) { return std::isfinite(v); });
}

const Vector& Evaluator::roundings() {
    if (!roundingsAreCurrent_) model_.tape_.boundRounding(workspace_, roundings_);
    roundingsAreCurrent_ = true;
    return roundings_;
}

const Vector& Evaluator::hessians() {
    if (!hessiansAreCurrent_) model_.secondDerivatives().tape.evaluate(point_, hessianWorkspace_, hessians_);
    hessiansAreCurrent_ = true;
    return hessians_;
}

double Evaluator::curvature(int function) {
    if (model_.isAffine(function)) return 0;
    const std::vector<int>& begin = model_.secondDerivatives().begin;
    const Vector& values = hessians();
    double largest = 0;
    for (int k = begin[function]; k < begin[function + 1]; ++k)
        if (std::isfinite(values[k])) largest = std::max(largest, std::abs(values[k]));
    return largest;
}

void Evaluator::addHessianProduct(const Vector& weights, const Vector& direction, Vector& product) {
    const SecondDerivatives& second = model_.secondDerivatives();
    const Vector& values = hessians();
    for (int function = 0; function < count(weights); ++function) {
        if (weights[function] == 0) continue;
        for (int k = second.begin[function]; k < second.begin[function + 1]; ++k) {
            if (!std::isfinite(values[k])) continue;
            const auto [row, column] = second.entries[k];
            product[row] += weights[function] * values[k] * direction[column];
            if (row != column) product[column] += weights[function] * values[k] * direction[row];
        }
    }
}

double Evaluator::maxViolation() const {
    double g = 0;
    double h = 0;
    double pairs = 0;
    for (int i = 0; i < model_.inequalityCount(); ++i) g += square(apply(Op::Max, value(Model::g(i)), 0));
    for (int i = 0; i < model_.equalityCount(); ++i) h += square(value(model_.h(i)));
    for (int i = 0; i < model_.pairCount(); ++i)
        pairs += square(apply(Op::Min, value(model_.G(i)), value(model_.H(i))));
    return std::isnan(g + h + pairs) ? undefined : std::sqrt(std::max({g, h, pairs}));
}

std::string describeUndefined(const Problem& problem, const Vector& z) {
    const Graph& graph = problem.graph;
    const std::vector<Expr> functions = problem.functions();
    const Vector values = graph.valuesAt(functions, z);
    for (int function = 0; function < count(functions); ++function) {
        Expr at = functions[function];
        if (std::isfinite(values[at])) continue;
        while (!isLeaf(graph[at].op)) {
            const Node& node = graph[at];
            if (!std::isfinite(values[node.a]))
                at = node.a;
            else if (isBinary(node.op) && !std::isfinite(values[node.b]))
                at = node.b;
            else
                break;
        }
        const Node& node = graph[at];
        const bool pole = !isLeaf(node.op) && (values[node.a] == 0 || (isBinary(node.op) && values[node.b] == 0));
        const std::string term = shorten(printExpression(graph, at, problem.variableNames(), {}, 80), 60);
        const int line = problem.originOf(function).place.line;
        return term + (line > 0 ? " on line " + std::to_string(line) : "") +
               (std::isinf(values[at]) && !pole ? " overflows" : " has no value");
    }
    return {};
}

} // namespace mpcc
