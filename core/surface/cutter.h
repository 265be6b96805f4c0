// Cuts one cell of a lattice down to a set. Functions are known at its corners and taken as linear along its edges.
// An inequality trims a piece and an equality takes a dimension away, so a cube may leave solids, polygons, segments
// and points.
#pragma once

#include "core/smoothing/method.h"
#include "core/surface/figure.h"

#include <cstdint>

namespace mpcc::surface {

/// sign · (a sampled function), or the positive part of that.
struct Operand {
    int function = 0;
    double sign = 1;
    bool isPositivePart = false;

    double at(const double* values) const {
        return isPositivePart ? std::max(sign * values[function], 0.0) : sign * values[function];
    }
};

/// first − bound ≤ 0, or a method's c(first, second; ε) ≤ 0; or the same with "=".
struct Term {
    Operand first;
    bool isEquality = false;
    double bound = 0;
    double tolerance = 0;
    Operand second;
    const PairConstraint* constraint = nullptr;
    double eps = 0;
    std::uint64_t flag = 0; ///< given to the vertices at which the term is 0

    double at(const double* values) const {
        return constraint != nullptr ? constraint->evaluate(first.at(values), second.at(values), eps).value
                                     : first.at(values) - bound;
    }
};

/// Holds where all terms of one of its alternatives do.
using Clause = std::vector<std::vector<Term>>;

struct Vertex {
    Point3 at;
    std::uint64_t flags = 0;
};

/// A convex piece: the faces of a solid, or else one ring that is a polygon, a segment or a point.
using Ring = std::vector<int>;
using Piece = std::vector<Ring>;

class Cutter {
public:
    explicit Cutter(int functions) : functions_(functions) {}

    void clear();
    /// A square has 4 corners and a cube 8. The bits of a corner's number are its x, y and z.
    void addCorner(const Vertex& corner, const double* values);
    /// What is left of the cell. A solid that no term bounds is left out.
    std::vector<Piece> cut(const std::vector<Clause>& clauses);
    const Vertex& vertex(int index) const { return vertices_[index]; }

private:
    enum class Reach { Nowhere, Partly, Throughout };
    const double* valuesOf(int vertex) const { return values_.data() + std::ptrdiff_t{vertex} * functions_; }
    Reach reachOf(const Term& term, int corners) const;
    void apply(const Term& term, const Piece& piece, std::vector<Piece>& results);
    template <class Function>
    Piece trim(const Piece& piece, const Function& function, const Term& term);
    template <class Function>
    int addCrossing(int inside, int outside, const Function& function, const Term& term);
    Ring inOrder(Ring ring, Point3 outwards) const;

    int functions_;
    std::vector<Vertex> vertices_;
    Vector values_;
    Vector levels_; // of the function being cut by, at each vertex
    std::vector<std::array<int, 3>> crossings_;
};

} // namespace mpcc::surface
