#include "core/algebra/dense.h"

#include "core/algebra/sparse_qr.h"

#include <Eigen/Eigenvalues>

namespace mpcc {
namespace {

using Solver = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

/// The sine of the angle below which a normal lies in the span of the others: well above their rounding.
constexpr double dependentNormal = 1e-10;

/// An orthonormal basis of what is orthogonal to the normals.
Eigen::MatrixXd complementOf(const std::vector<Vector>& normals, int size) {
    SparseColumns columns;
    for (const Vector& normal : normals) {
        const double length = norm(normal);
        for (int row = 0; row < size && length > 0; ++row) columns.add(row, normal[row] / length);
        columns.endColumn();
    }
    const SparseQr qr(size, columns, dependentNormal);
    Eigen::MatrixXd basis(size, count(qr.freeRows()));
    Vector column;
    for (int k = 0; k < basis.cols(); ++k) {
        column.assign(size, 0);
        column[qr.freeRows()[k]] = 1;
        qr.unrotate(column);
        std::copy(column.begin(), column.end(), basis.col(k).begin());
    }
    return basis;
}

} // namespace

std::vector<Eigenpair> eigenpairs(const Matrix& symmetric, const std::vector<Vector>& normals) {
    const int size = symmetric.rows();
    if (size == 0) return {};
    if (size == 1 && normals.empty()) return {{symmetric(0, 0), {1}}};
    Eigen::MatrixXd matrix = Eigen::Map<const Eigen::MatrixXd>(symmetric.data(), size, size);
    Eigen::MatrixXd basis;
    if (!normals.empty()) {
        basis = complementOf(normals, size);
        if (basis.cols() == 0) return {};
        const Eigen::MatrixXd half = matrix.lazyProduct(basis);
        matrix = basis.transpose().lazyProduct(half);
    }
    const Solver solver(matrix);
    Eigen::MatrixXd vectors = solver.eigenvectors();
    if (!normals.empty()) vectors = basis.lazyProduct(solver.eigenvectors());
    std::vector<Eigenpair> pairs;
    pairs.reserve(vectors.cols());
    for (int k = 0; k < vectors.cols(); ++k)
        pairs.push_back({solver.eigenvalues()[k], {vectors.col(k).begin(), vectors.col(k).end()}});
    return pairs;
}

} // namespace mpcc
