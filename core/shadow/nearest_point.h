// The nearest point of a small polyhedron, by Goldfarb and Idnani's dual active-set method.
// It keeps its storage, since a shadow asks for many thousands.
#pragma once

#include "core/base/numbers.h"

namespace mpcc {

class NearestPoint {
public:
    /// Starts a polyhedron in `size` variables.
    void reset(int size);
    /// Adds a term to the row that `endRow` will close. Rows should have a length of about 1.
    void addTerm(int variable, double coefficient) { terms_.push_back({variable, coefficient}); }
    /// The row's terms are at most, or equal to, `bound`, give or take `slack`.
    void endRow(double bound, bool isEquality, double slack);

    /// Moves `point` into the polyhedron, or returns false if that is empty.
    bool project(Vector& point);
    /// An orthonormal basis of the directions that keep the equalities.
    std::vector<Vector> nullSpace();
    /// The arithmetic operations since the last call, roughly.
    double takeWork() { return std::exchange(work_, 0); }

private:
    struct Term {
        int variable;
        double coefficient;
    };
    struct Row {
        int begin;
        int end;
        double bound;
        bool isEquality;
        double slack;
    };

    double excess(const Row& row, const Vector& point) const;
    /// Splits a row into `along_`, its coordinates in the basis, and `across_`, whose squared length is returned.
    double split(const Row& row);
    void extendBasis(int position, double squaredLength);
    bool holdEqualities(Vector& point);
    bool enforce(int row, Vector& point);
    void release(int position);

    int size_ = 0;
    std::vector<Term> terms_;
    std::vector<Row> rows_;
    std::vector<int> active_;
    Vector multipliers_;
    int basisSize_ = 0;
    Vector basis_;    // Q of the active rows' QR, a vector after another
    Vector triangle_; // R, by columns
    Vector along_;
    Vector across_;
    Vector rates_;
    double work_ = 0;
};

} // namespace mpcc
