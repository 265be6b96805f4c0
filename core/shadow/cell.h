// One smooth piece of a feasible set, and the two moves that explore it: onto it, and as far as it goes one way.
#pragma once

#include "core/model/evaluator.h"
#include "core/shadow/nearest_point.h"
#include "core/shadow/shadow.h"

namespace mpcc {

/// What the cells of one shadow share. Lengths are measured in `scale`, in which the viewport is a unit square.
struct ShadowSpace {
    explicit ShadowSpace(const ShadowRequest& request);

    Point at(const Vector& z) const { return {z[axes.x], z[axes.y]}; }
    Point pixelOf(const Vector& z) const { return viewport.toPixel(at(z)); }
    /// b − a, in `scale`.
    Vector offset(const Vector& a, const Vector& b) const;
    ShadowVertex vertexAt(const Vector& z);
    bool isSpent() const { return effort <= 0 || stop.requested(); }

    const Model& model;
    Axes axes;
    Viewport viewport;
    Stop stop;
    double effort; ///< the arithmetic operations that are left
    Vector scale;
    Evaluator evaluator;
    NearestPoint nearest;
};

Vector blend(const Vector& a, const Vector& b, double fraction);

class ShadowCell {
public:
    /// A branch of F. Pairs beyond the end of `branch` only have G, H ≥ 0.
    ShadowCell(ShadowSpace& space, const ShadowBranch& branch);
    /// Fε.
    ShadowCell(ShadowSpace& space, const Method& method, double eps);

    ShadowSpace& space() const { return space_; }
    bool isPolyhedron() const;
    /// Leaves a polyhedron that contains the cell.
    void dropCurvedRows();

    /// Moves z to a nearby point of the cell whose shadow is in the box, by Newton's method.
    bool restore(Vector& z, const Box& box);
    /// Moves z, a point of the cell, to where its shadow is locally farthest in a direction of the unit square.
    void climb(Vector& z, Point direction, const Box& box);
    /// Moves z, a point of the cell, towards the least f with the same shadow. It stays if f falls without end.
    void descend(Vector& z);
    /// An orthonormal basis, in the space's scale, of the directions that keep the equalities.
    std::vector<Vector> tangents(const Vector& z);

private:
    /// sign · function − level, or smooth(function, function + 1; eps), is at most 0 or equal to it.
    struct Row {
        int function;
        double sign = 1;
        double level = 0;
        bool isEquality = false;
        const PairConstraint* smooth = nullptr;
        double weight = 1; ///< 1 over the gradient's length at the last linearisation
    };

    void add(const Row& row);
    void addOrdinaryRows();
    bool confineTo(const Box& box);
    void clamp(Vector& z) const;
    PairValue valueOf(const Row& row) const;
    /// Sets the space's polyhedron to the steps from z. Returns whether z meets every row.
    bool linearise(const Vector& z);
    double violation(const Vector& z);
    Vector moved(const Vector& z, const Vector& step, double share) const;
    bool project(Vector& step);
    template <class Height>
    void ascend(Vector& z, const Box& box, double precision, Height height);

    ShadowSpace& space_;
    double eps_ = 0;
    std::vector<Row> rows_;
    Vector ownLow_; // rows in one variable are kept as bounds
    Vector ownHigh_;
    Vector low_; // those bounds and the box
    Vector high_;
    std::vector<int> free_;   // the variables that they leave room
    std::vector<int> column_; // each variable's place among those, or −1
};

} // namespace mpcc
