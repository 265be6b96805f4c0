#include "core/expression/tape.h"

#include "core/base/vectorised.h"

namespace mpcc {
namespace {

constexpr std::size_t lanes = 128;

template <Op op>
[[gnu::always_inline]] inline void applyToLanes(const double* a, const double* b, double* __restrict result,
                                                std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) result[i] = apply(op, a[i], b[i]);
}

MPCC_VECTORISED void applyToLanes(Op op, const double* a, const double* b, double* result, std::size_t size) {
    switch (op) {
    case Op::Add: return applyToLanes<Op::Add>(a, b, result, size);
    case Op::Subtract: return applyToLanes<Op::Subtract>(a, b, result, size);
    case Op::Multiply: return applyToLanes<Op::Multiply>(a, b, result, size);
    case Op::Divide: return applyToLanes<Op::Divide>(a, b, result, size);
    case Op::Negate: return applyToLanes<Op::Negate>(a, b, result, size);
    case Op::Square: return applyToLanes<Op::Square>(a, b, result, size);
    case Op::Sqrt: return applyToLanes<Op::Sqrt>(a, b, result, size);
    default:
        for (std::size_t i = 0; i < size; ++i) result[i] = apply(op, a[i], b[i]);
    }
}

/// How far the result moves when the operands are off by these errors.
double propagated(Op op, double a, double b, double result, double errorA, double errorB) {
    switch (op) {
    case Op::Add:
    case Op::Subtract: return errorA + errorB;
    case Op::Multiply:
    case Op::Square: return errorA * std::abs(b) + errorB * std::abs(a) + errorA * errorB;
    case Op::Divide: return (errorA + errorB * std::abs(result)) / std::abs(b);
    case Op::Negate:
    case Op::Abs: return errorA;
    case Op::Min:
    case Op::Max: return std::abs(a - b) <= errorA + errorB ? std::max(errorA, errorB) : result == a ? errorA : errorB;
    case Op::Sign: return 0;
    default: {
        // Twice the error, because half a unit in the last place would be rounded away.
        const double moved = apply(op, a + 2 * errorA, b);
        return std::abs((std::isfinite(moved) ? moved : apply(op, a - 2 * errorA, b)) - result) / 2;
    }
    }
}

} // namespace

Tape::Tape(const Graph& graph, const std::vector<Expr>& outputs) {
    const std::vector<Expr> order = graph.reachable(outputs);
    std::vector<int> slot(graph.size());
    for (const Expr at : order) {
        if (graph[at].op != Op::Constant) continue;
        slot[at] = size();
        constants_.push_back(graph[at].value);
    }
    for (const Expr at : order) {
        if (graph[at].op != Op::Variable) continue;
        slot[at] = size();
        inputs_.push_back(graph[at].a);
    }
    for (const Expr at : order) {
        const Node& node = graph[at];
        if (isLeaf(node.op)) continue;
        slot[at] = size();
        steps_.push_back({node.op, slot[node.a], slot[isBinary(node.op) ? node.b : node.a]});
    }
    for (const Expr output : outputs) outputs_.push_back(slot[output]);
}

void Tape::evaluate(std::span<const double> point, Vector& workspace, Vector& outputs) const {
    if (workspace.empty()) {
        workspace.resize(size());
        std::copy(constants_.begin(), constants_.end(), workspace.begin());
    }
    double* slots = workspace.data();
    double* next = slots + constants_.size();
    for (const int input : inputs_) *next++ = point[input];
    for (const Step& step : steps_) *next++ = apply(step.op, slots[step.a], slots[step.b]);
    outputs.resize(outputs_.size());
    for (int k = 0; k < outputCount(); ++k) outputs[k] = slots[outputs_[k]];
}

void Tape::boundRounding(const Vector& workspace, Vector& errors) const {
    constexpr double halfUlp = std::numeric_limits<double>::epsilon() / 2;
    thread_local Vector bounds;
    if (count(bounds) < size()) bounds.resize(size());
    double* slots = bounds.data();
    int next = 0;
    for (; next < count(constants_) + count(inputs_); ++next) slots[next] = halfUlp * std::abs(workspace[next]);
    for (const auto& [op, a, b] : steps_) {
        const double result = workspace[next];
        slots[next++] =
            halfUlp * std::abs(result) + propagated(op, workspace[a], workspace[b], result, slots[a], slots[b]);
    }
    errors.resize(outputs_.size());
    for (int k = 0; k < outputCount(); ++k) errors[k] = std::isfinite(slots[outputs_[k]]) ? slots[outputs_[k]] : 0;
}

void Tape::evaluateBatch(std::span<const double> x, std::span<const double> y, Vector& outputs) const {
    thread_local Vector workspace;
    const std::size_t width = std::min(lanes, x.size());
    workspace.resize(std::max(workspace.size(), width * size()));
    outputs.resize(x.size() * outputs_.size());
    const auto slot = [slots = workspace.data(), width](int index) { return slots + width * index; };
    for (int k = 0; k < count(constants_); ++k) std::fill_n(slot(k), width, constants_[k]);
    for (std::size_t first = 0; first < x.size(); first += width) {
        const std::size_t used = std::min(width, x.size() - first);
        int next = count(constants_);
        for (const int input : inputs_) std::copy_n(&(input == 0 ? x : y)[first], used, slot(next++));
        for (const Step& step : steps_) applyToLanes(step.op, slot(step.a), slot(step.b), slot(next++), used);
        for (int k = 0; k < outputCount(); ++k) std::copy_n(slot(outputs_[k]), used, &outputs[k * x.size() + first]);
    }
}

void Tape::evaluateBox(const Interval& x, const Interval& y, std::span<Interval> outputs) const {
    thread_local std::vector<Interval> workspace;
    if (count(workspace) < size()) workspace.resize(size());
    Interval* slots = workspace.data();
    Interval* next = slots;
    for (const double constant : constants_) *next++ = {constant, constant};
    for (const int input : inputs_) *next++ = input == 0 ? x : y;
    for (const Step& step : steps_) *next++ = apply(step.op, slots[step.a], slots[step.b]);
    for (int k = 0; k < outputCount(); ++k) outputs[k] = slots[outputs_[k]];
}

} // namespace mpcc
