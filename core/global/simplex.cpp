#include "core/global/simplex.h"

#include "core/base/vectorised.h"

namespace mpcc::rigorous {
namespace {

constexpr double rowTolerance = 1e-9;
constexpr double dualTolerance = 1e-12;
constexpr double pivotTolerance = 1e-9;

MPCC_VECTORISED void addMultiple(double* to, double factor, const double* from, int size) {
    for (int i = 0; i < size; ++i) to[i] += factor * from[i];
}

} // namespace

Simplex::Simplex(const Vector& lower, const Vector& upper)
    : size_(count(lower)), low_(lower), high_(upper), sides_(size_), inverse_(size_, size_), duals_(size_),
      point_(size_), shares_(size_) {
    for (int j = 0; j < size_; ++j) {
        entries_.push_back({j, 1});
        begin_.push_back(j + 1);
        basis_.push_back(j);
        sides_[j] = std::abs(lower[j]) <= std::abs(upper[j]) ? 1 : -1;
        inverse_(j, j) = 1;
    }
}

void Simplex::addRow(std::span<const Entry> entries, double low, double high) {
    double least = -1;
    double most = 1;
    for (const auto [column, value] : entries) {
        least += value * (value > 0 ? low_ : high_)[column];
        most += value * (value > 0 ? high_ : low_)[column];
    }
    entries_.insert(entries_.end(), entries.begin(), entries.end());
    begin_.push_back(count(entries_));
    low_.push_back(std::max(low, std::min(least, high - 1)));
    high_.push_back(std::min(high, std::max(most, low + 1)));
}

void Simplex::findPoint() {
    std::fill(point_.begin(), point_.end(), 0);
    for (int slot = 0; slot < size_; ++slot)
        if (level(slot) != 0) addMultiple(point_.data(), level(slot), &inverse_(0, slot), size_);
}

bool Simplex::findViolatedRow() {
    double worst = rowTolerance;
    entering_ = -1;
    for (int index = 0; index < count(low_); ++index) {
        double value = 0;
        double size = 0;
        for (const auto [column, factor] : row(index)) {
            value += factor * point_[column];
            size += std::abs(factor * point_[column]);
        }
        const double violation = std::max(low_[index] - value, value - high_[index]) - 1e-13 * size;
        if (violation > worst && std::find(basis_.begin(), basis_.end(), index) == basis_.end()) {
            worst = violation;
            entering_ = index;
            enteringSide_ = value < low_[index] ? 1 : -1;
        }
    }
    return entering_ >= 0;
}

/// Harris's test: of the slots that block almost first, the one with the largest pivot.
int Simplex::leavingSlot() const {
    const double smallest = pivotTolerance * std::max(1e-2, maxNorm(shares_));
    const auto blocks = [&](int slot) {
        return sides_[slot] * enteringSide_ * shares_[slot] > smallest &&
               high_[basis_[slot]] - low_[basis_[slot]] > rowTolerance;
    };
    const auto room = [&](int slot) { return std::max(0.0, sides_[slot] * duals_[slot]); };
    double step = infinity;
    for (int slot = 0; slot < size_; ++slot)
        if (blocks(slot)) step = std::min(step, (room(slot) + dualTolerance) / std::abs(shares_[slot]));
    int best = -1;
    for (int slot = 0; slot < size_; ++slot)
        if (blocks(slot) && room(slot) <= step * std::abs(shares_[slot]) &&
            (best < 0 || std::abs(shares_[slot]) > std::abs(shares_[best])))
            best = slot;
    return best;
}

void Simplex::pivot(int slot) {
    for (double& entry : inverse_.column(slot)) entry /= shares_[slot];
    duals_[slot] /= shares_[slot];
    for (int other = 0; other < size_; ++other) {
        if (other == slot || shares_[other] == 0) continue;
        addMultiple(&inverse_(0, other), -shares_[other], &inverse_(0, slot), size_);
        duals_[other] -= shares_[other] * duals_[slot];
    }
    basis_[slot] = entering_;
    sides_[slot] = enteringSide_;
}

bool Simplex::minimise(const Vector& cost, const Stop& stop) {
    std::fill(duals_.begin(), duals_.end(), 0);
    for (int j = 0; j < size_; ++j)
        for (int slot = 0; cost[j] != 0 && slot < size_; ++slot) duals_[slot] += cost[j] * inverse_(j, slot);
    for (int slot = 0; slot < size_; ++slot)
        if (sides_[slot] * duals_[slot] < -dualTolerance) sides_[slot] = -sides_[slot];
    for (int step = 0;; ++step) {
        findPoint();
        if (step > 50 + 8 * size_ || (step % 32 == 31 && stop.requested()) || !findViolatedRow()) return true;
        std::fill(shares_.begin(), shares_.end(), 0);
        for (const auto [column, value] : row(entering_))
            for (int slot = 0; slot < size_; ++slot) shares_[slot] += value * inverse_(column, slot);
        const int slot = leavingSlot();
        if (slot < 0) return false;
        pivot(slot);
    }
}

Vector Simplex::multipliers(const Vector& cost) const {
    Vector y(low_.size());
    for (int j = 0; j < size_; ++j)
        for (int slot = 0; cost[j] != 0 && slot < size_; ++slot) y[basis_[slot]] += cost[j] * inverse_(j, slot);
    return y;
}

Vector Simplex::contradiction() const {
    Vector y(low_.size());
    for (int slot = 0; slot < size_; ++slot) y[basis_[slot]] = -enteringSide_ * shares_[slot];
    y[entering_] = enteringSide_;
    return y;
}

} // namespace mpcc::rigorous
