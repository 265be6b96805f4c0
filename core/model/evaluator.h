// The values and derivatives of a model's functions at one point at a time. Each thread needs its own.
#pragma once

#include "core/model/model.h"

namespace mpcc {

class Evaluator {
public:
    explicit Evaluator(const Model& model) : model_(model) {}

    const Model& model() const { return model_; }
    /// Evaluates all functions and gradients, unless it is there already.
    void moveTo(std::span<const double> z);
    const Vector& point() const { return point_; }
    long evaluations() const { return evaluations_; }

    double value(int function) const { return outputs_[function]; }
    /// In the order of Model::pattern.
    std::span<const double> gradient(int function) const {
        return {outputs_.data() + model_.functionCount() + model_.begin_[function], model_.pattern(function).size()};
    }
    /// dense += factor · ∇function
    void addGradient(int function, double factor, std::span<double> dense) const {
        const double* slope = gradient(function).data();
        for (const int variable : model_.pattern(function)) dense[variable] += factor * *slope++;
    }
    double derivativeAlong(int function, const Vector& direction) const;
    double gradientNorm(int function) const;
    /// How much the function can change when each variable moves by max(1, |zᵢ|): the unit of relative tolerances.
    double sensitivity(int function) const;
    bool valuesAreFinite() const;
    bool gradientsAreFinite() const;

    /// In the order of SecondDerivatives::entries.
    const Vector& hessians();
    /// The largest second derivative of a function, in magnitude.
    double curvature(int function);
    /// product += Σ weights[k] ∇²function_k · direction. Undefined second derivatives count as zero.
    void addHessianProduct(const Vector& weights, const Vector& direction, Vector& product);

    /// max(‖max(g, 0)‖, ‖h‖, ‖min(G, H)‖), as in the paper's Remark 3.3.
    double maxViolation() const;

private:
    const Model& model_;
    Vector point_;
    Vector workspace_;
    Vector outputs_;
    Vector hessianWorkspace_;
    Vector hessians_;
    bool hessiansAreCurrent_ = false;
    long evaluations_ = 0;
};

/// Names the first term without a finite value at z, or is empty when there is none.
std::string describeUndefined(const Problem& problem, const Vector& z);

} // namespace mpcc
