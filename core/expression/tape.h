// Expressions compiled to a straight-line program: for one point, a batch of points, or a box.
// A tape is immutable, so threads may share it; each brings its own workspace.
#pragma once

#include "core/expression/graph.h"
#include "core/expression/interval.h"

#include <span>

namespace mpcc {

class Tape {
public:
    Tape() = default;
    Tape(const Graph& graph, const std::vector<Expr>& outputs);

    int outputCount() const { return count(outputs_); }
    int size() const { return count(constants_) + count(inputs_) + count(steps_); }

    /// `workspace` must be empty or have been used by this tape alone.
    void evaluate(std::span<const double> point, Vector& workspace, Vector& outputs) const;
    /// After evaluate(): how far rounding, of the inputs and constants too, can have moved each output.
    void boundRounding(const Vector& workspace, Vector& errors) const;
    bool isConstant() const { return inputs_.empty(); }
    /// For expressions in variables 0 and 1. Output k of point i goes to outputs[k · size + i].
    void evaluateBatch(std::span<const double> x, std::span<const double> y, Vector& outputs) const;
    /// For expressions in variables 0 and 1.
    void evaluateBox(const Interval& x, const Interval& y, std::span<Interval> outputs) const;

private:
    struct Step {
        Op op;
        int a; // slots: the constants, then the inputs, then one for each step
        int b;
    };
    Vector constants_;
    std::vector<int> inputs_;
    std::vector<Step> steps_;
    std::vector<int> outputs_;
};

} // namespace mpcc
