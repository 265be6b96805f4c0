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
    /// How much the function can change when each variable moves by max(1, |zᵢ|).
    double sensitivity(int function) const;
    /// A bound on the rounding error of the value: that of its terms, and of the point's own last digits.
    double rounding(int function) { return roundings()[function]; }
    /// The same for the gradient, in the order of Model::pattern.
    std::span<const double> gradientRounding(int function) {
        return {roundings().data() + model_.functionCount() + model_.begin_[function], model_.pattern(function).size()};
    }
    bool valuesAreFinite() const;
    bool gradientsAreFinite() const;

    /// In the order of SecondDerivatives::entries.
    const Vector& hessians();
    /// Calls visit(row, column, value) for each finite, nonzero second derivative, in both triangles.
    template <class Visit>
    void forEachSecondDerivative(int function, Visit visit) {
        if (model_.isAffine(function)) return;
        const SecondDerivatives& second = model_.secondDerivatives();
        const Vector& values = hessians();
        for (int k = second.begin[function]; k < second.begin[function + 1]; ++k) {
            if (values[k] == 0 || !std::isfinite(values[k])) continue;
            const auto [row, column] = second.entries[k];
            visit(row, column, values[k]);
            if (row != column) visit(column, row, values[k]);
        }
    }
    /// The largest second derivative of a function, in magnitude.
    double curvature(int function);
    /// product += Σ weights[k] ∇²function_k · direction. Undefined second derivatives count as zero.
    void addHessianProduct(const Vector& weights, const Vector& direction, Vector& product);

    /// max(‖max(g, 0)‖, ‖h‖, ‖min(G, H)‖), as in the paper's Remark 3.3.
    double maxViolation() const;

private:
    const Vector& roundings();

    const Model& model_;
    Vector point_;
    Vector workspace_;
    Vector outputs_;
    Vector hessianWorkspace_;
    Vector hessians_;
    Vector roundings_;
    bool hessiansAreCurrent_ = false;
    bool roundingsAreCurrent_ = false;
    long evaluations_ = 0;
};

/// Names the first term without a finite value at z, or is empty when there is none.
std::string describeUndefined(const Problem& problem, const Vector& z);

} // namespace mpcc
