#include "core/algebra/sparse_qr.h"

#include <array>
#include <queue>

namespace mpcc {
namespace {

/// Of a column's length 1. Each pass accepts smaller pivots, so that the rank is decided by the last ones.
constexpr std::array pivotFloors{1e-1, 1e-3, 1e-5, 0.0};
/// Of the pivot. Rotating a smaller entry away would change no digit, and only add fill.
constexpr double belowRounding = 1e-17;

} // namespace

class SparseQr::Factoriser {
public:
    Factoriser(SparseQr& qr, const SparseColumns& columns, double tolerance)
        : qr_(qr), rows_(qr.rows_), tolerance_(tolerance), rowsOf_(columns.size()), live_(columns.size()),
          settled_(columns.size()), retired_(qr.rows_.size()) {
        const std::size_t room = std::min(columns.size(), 16);
        for (auto& row : rows_) row.reserve(room);
        for (int column = 0; column < columns.size(); ++column) {
            rowsOf_[column].reserve(std::min<std::size_t>(rows_.size(), 16));
            for (const auto& [row, value] : columns[column]) {
                if (!rows_[row].empty() && rows_[row].back().index == column) {
                    rows_[row].back().value += value;
                } else {
                    rows_[row].push_back({column, value});
                    noteEntry(row, column);
                }
            }
        }
    }

    /// Settles columns begin … end − 1, putting off those that would give a small pivot.
    void settleTier(int begin, int end) {
        for (const double threshold : pivotFloors) {
            for (int column = begin; column < end; ++column)
                if (settled_[column] == 0) queue_.emplace(live_[column], column);
            while (!queue_.empty() && qr_.complete_) {
                const auto [size, column] = queue_.top();
                queue_.pop();
                if (settled_[column] != 0) continue;
                if (live_[column] > size)
                    queue_.emplace(live_[column], column);
                else
                    settle(column, threshold, end);
            }
        }
    }

    void listFreeRows() {
        for (int row = 0; row < count(rows_); ++row)
            if (retired_[row] == 0) qr_.freeRows_.push_back(row);
    }

private:
    using Row = std::vector<Entry>;

    void noteEntry(int row, int column) {
        rowsOf_[column].push_back(row);
        ++live_[column];
        ++stored_;
    }

    static Row::iterator find(Row& row, int column) {
        return std::lower_bound(row.begin(), row.end(), column,
                                [](const Entry& entry, int index) { return entry.index < index; });
    }

    void settle(int column, double threshold, int tierEnd) {
        std::erase_if(rowsOf_[column], [this](int row) { return retired_[row] != 0; });
        double sum = 0;
        for (const int row : rowsOf_[column]) sum += square(find(rows_[row], column)->value);
        const double length = std::sqrt(sum);
        if (length > tolerance_ && length < threshold) return;
        settled_[column] = 1;
        qr_.remainder_[column] = length;

        taken_.clear();
        for (const int row : rowsOf_[column]) {
            const auto entry = find(rows_[row], column);
            if (std::abs(entry->value) > belowRounding * length) taken_.push_back({row, entry->value});
            rows_[row].erase(entry);
        }
        if (!(length > tolerance_)) return;
        std::sort(taken_.begin(), taken_.end(), [this](const Entry& a, const Entry& b) {
            return std::pair(rows_[a.index].size(), a.index) < std::pair(rows_[b.index].size(), b.index);
        });
        Pivot pivot{taken_[0].index, column, taken_[0].value};
        for (int k = 1; k < count(taken_) && qr_.complete_; ++k) {
            const double combined = std::sqrt(square(pivot.value) + square(taken_[k].value));
            rotateRows({pivot.row, taken_[k].index, pivot.value / combined, taken_[k].value / combined});
            pivot.value = combined;
        }
        qr_.position_[column] = qr_.rank();
        qr_.pivots_.push_back(pivot);
        retired_[pivot.row] = 1;
        for (const Entry& entry : rows_[pivot.row])
            if (--live_[entry.index] <= 2 && entry.index < tierEnd) queue_.emplace(live_[entry.index], entry.index);
    }

