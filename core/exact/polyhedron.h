// A polyhedron, seen from one of its corners. Its faces are copies in which more rows are held at zero.
#pragma once

#include "core/exact/tableau.h"

namespace mpcc::exact {

/// The functions of its tableau are the variables, then the rows, which may not be negative, then any that were added.
/// Setting every column to zero gives a point. A column is free when no row owns it, and then no row depends on it.
class Polyhedron {
public:
    /// Nothing when it is empty.
    static std::optional<Polyhedron> of(int size, const Rows& rows, const Rows& equalities, Effort& effort);

    const Tableau& tableau() const { return tableau_; }
    int size() const { return size_; }
    int rowCount() const { return rows_; }
    int functionOf(int row) const { return size_ + row; }
    bool isFree(int column) const { return !isRow(tableau_.owner(column)); }
    Rationals corner() const { return tableau_.column(0, size_); }

    /// Keeps the points where the function is zero. False when there is none, and then this is of no further use.
    bool hold(int function);
    bool hold(const Row& equality) { return hold(tableau_.append(equality)); }
    /// Moves the corner to where sign · function is least. Returns 0, or a column along which it falls without end.
    int minimise(int function, int sign = 1);
    int minimise(const Row& objective) { return minimise(tableau_.append(objective)); }
    /// Holds each row that is zero throughout, so that the columns span the polyhedron. Returns a point at which no
    /// other row is zero.
    Rationals tighten();

private:
    Polyhedron(int size, const Rows& rows, Effort& effort)
        : tableau_(size, rows, effort), size_(size), rows_(count(rows)) {}
    bool isRow(int function) const { return function >= size_ && function < size_ + rows_; }
    bool eliminate(int function);
    bool restore();
    int blockingRow(int column) const;

    Tableau tableau_;
    int size_;
    int rows_;
};

} // namespace mpcc::exact
