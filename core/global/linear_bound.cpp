#include "core/global/linear_bound.h"

namespace mpcc::rigorous {
namespace {

constexpr double farthest = 1e7; // stands for infinity in the simplex method, in a column's own scale
constexpr double lean = 1e-10;
constexpr int mostLeanings = 4;

} // namespace

LinearBound::LinearBound(const Terms& terms, Ranges& box, const Stop& stop)
    : terms_(terms), box_(box), stop_(stop), columnOf_(terms.size(), -1), simplex_(chooseColumns()) {}

Simplex LinearBound::chooseColumns() {
    Vector lower;
    Vector upper;
    for (int term = 0; term < terms_.size(); ++term) {
        const Range range = box_[term];
        const double origin = range.nearest(0);
        if (terms_[term].kind == Kind::Sum || range.width() <= 1e-13 * std::abs(origin) + 1e-100) continue;
        const double scale = std::min(range.width(), 10 * std::clamp(std::abs(origin), 1.0, 1e300));
        columnOf_[term] = count(columns_);
        columns_.push_back({term, origin, scale});
        lower.push_back(std::max(-farthest, (range.low - origin) / scale));
        upper.push_back(std::min(farthest, (range.high - origin) / scale));
    }
    return {lower, upper};
}

void LinearBound::add(LinearRow row) {
    if (row.range.isEmpty() || (row.range.low == -infinity && row.range.high == infinity)) return;
    entries_.clear();
    double shift = 0;
    double noise = 0;
    double largest = 0;
    for (const auto& [term, factor] : row.parts) {
        if (!factor.isBounded()) return;
        const int column = columnOf_[term];
        const double atOrigin = factor.middle() * (column < 0 ? box_[term].middle() : columns_[column].origin);
        shift += atOrigin;
        noise += (column < 0 ? 1e-13 : 2e-15) * std::abs(atOrigin);
        if (column < 0 || factor.isZero()) continue;
        entries_.push_back({column, factor.middle() * columns_[column].scale});
        largest = std::max(largest, std::abs(entries_.back().value));
    }
    if (largest < 1e-200 || !std::isfinite(largest + noise)) return;
    for (Simplex::Entry& entry : entries_) entry.value /= largest;
    simplex_.addRow(entries_, (row.range.low - shift - noise) / largest, (row.range.high - shift + noise) / largest);
    rows_.push_back(std::move(row));
    rowScales_.push_back(largest);
}

double LinearBound::certify(const std::vector<Part>& cost, const Vector& multipliers, double scale) {
    remainder_.assign(terms_.size(), 0);
    for (const Part& part : cost) remainder_[part.term] = part.factor;
    y_.assign(rows_.size(), 0);
    Range total = 0;
    for (int i = 0; i < count(rows_); ++i) {
        const double proposed = multipliers[count(columns_) + i];
        const double y = proposed * scale / rowScales_[i];
        if (std::abs(proposed) < 1e-14 || !std::isfinite(y)) continue;
        const Range share = rows_[i].range * y;
        if (share.low == -infinity) continue;
        y_[i] = y;
        total = total + share;
        for (const Part& part : rows_[i].parts) remainder_[part.term] = remainder_[part.term] - part.factor * y;
    }
    for (int term = 0; term < terms_.size(); ++term)
        if (!remainder_[term].isZero()) total = total + remainder_[term] * box_[term];
    return bound_ = total.isEmpty() ? -infinity : total.low;
}

/// A remainder that is zero but for rounding spoils the bound if its term is unbounded. Multipliers for a slightly
/// changed cost leave it with the harmless sign.
bool LinearBound::leanAwayFromInfinity(Vector& cost, double amount) const {
    bool hasChanged = false;
    for (int j = 0; j < count(columns_); ++j) {
        const Range range = box_[columns_[j].term];
        if (range.isBounded() || (remainder_[columns_[j].term] * range).low > -infinity) continue;
        if (std::isinf(range.low) && std::isinf(range.high)) return false;
        cost[j] += std::isinf(range.high) ? -amount : amount;
        hasChanged = true;
    }
    return hasChanged;
}

bool LinearBound::isRefuted() {
    const Vector plain = simplex_.contradiction();
    Vector y = plain;
    Vector cost(columns_.size());
    for (int attempt = 0; attempt < mostLeanings; ++attempt) {
        if (certify({}, y, 1) > 0) return true;
        if (!leanAwayFromInfinity(cost, lean)) break;
        y = simplex_.multipliers(cost);
        addScaled(y, 1, plain);
    }
    return false;
}

double LinearBound::minimum(const std::vector<Part>& cost) {
    Vector scaled(columns_.size());
    for (const auto& [term, factor] : cost)
        if (columnOf_[term] >= 0) scaled[columnOf_[term]] = factor.middle() * columns_[columnOf_[term]].scale;
    const double scale = std::max(maxNorm(scaled), 1e-200);
    for (double& entry : scaled) entry /= scale;
    for (int attempt = 0; attempt < mostLeanings; ++attempt) {
        if (!simplex_.minimise(scaled, stop_) && isRefuted()) return infinity;
        if (certify(cost, simplex_.multipliers(scaled), scale) > -infinity || !leanAwayFromInfinity(scaled, lean))
            break;
    }
    return bound_;
}

bool LinearBound::narrowTo(double ceiling) {
    if (!std::isfinite(bound_) || !std::isfinite(ceiling)) return true;
    const Range slack = Range(ceiling) - bound_;
    for (const Column& column : columns_) {
        const Range factor = remainder_[column.term];
        if (factor.contains(0)) continue;
        Range& range = box_[column.term];
        range = factorOf({-infinity, (slack + (factor * range).low).high}, factor, range);
        if (range.isEmpty()) return false;
    }
    return true;
}

Vector LinearBound::point() const {
    Vector values(terms_.size());
    for (int term = 0; term < terms_.size(); ++term) {
        const int j = columnOf_[term];
        double value = box_[term].middle();
        if (j >= 0) value = columns_[j].origin + columns_[j].scale * simplex_.point()[j];
        if (terms_[term].kind == Kind::Sum) value = terms_[term].offset.middle();
        for (const Part& part : terms_[term].parts) value += part.factor.middle() * values[part.term];
        values[term] = std::isfinite(value) ? box_[term].nearest(value) : box_[term].middle();
    }
    return values;
}

Vector LinearBound::reliance() const {
    Vector weights(terms_.size());
    for (int i = 0; i < count(y_); ++i)
        for (const Part& part : rows_[i].parts)
            if (part.term == rows_[i].owner) weights[part.term] += std::abs(y_[i]) * part.factor.magnitude();
    return weights;
}

} // namespace mpcc::rigorous
