// Affine functions written in terms of some of them, and pivoted without fractions, so that no step needs a gcd.
#pragma once

#include "core/base/stop.h"
#include "core/exact/rational.h"

#include <exception>

namespace mpcc::exact {

struct OutOfEffort : std::exception {};

/// Ends a computation by throwing OutOfEffort. A unit of work is about one product of small numbers.
class Effort {
public:
    explicit Effort(const Stop& stop = {}, double work = infinity) : stop_(stop), left_(work) {}
    void spend(double work) {
        left_ -= work;
        if (left_ < 0 || stop_.requested()) throw OutOfEffort();
    }

private:
    Stop stop_;
    double left_;
};

/// Function r is (at(r, 0) + at(r, 1) t₁ + …) / denominator(), where t_c is the function owner(c).
class Tableau {
public:
    /// The first functions are the `size` variables themselves, and the rows follow.
    Tableau(int size, const Rows& rows, Effort& effort);

    int functions() const { return count(rows_); }
    /// Columns run from 1 to this.
    int columns() const { return count(owners_) - 1; }
    const Integer& at(int function, int column) const { return rows_[function][column]; }
    int sign(int function, int column) const { return sgn(rows_[function][column]); }
    const Row& row(int function) const { return rows_[function]; }
    const Integer& denominator() const { return denominator_; }
    int owner(int column) const { return owners_[column]; }
    /// 0 for a function that owns none.
    int columnOf(int function) const;
    bool isConstant(int function) const;
    bool isZero(int function) const { return sign(function, 0) == 0 && isConstant(function); }
    /// Of the first `size` functions: their values for column 0, and else their rates along that column.
    Rationals column(int column, int size) const;
    Effort& effort() const { return *effort_; }

    /// Makes the function the owner of the column, where its entry must not be zero.
    void pivot(int function, int column);
    /// Holds the column's owner at zero from now on.
    void drop(int column);
    /// Adds a function of the variables, and returns its number.
    int append(const Row& row);

private:
    Rows rows_;
    std::vector<int> owners_;
    Integer denominator_ = 1;
    Effort* effort_;
};

} // namespace mpcc::exact
