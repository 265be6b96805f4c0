// Proved bounds from linear rows over a box. For any multipliers y, cost = Σ y · row + remainder, and the right side
// is bounded in interval arithmetic (Neumaier and Shcherbina, 2004). A poor y gives a weak bound, never a wrong one.
#pragma once

#include "core/global/simplex.h"
#include "core/global/terms.h"

namespace mpcc::rigorous {

/// Σ factor · term lies in `range`. No part is a sum, and no term comes twice.
struct LinearRow {
    std::vector<Part> parts;
    Range range;
    int owner = -1; ///< the nonlinear term that it relaxes
};

class LinearBound {
public:
    /// The box may narrow while this lives.
    LinearBound(const Terms& terms, Ranges& box, const Stop& stop);

    void add(LinearRow row);
    /// A lower bound on Σ factor · term over the feasible points of the box; +∞ if there is none.
    double minimum(const std::vector<Part>& cost);
    /// After minimum(): narrows the box to where the cost can be at most `ceiling`. False if nothing is left.
    bool narrowTo(double ceiling);
    /// The value of every term at the last solution, which is approximate.
    Vector point() const;
    /// How much the last bound leans on the rows of each term.
    Vector reliance() const;

private:
    /// The simplex method sees (term − origin) / scale.
    struct Column {
        int term;
        double origin;
        double scale;
    };
    Simplex chooseColumns();
    double certify(const std::vector<Part>& cost, const Vector& multipliers, double scale);
    bool leanAwayFromInfinity(Vector& cost, double amount) const;
    bool isRefuted();

    const Terms& terms_;
    Ranges& box_;
    const Stop& stop_;
    std::vector<Column> columns_;
    std::vector<int> columnOf_; // −1 for a sum or a term that is as good as fixed
    Simplex simplex_;
    std::vector<LinearRow> rows_;
    Vector rowScales_;
    std::vector<Simplex::Entry> entries_;
    Vector y_;
    Ranges remainder_; // by term
    double bound_ = -infinity;
};

} // namespace mpcc::rigorous
