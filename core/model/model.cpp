#include "core/model/model.h"

#include "core/expression/differentiator.h"
#include "core/model/natural_units.h"

#include <algorithm>
#include <array>
#include <mutex>

namespace mpcc {
namespace {

bool isSmoothEverywhere(const Graph& graph, const Node& node) {
    if (node.op == Op::Divide) return graph.isConstant(node.b);
    if (node.op == Op::Power)
        return graph.isConstant(node.b) && graph[node.b].value == std::floor(std::abs(graph[node.b].value));
    constexpr std::array others{Op::Sqrt, Op::Log, Op::Log10, Op::Tan, Op::Asin, Op::Acos, Op::Abs, Op::Min, Op::Max};
    return std::find(others.begin(), others.end(), node.op) == others.end();
}

bool isRoot(const Graph& graph, const Node& node) {
    if (node.op != Op::Power || !graph.isConstant(node.b)) return node.op == Op::Sqrt;
    return graph[node.b].value > 0 && graph[node.b].value != std::floor(graph[node.b].value);
}

std::vector<DomainEdge> edgesOf(const std::vector<Expr>& radicands, Graph& graph, int variableCount) {
    std::vector<DomainEdge> edges;
    if (radicands.empty()) return edges;
    const Vector atOrigin = graph.valuesAt(radicands, Vector(variableCount));
    Differentiator differentiator(graph);
    for (const Expr radicand : radicands) {
        const std::vector<Partial> partials = differentiator.gradient(radicand);
        if (partials.size() != 1 || !graph.isConstant(partials[0].derivative)) continue;
        const double slope = graph[partials[0].derivative].value;
        const double at = 0 - atOrigin[radicand] / slope;
        if (std::isfinite(at)) edges.push_back({partials[0].variable, at, slope < 0});
    }
    return edges;
}

} // namespace

struct Model::Deferred {
    Graph graph;
    std::vector<Expr> gradients;
    std::once_flag once;
    SecondDerivatives second;
    std::once_flag unitsOnce;
    Vector units;
};

Model::Model(Problem problem) : problem_(std::move(problem)), deferred_(std::make_unique<Deferred>()) {
    Graph& graph = deferred_->graph = problem_.graph;
    std::vector<Expr>& gradients = deferred_->gradients;
    std::vector<Expr> outputs = problem_.functions();
    std::vector<Expr> radicands;
    for (const Expr at : graph.reachable(outputs)) {
        mayHaveKinks_ = mayHaveKinks_ || !isSmoothEverywhere(graph, graph[at]);
        if (isRoot(graph, graph[at])) radicands.push_back(graph[at].a);
    }
    domainEdges_ = edgesOf(radicands, graph, variableCount());

    Vector workspace;
    Vector atOrigin;
    Tape(graph, outputs).evaluate(Vector(variableCount()), workspace, atOrigin);
    Differentiator differentiator(graph);
    begin_.push_back(0);
    for (int function = 0; function < count(outputs); ++function) {
        const std::vector<Partial> partials = differentiator.gradient(outputs[function]);
        bool affine = true;
        for (const Partial& partial : partials) {
            columns_.push_back(partial.variable);
            gradients.push_back(partial.derivative);
            affine = affine && graph.isConstant(partial.derivative);
        }
        begin_.push_back(count(columns_));
        affine_.push_back(affine ? 1 : 0);
        simple_.emplace_back();
        if (affine && partials.size() == 1 && std::isfinite(atOrigin[function]))
            simple_.back() = {partials[0].variable, graph[partials[0].derivative].value, atOrigin[function]};
    }
    outputs.insert(outputs.end(), gradients.begin(), gradients.end());
    tape_ = Tape(graph, outputs);

    std::vector<Expr> definitions;
    for (int i = problem_.userVariableCount(); i < variableCount(); ++i)
        definitions.push_back(problem_.variables[i].definition);
    if (!definitions.empty()) helpers_ = Tape(graph, definitions);
}

Model::Model(Model&& other) noexcept = default;
Model& Model::operator=(Model&& other) noexcept = default;
Model::~Model() = default;

const SecondDerivatives& Model::secondDerivatives() const {
    std::call_once(deferred_->once, [this] {
        constexpr long mostVisits = 20'000'000;
        constexpr int mostEntries = 3'000'000;
        SecondDerivatives& second = deferred_->second;
        Differentiator differentiator(deferred_->graph);
        std::vector<Expr> outputs;
        second.begin.push_back(0);
        for (int function = 0; function < functionCount(); ++function) {
            for (int k = begin_[function]; k < begin_[function + 1] && second.available; ++k) {
                for (const Partial& partial : differentiator.gradient(deferred_->gradients[k])) {
                    if (partial.variable > columns_[k]) break;
                    second.entries.push_back({columns_[k], partial.variable});
                    outputs.push_back(partial.derivative);
                }
                second.available = differentiator.visits() < mostVisits && count(outputs) < mostEntries;
            }
            second.begin.push_back(count(outputs));
        }
        if (second.available)
            second.tape = Tape(deferred_->graph, outputs);
        else
            second = {std::vector<int>(functionCount() + 1), {}, {}, false};
        deferred_->graph = {};
    });
    return deferred_->second;
}

const Vector& Model::units() const {
    std::call_once(deferred_->unitsOnce, [this] { deferred_->units = naturalUnits(*this); });
    return deferred_->units;
}

Vector Model::start() const {
    Vector z;
    z.reserve(problem_.variables.size());
    for (const Variable& variable : problem_.variables) z.push_back(variable.start);
    completeHelpers(z);
    return z;
}

void Model::completeHelpers(Vector& z) const {
    if (problem_.twoSided.empty()) return;
    Vector workspace;
    Vector values;
    helpers_.evaluate(z, workspace, values);
    for (int k = 0; k < count(values); ++k)
        z[problem_.userVariableCount() + k] = std::isfinite(values[k]) ? values[k] : 0;
}

} // namespace mpcc
