// Rank-revealing sparse QR by Givens rotations: Qᵀ A P = R. Columns are taken tier by tier, and within a tier the
// sparsest that is safely independent goes first. One whose remainder is below the tolerance is dependent (Heath,
// 1982).
#pragma once

#include "core/base/numbers.h"

#include <span>

namespace mpcc {

struct Entry {
    int index;
    double value;
};

/// A matrix built one column at a time. Entries that repeat a row add up.
class SparseColumns {
public:
    void add(int row, double value) {
        if (value != 0) entries_.push_back({row, value});
    }
    /// Makes room for this many columns with a few entries each.
    void reserve(int columns) {
        begin_.reserve(columns + 1);
        entries_.reserve(4 * static_cast<std::size_t>(columns));
    }
    void endColumn() { begin_.push_back(count(entries_)); }
    int size() const { return count(begin_) - 1; }
    std::span<const Entry> operator[](int column) const {
        return {entries_.data() + begin_[column], entries_.data() + begin_[column + 1]};
    }

private:
    std::vector<int> begin_{0};
    std::vector<Entry> entries_;
};

class SparseQr {
public:
    SparseQr() = default;
    /// Columns should have length about 1. `tiers` must not decrease; empty means one tier.
    SparseQr(int rows, const SparseColumns& columns, double tolerance, const std::vector<int>& tiers = {});

    /// False when the factorisation was given up as too large; nothing else may then be used.
    bool isComplete() const { return complete_; }
    int rank() const { return count(pivots_); }
    bool isBasic(int column) const { return position_[column] >= 0; }
    /// The length of a column outside the span of those before it.
    double remainder(int column) const { return remainder_[column]; }
    /// After rotate(), these entries are the coordinates outside the span of the columns.
    const std::vector<int>& freeRows() const { return freeRows_; }

    /// v = Qᵀ v
    void rotate(Vector& v) const;
    /// v = Q v
    void unrotate(Vector& v) const;
    /// The least-squares w in A w = b, zero on dependent columns, from Qᵀ b.
    Vector coefficients(const Vector& rotated) const;
    /// The shortest d whose product with each basic column j is products[j].
    Vector withProducts(const Vector& products) const;
    /// A dependent column's coefficients on the basic columns, leaving out the first `skipped` pivots.
    std::vector<Entry> dependency(int column, int skipped) const;
    /// The vector outside the span with these coordinates.
    Vector fromFreeCoordinates(const Vector& coordinates) const;
    Vector toFreeCoordinates(Vector v) const;

private:
    class Factoriser;
    struct Pivot {
        int row;
        int column;
        double value;
    };
    struct Rotation {
        int first;
        int second;
        double cosine;
        double sine;
    };

    std::vector<std::vector<Entry>> rows_; // of R, without the pivots
    std::vector<Pivot> pivots_;
    std::vector<Rotation> rotations_;
    std::vector<int> position_; // of each column among the pivots; −1 when dependent
    Vector remainder_;
    std::vector<int> freeRows_;
    bool complete_ = true;
};

} // namespace mpcc
