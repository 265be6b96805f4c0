#include "core/exact/tableau.h"

namespace mpcc::exact {

Tableau::Tableau(int size, const Rows& rows, Effort& effort)
    : rows_(size, Row(size + 1)), owners_{-1}, effort_(&effort) {
    for (int j = 0; j < size; ++j) {
        rows_[j][j + 1] = 1;
        owners_.push_back(j);
    }
    rows_.insert(rows_.end(), rows.begin(), rows.end());
}

int Tableau::columnOf(int function) const {
    const auto found = std::find(owners_.begin(), owners_.end(), function);
    return found == owners_.end() ? 0 : static_cast<int>(found - owners_.begin());
}

bool Tableau::isConstant(int function) const {
    return std::all_of(rows_[function].begin() + 1, rows_[function].end(),
                       [](const Integer& a) { return sgn(a) == 0; });
}

Rationals Tableau::column(int column, int size) const {
    Rationals values(size);
    for (int j = 0; j < size; ++j) values[j] = ratio(at(j, column), denominator_);
    return values;
}

void Tableau::pivot(int function, int column) {
    effort_->spend(static_cast<double>(rows_.size() * owners_.size() * mpz_size(denominator_.get_mpz_t())));
    Row source = rows_[function];
    const bool flips = sgn(source[column]) < 0;
    if (flips)
        for (Integer& entry : source) entry = -entry;
    const Integer& pivot = source[column];
    const bool keepsScale = pivot == denominator_;
    Integer product;
    for (Row& row : rows_) {
        Integer& factor = row[column];
        if (keepsScale && sgn(factor) == 0) continue;
        for (int c = 0; c < count(row); ++c) {
            const bool mixes = sgn(factor) != 0 && sgn(source[c]) != 0;
            if (c == column || (!mixes && (keepsScale || sgn(row[c]) == 0))) continue;
            mpz_mul(product.get_mpz_t(), row[c].get_mpz_t(), pivot.get_mpz_t());
            if (mixes) mpz_submul(product.get_mpz_t(), factor.get_mpz_t(), source[c].get_mpz_t());
            mpz_divexact(row[c].get_mpz_t(), product.get_mpz_t(), denominator_.get_mpz_t());
        }
        if (flips && sgn(factor) != 0) factor = -factor;
    }
    denominator_ = pivot;
    owners_[column] = function;
}

void Tableau::drop(int column) {
    for (Row& row : rows_) {
        row[column].swap(row.back());
        row.pop_back();
    }
    owners_[column] = owners_.back();
    owners_.pop_back();
}

int Tableau::append(const Row& row) {
    Row written(owners_.size());
    written[0] = row[0] * denominator_;
    for (int j = 1; j < count(row); ++j)
        for (int c = 0; c <= columns() && sgn(row[j]) != 0; ++c) written[c] += row[j] * at(j - 1, c);
    rows_.push_back(std::move(written));
    return functions() - 1;
}

} // namespace mpcc::exact
