// Small dense problems. Eigen does the work, and stays behind this header.
#pragma once

#include "core/base/numbers.h"

#include <cstdint>
#include <memory>
#include <span>

namespace mpcc {

class Matrix {
public:
    Matrix() = default;
    Matrix(int rows, int columns) : rows_(rows), columns_(columns), data_(static_cast<std::size_t>(rows) * columns) {}

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    double& operator()(int row, int column) { return data_[offset(column) + row]; }
    double operator()(int row, int column) const { return data_[offset(column) + row]; }
    std::span<double> column(int column) { return std::span(data_).subspan(offset(column), rows_); }
    double columnDot(int column, const Vector& v) const;
    double* data() { return data_.data(); }
    const double* data() const { return data_.data(); }

private:
    std::size_t offset(int column) const { return static_cast<std::size_t>(column) * rows_; }

    int rows_ = 0;
    int columns_ = 0;
    Vector data_; // by columns
};

enum class Sign : std::uint8_t { Free, NonNegative, NonPositive, Zero };

struct SignedFit {
    Vector w;
    Vector residual; ///< b − A w
    double residualNorm = 0;
};

/// min ‖b − A w‖ with each wⱼ of its sign, by Lawson and Hanson's active-set method.
/// A column within `rankTolerance` of the span of those in use is not added to them.
SignedFit fitWithSigns(const Matrix& A, const Vector& b, std::span<const Sign> signs, double rankTolerance);

/// The same fit, kept with its factorisation. A copy can go on to signs that differ a little, at a fraction of the
/// cost.
class SignedFitter {
public:
    /// A and b must outlive the fitter and its copies.
    SignedFitter(const Matrix& A, const Vector& b, double rankTolerance);
    SignedFitter(const SignedFitter& other);
    SignedFitter& operator=(const SignedFitter&) = delete;
    ~SignedFitter();

    SignedFit fit(std::span<const Sign> signs);
    /// The arithmetic operations of the last fit, roughly.
    double work() const;

private:
    class ActiveSet;
    std::unique_ptr<ActiveSet> set_;
};

struct Eigenpair {
    double value;
    Vector vector;
};

/// The eigenpairs of a symmetric matrix on the subspace orthogonal to the `normals`, smallest first.
std::vector<Eigenpair> eigenpairs(const Matrix& symmetric, const std::vector<Vector>& normals = {});

} // namespace mpcc
