// A problem's constraints sampled on a lattice over two or three of its variables, and F and Fε cut out of it.
#pragma once

#include "core/model/problem.h"
#include "core/surface/cutter.h"

namespace mpcc::surface {

class Lattice {
public:
    /// `axes` are two or three variables; the others stay at `base`. With two, all parts lie at z = 0.
    Lattice(const Problem& problem, const std::vector<int>& axes, const Vector& base, const Box3& box, int cells);

    /// Whether the functions are too many or too long to draw; both sets are then empty.
    bool isTooComplex() const { return values_.empty(); }
    /// Where the cells meet along each axis, from 0 to 1.
    const Vector& lines() const { return lines_; }
    Parts feasible() const;
    /// Of a solid Fε, the part of its boundary that is not F's own.
    Parts smoothed(const Method& method, double eps) const;

private:
    struct Sides {
        Operand G;
        Operand H;
    };
    struct Look;

    void sample(const Graph& graph, const std::vector<Expr>& roots, const Box3& box);
    Term atMost(Operand operand, double bound = 0) const;
    Term atLeast(Operand operand, double bound = 0) const;
    Term isZero(Operand operand) const;
    std::vector<Clause> ordinaryClauses() const;
    Parts trace(std::vector<Clause> clauses, const Look& look) const;
    static void addPiece(const Cutter& cutter, const Piece& piece, Cell cell, const Look& look, Parts& parts);

    int dimension_;
    Vector lines_;
    std::vector<int> inequalities_; // as indices of sampled functions
    std::vector<int> equalities_;
    std::vector<Sides> pairs_;
    Vector tolerances_; // one for each function
    Vector values_;     // by node, then by function
};

} // namespace mpcc::surface
