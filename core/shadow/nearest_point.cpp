#include "core/shadow/nearest_point.h"

namespace mpcc {
namespace {

/// A row whose squared distance from the span of others is below this depends on them.
constexpr double dependence = 1e-18;

} // namespace

void NearestPoint::reset(int size) {
    size_ = size;
    terms_.clear();
    rows_.clear();
    for (Vector* square : {&basis_, &triangle_}) square->resize(static_cast<std::size_t>(size) * size);
    for (Vector* vector : {&along_, &across_, &rates_}) vector->resize(size);
}

void NearestPoint::endRow(double bound, bool isEquality, double slack) {
    rows_.push_back({rows_.empty() ? 0 : rows_.back().end, count(terms_), bound, isEquality, slack});
}

double NearestPoint::excess(const Row& row, const Vector& point) const {
    double sum = -row.bound;
    for (int k = row.begin; k < row.end; ++k) sum += terms_[k].coefficient * point[terms_[k].variable];
    return sum;
}

double NearestPoint::split(const Row& row) {
    std::fill(across_.begin(), across_.end(), 0);
    std::fill(along_.begin(), along_.end(), 0);
    for (int k = row.begin; k < row.end; ++k) across_[terms_[k].variable] += terms_[k].coefficient;
    double left = 0;
    for (int pass = 0; pass < 2 && left < 1e-3; ++pass) { // a second pass mends what cancellation spoilt
        for (int k = 0; k < basisSize_; ++k) {
            const double* unit = &basis_[static_cast<std::size_t>(k) * size_];
            double share = 0;
            for (int j = 0; j < size_; ++j) share += unit[j] * across_[j];
            if (share == 0) continue;
            for (int j = 0; j < size_; ++j) across_[j] -= share * unit[j];
            along_[k] += share;
        }
        left = dot(across_, across_);
    }
    work_ += 2.0 * (basisSize_ + 2) * (size_ + 4);
    return basisSize_ == size_ ? 0 : left;
}

void NearestPoint::extendBasis(int position, double squaredLength) {
    const double length = std::sqrt(squaredLength);
    along_[position] = length;
    for (int j = 0; j < size_; ++j) {
        basis_[position * size_ + j] = across_[j] / length;
        triangle_[position * size_ + j] = along_[j];
    }
    basisSize_ = position + 1;
}

bool NearestPoint::holdEqualities(Vector& point) {
    active_.clear();
    multipliers_.clear();
    basisSize_ = 0;
    bool isConsistent = true;
    for (int index = 0; index < count(rows_); ++index) {
        const Row& row = rows_[index];
        if (!row.isEquality) continue;
        const double left = split(row);
        if (left <= dependence) {
            isConsistent = isConsistent && std::abs(excess(row, point)) <= std::max(1e-6, row.slack);
            continue;
        }
        addScaled(point, -excess(row, point) / left, across_);
        extendBasis(basisSize_, left);
        active_.push_back(index);
        multipliers_.push_back(0);
    }
    return isConsistent;
}

void NearestPoint::release(int position) {
    active_.erase(active_.begin() + position);
    multipliers_.erase(multipliers_.begin() + position);
    basisSize_ = position;
    for (int k = position; k < count(active_); ++k) extendBasis(k, std::max(split(rows_[active_[k]]), dependence));
}

bool NearestPoint::enforce(int row, Vector& point) {
    for (double multiplier = 0;;) {
        const double left = split(rows_[row]);
        double step = left > dependence ? excess(rows_[row], point) / left : infinity;
        int blocking = -1;
        for (int k = basisSize_ - 1; k >= 0 && !rows_[active_[k]].isEquality; --k) {
            double rate = along_[k];
            for (int later = k + 1; later < basisSize_; ++later) rate -= triangle_[later * size_ + k] * rates_[later];
            rates_[k] = rate / triangle_[k * size_ + k];
            if (rates_[k] > 1e-12 && multipliers_[k] < step * rates_[k]) {
                step = multipliers_[k] / rates_[k];
                blocking = k;
            }
        }
        if (!std::isfinite(step)) return false;
        if (left > dependence) addScaled(point, -step, across_);
        for (int k = basisSize_ - 1; k >= 0 && !rows_[active_[k]].isEquality; --k) multipliers_[k] -= step * rates_[k];
        multiplier += step;
        if (blocking < 0) {
            extendBasis(basisSize_, left);
            active_.push_back(row);
            multipliers_.push_back(multiplier);
            return true;
        }
        release(blocking);
    }
}

bool NearestPoint::project(Vector& point) {
    const double rounding = 1e-14 * maxNorm(point);
    if (!holdEqualities(point)) return false;
    for (int round = 0; round < 10 + 4 * count(rows_); ++round) {
        int worst = -1;
        double largest = rounding;
        for (int index = 0; index < count(rows_); ++index) {
            const double over = rows_[index].isEquality ? 0 : excess(rows_[index], point) - rows_[index].slack;
            if (over <= largest || std::find(active_.begin(), active_.end(), index) != active_.end()) continue;
            largest = over;
            worst = index;
        }
        work_ += 4.0 * count(terms_);
        if (worst < 0) return true;
        if (!enforce(worst, point)) return false;
    }
    return false;
}

std::vector<Vector> NearestPoint::nullSpace() {
    Vector ignored(size_);
    holdEqualities(ignored);
    std::vector<Vector> directions;
    const Row unit{count(terms_), count(terms_) + 1, 0, true, 0};
    terms_.push_back({0, 1});
    // While a direction is missing, some coordinate has a share of at least 1/size in it.
    for (int j = 0; j < size_ && basisSize_ < size_; ++j) {
        terms_.back().variable = j;
        const double left = split(unit);
        if (left < 0.5 / size_) continue;
        extendBasis(basisSize_, left);
        addScaled(directions.emplace_back(size_), 1 / std::sqrt(left), across_);
    }
    terms_.pop_back();
    return directions;
}

} // namespace mpcc
