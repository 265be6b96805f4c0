// A small dense dual simplex method in plain floating point. It only proposes multipliers: linear_bound.h checks them.
// Every row has two finite sides, so any basis can start any objective, and rows can be added between solves.
#pragma once

#include "core/algebra/dense.h"
#include "core/base/stop.h"

namespace mpcc::rigorous {

class Simplex {
public:
    struct Entry {
        int column;
        double value;
    };

    /// The bounds of the columns are the first rows.
    Simplex(const Vector& lower, const Vector& upper);
    /// An infinite side is replaced by one that the bounds imply.
    void addRow(std::span<const Entry> entries, double low, double high);

    /// False if the rows seem to contradict each other.
    bool minimise(const Vector& cost, const Stop& stop);
    const Vector& point() const { return point_; }
    /// By row: y with Σ y · row = cost, over the last basis.
    Vector multipliers(const Vector& cost) const;
    /// After a contradiction: y with Σ y · row = 0 that shows it.
    Vector contradiction() const;

private:
    std::span<const Entry> row(int index) const {
        return {entries_.data() + begin_[index], entries_.data() + begin_[index + 1]};
    }
    double level(int slot) const { return sides_[slot] > 0 ? low_[basis_[slot]] : high_[basis_[slot]]; }
    void findPoint();
    bool findViolatedRow();
    int leavingSlot() const;
    void pivot(int slot);

    int size_;
    std::vector<Entry> entries_;
    std::vector<int> begin_{0};
    Vector low_;
    Vector high_;
    std::vector<int> basis_; // the row that is active in each slot
    Vector sides_;           // +1 at its low side, −1 at its high side
    Matrix inverse_;         // a column for each slot
    Vector duals_;
    Vector point_;
    int entering_ = -1;
    double enteringSide_ = 1;
    Vector shares_; // the entering row in terms of the basis
};

} // namespace mpcc::rigorous
