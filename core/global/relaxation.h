// Linear rows that hold at every feasible point of a box: McCormick's for products, tangents and chords for curves, and
// the convex hull of each pair. Their error falls with the square of the box's width, so boxes do not pile up.
#pragma once

#include "core/global/linear_bound.h"

namespace mpcc::rigorous {

class Relaxation {
public:
    Relaxation(const Terms& terms, Ranges& box, const Stop& stop);

    /// Raises the objective's range in the box, and narrows the others by it. False if nothing feasible is left.
    bool boundObjective();
    /// Minimises and maximises each of these terms in turn. False if nothing feasible is left.
    bool squeeze(const std::vector<int>& terms);

    // Of the last boundObjective(), by term
    const Vector& point() const { return point_; }
    const Vector& reliance() const { return reliance_; }

private:
    void expand(const Part& part, std::vector<Part>& parts, Range& offset) const;
    void addRow(std::initializer_list<Part> parts, Range range, int owner = -1);
    void relax(int term);
    void relaxProduct(int product, int a, int b, int owner);
    void relaxLarger(int term);
    void relaxCurve(int term);
    void relaxPower(int term);
    void addTangent(int term, double at);
    bool addTangentsAtPoint();
    double minimum(const Part& part);

    const Terms& terms_;
    Ranges& box_;
    const Stop& stop_;
    LinearBound linear_;
    Range costOffset_;
    Vector point_;
    Vector reliance_;
};

} // namespace mpcc::rigorous
