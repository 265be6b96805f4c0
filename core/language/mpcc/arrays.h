// Vectors and matrices of expressions, and their algebra. A scalar is the array with one entry.
#pragma once

#include "core/language/builder.h"

#include <functional>
#include <memory>

namespace mpcc {

class Array {
public:
    Array(Expr scalar = -1) : first_(scalar) {} // NOLINT(*-explicit-*): a scalar is an array
    /// The entries go row by row, and there must be one at least.
    Array(int rows, int columns, std::vector<Expr> entries);

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    int size() const { return rows_ * columns_; }
    bool isScalar() const { return size() == 1; }
    bool isVector() const { return rows_ == 1 || columns_ == 1; }
    /// A scalar stands for each entry.
    Expr operator[](int at) const { return isScalar() ? first_ : (*entries_)[at]; }
    Expr at(int row, int column) const { return (*this)[row * columns_ + column]; }
    /// "a number", "a vector of 3", "a 2×3 matrix"
    std::string shape() const;
    /// "[2]" or "[1,2]"
    std::string subscriptOf(int at) const;

    /// Written as [1 2], which is a row in MATLAB and a column here: it multiplies a column as either would.
    bool mayBeRow = false;
    /// It was made as a vector or a matrix, so it has entries even if it has only one.
    bool hasEntries = false;

private:
    int rows_ = 1;
    int columns_ = 1;
    Expr first_;
    std::shared_ptr<const std::vector<Expr>> entries_;
};

/// Whether `ArrayAlgebra::call` knows a function that `functionNamed` does not.
bool isArrayFunction(std::string_view name);

class ArrayAlgebra {
public:
    /// `spend` hears of the work before it is done, and throws when it is too much.
    ArrayAlgebra(ProblemBuilder& builder, std::function<void(long, const Place&)> spend)
        : builder_(builder), spend_(std::move(spend)) {}

    Array entrywise(Op op, const Array& a, const Array& b, const Place& place);
    Array entrywise(Op op, const Array& a, const Place& place);
    /// With `isInner`, as for Python's @, two columns give their inner product.
    Array product(const Array& a, const Array& b, bool isInner, const Place& place);
    Array transposed(const Array& a, const Place& place);
    /// Blocks side by side, `width` of them in a row. A width of 0 makes a column, or the rows of [[1, 2], [3, 4]].
    Array joined(const std::vector<Array>& blocks, int width, bool areRows, const Place& place);
    Expr reduced(Op op, const Array& a, const Place& place);
    Expr sumOfSquares(const Array& a, const Place& place) {
        return reduced(Op::Add, entrywise(Op::Multiply, a, a, place), place);
    }
    Array call(const std::string& name, const std::vector<Array>& arguments, const Place& place);
    /// A whole number from 1 to `most`.
    int dimension(const Array& size, int most, const Place& place) const;
    /// The array with the shape of both, to which a scalar stretches. Throws InputError when they differ.
    static const Array& common(const Array& a, const Array& b, const Place& place);

private:
    Array generated(int rows, int columns, const Place& place, const std::function<Expr(int, int)>& entry);
    Array norm(const std::vector<Array>& arguments, const Place& place);
    Array filled(const std::string& name, const std::vector<Array>& arguments, const Place& place);

    ProblemBuilder& builder_;
    std::function<void(long, const Place&)> spend_;
};

} // namespace mpcc
