#include "core/exact/polyhedron.h"

namespace mpcc::exact {
namespace {

// Greedy pivots are quicker, but only the least-index rule is sure to end.
constexpr int greedyPivots = 40;

} // namespace

std::optional<Polyhedron> Polyhedron::of(int size, const Rows& rows, const Rows& equalities, Effort& effort) {
    Polyhedron result(size, rows, effort);
    Tableau& tableau = result.tableau_;
    for (const Row& equality : equalities)
        if (!result.eliminate(tableau.append(equality))) return std::nullopt;
    for (int c = 1; c <= tableau.columns(); ++c) {
        for (int r = size; result.isRow(r) && result.isFree(c); ++r)
            if (tableau.sign(r, c) != 0 && tableau.columnOf(r) == 0) tableau.pivot(r, c);
    }
    if (!result.restore()) return std::nullopt;
    return result;
}

bool Polyhedron::eliminate(int function) {
    // A column that moves the function towards zero is likelier to keep the corner feasible.
    const auto merit = [&](int c) {
        if (c == 0 || tableau_.sign(function, c) == 0) return 0;
        return isFree(c) ? 3 : tableau_.sign(function, c) != tableau_.sign(function, 0) ? 2 : 1;
    };
    int column = 0;
    for (int c = 1; c <= tableau_.columns(); ++c)
        if (merit(c) > merit(column)) column = c;
    if (column == 0) return tableau_.sign(function, 0) == 0;
    if (tableau_.owner(column) != function) tableau_.pivot(function, column);
    tableau_.drop(column);
    return true;
}

bool Polyhedron::hold(int function) {
    return eliminate(function) && restore();
}

bool Polyhedron::restore() {
    for (int step = 0;; ++step) {
        const bool isGreedy = step < greedyPivots;
        int worst = -1;
        int column = 0;
        for (int r = size_; isRow(r); ++r) {
            if (tableau_.sign(r, 0) >= 0) continue;
            int raising = 0;
            for (int c = 1; c <= tableau_.columns(); ++c)
                if (tableau_.sign(r, c) > 0 &&
                    (raising == 0 || (isGreedy ? tableau_.at(r, c) > tableau_.at(r, raising)
                                               : tableau_.owner(c) < tableau_.owner(raising))))
                    raising = c;
            if (raising == 0) return false;
            if (worst < 0 || (isGreedy && tableau_.at(r, 0) < tableau_.at(worst, 0))) {
                worst = r;
                column = raising;
            }
        }
        if (worst < 0) return true;
        tableau_.pivot(worst, column);
    }
}

/// The first row to reach zero as the column grows, or −1.
int Polyhedron::blockingRow(int column) const {
    int first = -1;
    for (int r = size_; isRow(r); ++r)
        if (tableau_.sign(r, column) < 0 && (first < 0 || tableau_.at(r, 0) * tableau_.at(first, column) >
                                                              tableau_.at(first, 0) * tableau_.at(r, column)))
            first = r;
    return first;
}

int Polyhedron::minimise(int function, int sign) {
    for (int step = 0;; ++step) {
        int column = 0;
        for (int c = 1; c <= tableau_.columns(); ++c) {
            if (isFree(c) && tableau_.sign(function, c) != 0) return c;
            if (sign * tableau_.sign(function, c) >= 0) continue;
            if (column == 0 ||
                (step < greedyPivots ? sign * cmp(tableau_.at(function, c), tableau_.at(function, column)) < 0
                                     : tableau_.owner(c) < tableau_.owner(column)))
                column = c;
        }
        if (column == 0) return 0;
        const int row = blockingRow(column);
        if (row < 0) return column;
        tableau_.pivot(row, column);
    }
}

Rationals Polyhedron::tighten() {
    Rationals mean = corner();
    int points = 1;
    std::vector<char> isSlack(rows_);
    const auto note = [&](int ray) {
        for (int r = 0; r < rows_; ++r)
            if (tableau_.sign(functionOf(r), 0) > 0 || tableau_.sign(functionOf(r), ray) > 0) isSlack[r] = 1;
    };
    note(0);
    for (int r = 0; r < rows_; ++r) {
        if (isSlack[r] != 0 || tableau_.isConstant(functionOf(r))) continue;
        const int ray = minimise(functionOf(r), -1);
        if (ray == 0 && tableau_.sign(functionOf(r), 0) == 0) {
            hold(functionOf(r));
            continue;
        }
        note(ray);
        const Rationals point = corner();
        const Rationals along = ray == 0 ? Rationals(size_) : tableau_.column(ray, size_);
        ++points;
        for (int j = 0; j < size_; ++j) mean[j] += (point[j] + 2 * along[j] - mean[j]) / points;
    }
    return mean;
}

} // namespace mpcc::exact