    void rotateRows(const Rotation& rotation) {
        constexpr long mostWork = 1'500'000'000;
        constexpr long mostEntries = 8'000'000;
        qr_.rotations_.push_back(rotation);
        Row& first = rows_[rotation.first];
        Row& second = rows_[rotation.second];
        // Give both rows the union of their patterns, merging from the back so that no copy is needed.
        const auto byIndex = [](const Entry& a, const Entry& b) { return a.index < b.index; };
        merged_.clear();
        std::set_union(first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(merged_), byIndex);
        widen(first, rotation.first);
        widen(second, rotation.second);
        for (std::size_t k = 0; k < first.size(); ++k) {
            const double a = first[k].value;
            const double b = second[k].value;
            first[k].value = rotation.cosine * a + rotation.sine * b;
            second[k].value = rotation.cosine * b - rotation.sine * a;
        }
        work_ += count(first);
        qr_.complete_ = work_ < mostWork && stored_ < mostEntries;
    }

    void widen(Row& row, int index) {
        int from = count(row) - 1;
        row.resize(merged_.size());
        for (int to = count(merged_) - 1; to > from; --to) {
            if (from >= 0 && row[from].index == merged_[to].index) {
                row[to] = row[from--];
            } else {
                row[to] = {merged_[to].index, 0};
                noteEntry(index, merged_[to].index);
            }
        }
    }

    SparseQr& qr_;
    std::vector<Row>& rows_;
    double tolerance_;
    std::vector<std::vector<int>> rowsOf_;
    std::vector<int> live_; // entries of each column in rows that are not yet part of R
    std::vector<char> settled_;
    std::vector<char> retired_;
    std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> queue_;
    Row taken_;
    Row merged_;
    long work_ = 0;
    long stored_ = 0;
};

SparseQr::SparseQr(int rows, const SparseColumns& columns, double tolerance, const std::vector<int>& tiers)
    : rows_(rows), position_(columns.size(), -1), remainder_(columns.size()) {
    pivots_.reserve(std::min(rows, columns.size()));
    Factoriser factoriser(*this, columns, tolerance);
    for (int begin = 0, end = 0; begin < columns.size(); begin = end) {
        while (end < columns.size() && (tiers.empty() || tiers[end] == tiers[begin])) ++end;
        factoriser.settleTier(begin, end);
    }
    factoriser.listFreeRows();
}

void SparseQr::rotate(Vector& v) const {
    for (const Rotation& r : rotations_) {
        const double a = v[r.first];
        v[r.first] = r.cosine * a + r.sine * v[r.second];
        v[r.second] = r.cosine * v[r.second] - r.sine * a;
    }
}

void SparseQr::unrotate(Vector& v) const {
    for (auto r = rotations_.rbegin(); r != rotations_.rend(); ++r) {
        const double a = v[r->first];
        v[r->first] = r->cosine * a - r->sine * v[r->second];
        v[r->second] = r->cosine * v[r->second] + r->sine * a;
    }
}

Vector SparseQr::coefficients(const Vector& rotated) const {
    Vector w(position_.size());
    for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
        double rest = rotated[pivot->row];
        for (const Entry& entry : rows_[pivot->row]) rest -= entry.value * w[entry.index];
        w[pivot->column] = rest / pivot->value;
    }
    return w;
}

Vector SparseQr::withProducts(const Vector& products) const {
    Vector rest = products;
    Vector d(rows_.size());
    for (const Pivot& pivot : pivots_) {
        d[pivot.row] = rest[pivot.column] / pivot.value;
        for (const Entry& entry : rows_[pivot.row]) rest[entry.index] -= entry.value * d[pivot.row];
    }
    unrotate(d);
    return d;
}

std::vector<Entry> SparseQr::dependency(int column, int skipped) const {
    std::vector<Entry> found;
    if (skipped >= rank()) return found;
    Vector w(position_.size());
    w[column] = -1;
    for (int k = rank() - 1; k >= skipped; --k) {
        const Pivot& pivot = pivots_[k];
        double rest = 0;
        for (const Entry& entry : rows_[pivot.row]) rest -= entry.value * w[entry.index];
        w[pivot.column] = rest / pivot.value;
        if (rest != 0) found.push_back({pivot.column, w[pivot.column]});
    }
    return found;
}

Vector SparseQr::fromFreeCoordinates(const Vector& coordinates) const {
    Vector v(rows_.size());
    for (int k = 0; k < count(freeRows_); ++k) v[freeRows_[k]] = coordinates[k];
    unrotate(v);
    return v;
}

Vector SparseQr::toFreeCoordinates(Vector v) const {
    rotate(v);
    Vector coordinates(freeRows_.size());
    for (int k = 0; k < count(freeRows_); ++k) coordinates[k] = v[freeRows_[k]];
    return coordinates;
}

} // namespace mpcc
