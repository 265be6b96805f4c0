#include "core/algebra/dense.h"

#include <Eigen/Eigenvalues>

namespace mpcc {
namespace {

using Solver = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

/// An orthonormal basis of what is orthogonal to the normals, which have length at most 1.
Eigen::MatrixXd complementOf(const std::vector<Vector>& normals, int size) {
    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(size, size);
    for (const Vector& normal : normals) {
        const Eigen::Map<const Eigen::VectorXd> v(normal.data(), size);
        gram += v.lazyProduct(v.transpose());
    }
    const Solver solver(gram);
    return solver.eigenvectors().leftCols((solver.eigenvalues().array() < 1e-13).count());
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
