// The stationarity equation at one point, in balanced variables, as A w = −∇f/size with the active gradients, at unit
// length, as columns. The size is such that a residual below the tolerance is within what is unknown of ∇f.
//
// A sparse QR factorisation eliminates the multipliers that may have any sign and solves for a basis of the others.
// What is left falls into blocks that do not affect one another, so that a search multiplies choices only within a
// block. Under MPCC-LICQ each block is one pair or one inequality.
#pragma once

#include "core/algebra/dense.h"
#include "core/algebra/sparse_qr.h"
#include "core/stationarity/balance.h"

namespace mpcc {

class MultiplierSystem {
public:
    /// The order in which columns are eliminated.
    enum Tier { Free, Biactive, Inequality };

    struct Column {
        int function;
        double factor; ///< the column is factor · ∇function; 0 when the gradient vanishes
        Tier tier;
    };

    /// matrix · w = rightSide, with a row for each basic column of the block.
    struct Block {
        std::vector<int> columns; ///< u and v of each pair in turn, then the inequalities
        std::vector<int> pairs;
        std::vector<int> basics;
        Matrix matrix;
        Vector rightSide;

        /// Inequalities non-negative, and pairs of the given sign.
        std::vector<Sign> signs(Sign ofPairs) const;
    };

    MultiplierSystem(Evaluator& at, const Activity& activity, Tolerance& tolerance);

    bool isComplete() const { return qr_.isComplete(); }
    const Activity& activity() const { return activity_; }
    const Scales& scales() const { return scales_; }
    /// Whether the active constraints are all affine, which is a constraint qualification on each branch.
    bool isPolyhedral() const { return isPolyhedral_; }
    const std::vector<Column>& columns() const { return columns_; }
    const SparseColumns& gradients() const { return gradients_; }
    const std::vector<Block>& blocks() const { return blocks_; }
    /// The size of ∇f, or 0 where ∇f counts as zero.
    double objectiveScale() const { return objectiveScale_; }
    /// Whether ∇f lies in the span of the active gradients.
    bool isSolvable() const { return outside_.empty(); }
    /// When it does not: a direction in t that lowers f and keeps every active constraint active.
    const Vector& directionOutside() const { return outside_; }
    /// How far ∇f/size was let off from lying in that span.
    double slack() const { return slack_; }
    /// Whether some gradient is close to, but not exactly in, the span of the others.
    bool isNearlyDependent() const { return nearlyDependent_; }
    /// A smaller entry of w is rounding.
    double dust() const { return dust_; }
    int rank() const { return qr_.rank(); }

    bool hasLicq() const { return qr_.rank() == count(columns_); }
    bool hasMfcq(Tolerance& tolerance) const;

    /// Fills in the free columns' values to go with the others'.
    void complete(Vector& w) const;
    /// Weights of the functions in the Lagrangian, with 1 for f, from a completed w.
    Vector lagrangianWeights(const Vector& w) const;
    Multipliers multipliers(const Vector& w) const;
    /// The direction in t that a block's nonzero residual stands for; other blocks' constraints stay active along it.
    Vector direction(const Block& block, const Vector& residual) const;
    /// The multiplier that one unit of w stands for in this column.
    double unitOf(int column) const;
    /// The longest balanced residual that the multipliers of this w may leave.
    double allowance(const Vector& w, double tolerance) const;

private:
    void balance(double tolerance, Vector& sizes);
    void addGradient(Column& column, Tolerance& tolerance, Vector& sizes);
    void scaleObjective(Tolerance& tolerance, Vector& sizes);
    void measureOutside(const Vector& rotated, Tolerance& tolerance);
    void findBlocks(const Vector& basicValues, const std::vector<int>& pairOf);

    Evaluator& at_;
    Activity activity_;
    Scales scales_;
    bool isPolyhedral_ = true;
    std::vector<Column> columns_;
    SparseColumns gradients_;
    SparseQr qr_;
    Vector target_;
    double objectiveSize_ = 0;
    double objectiveScale_ = 0;
    Vector outside_;
    double slack_ = 0;
    double dust_ = 0;
    bool nearlyDependent_ = false;
    std::vector<Block> blocks_;
};

} // namespace mpcc
