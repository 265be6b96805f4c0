// A smooth program over a model's variables: minimise f subject to rows that are ≤ 0 or = 0.
// It is a method's subproblem at one ε, one branch of the MPCC, or an active set.
#pragma once

#include "core/algebra/sparse_qr.h"
#include "core/model/evaluator.h"
#include "core/stationarity/verdict.h"

namespace mpcc {

/// sign · function − level, or, when `smooth` is set, smooth(G, H) − level with G = function and H = function + 1.
struct Row {
    int function = 0;
    double sign = 1;
    double level = 0;
    bool isEquality = false;
    const PairConstraint* smooth = nullptr;
    bool isBound = false; ///< it limits one variable, and solvers take it as a bound
};

class Subproblem {
public:
    Subproblem(Evaluator& evaluator, std::vector<Row> rows, double eps = 1);
    /// `widening` is added to the right side of the method's own inequalities.
    static Subproblem smoothed(Evaluator& evaluator, const Method& method, double eps, double widening = 0);
    static Subproblem onBranch(Evaluator& evaluator, const Branch& branch);
    /// Every row but the bounds may be violated by `amount`.
    Subproblem relaxedBy(double amount) const;

    Evaluator& evaluator() const { return *evaluator_; }
    const Model& model() const { return evaluator_->model(); }
    int variableCount() const { return model().variableCount(); }
    const std::vector<Row>& rows() const { return rows_; }
    bool isSmoothed() const { return !rows_.empty() && rows_.back().smooth != nullptr; }
    double eps() const { return eps_; }
    const Vector& lower() const { return lower_; }
    const Vector& upper() const { return upper_; }
    const Vector& units() const { return *units_; }
    /// The nearest point within the bounds, kept from them by a margin, in units, where there is room.
    Vector clamped(Vector z, double margin = 0) const;
    /// The same, and as far from the edges of the functions' domain.
    Vector insideDomain(Vector z, double margin) const;
    /// Narrows bounds to the functions' domain, where that leaves room.
    void narrowToDomain(Vector& lower, Vector& upper) const;

    /// Everything below refers to this point. The evaluator is shared, so move again after anyone else has used it.
    void moveTo(std::span<const double> z);
    double objective() const { return evaluator_->value(Model::f); }
    double value(int row) const { return values_[row].value; }
    const PairValue& pairValue(int row) const { return values_[row]; }
    double violation(int row) const { return rows_[row].isEquality ? std::abs(value(row)) : std::max(0.0, value(row)); }
    double largestViolation() const;
    void addGradient(int row, double factor, std::span<double> dense) const;
    void addColumn(int row, double factor, SparseColumns& columns) const;
    /// For a smooth row, the weighted lengths of ∇G and ∇H, which do not cancel.
    double gradientNorm(int row) const;
    double sensitivity(int row) const;
    /// As gradientNorm and addColumn, with each variable measured in its unit.
    double slopeInUnits(int row) const;
    void addColumnInUnits(int row, double factor, SparseColumns& columns) const;
    /// The same for one of the model's functions, and its largest second derivative.
    double functionSlope(int function) const;
    double functionCurvature(int function) const;
    /// Σ |∂c/∂zⱼ · zⱼ|, to which the row's rounding error is proportional.
    double sizeOfTerms(int row) const;

    /// Those of the given rows whose gradients depend on the others' and on the variables that the bounds fix.
    std::vector<int> dependentRows(const std::vector<int>& rows) const;

    /// The weight of each of the model's functions in the Lagrangian's gradient.
    Vector functionWeights(const Vector& multipliers) const;
    /// The Lagrangian's Hessian times a direction.
    Vector hessianProduct(const Vector& multipliers, const Vector& weights, const Vector& direction) const;

private:
    void findBounds();
    /// Calls visit(j, a term of ∂c/∂zⱼ).
    template <class Visit>
    void forEachSlope(int row, const Visit& visit) const;

    Evaluator* evaluator_;
    const Vector* units_;
    std::vector<Row> rows_;
    double eps_;
    Vector lower_;
    Vector upper_;
    std::vector<PairValue> values_; // a plain row has dG = sign and dH = 0
};

} // namespace mpcc
