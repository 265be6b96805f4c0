#include "core/algebra/dense.h"
#include "core/algebra/sparse_qr.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

SparseColumns sparse(const std::vector<Vector>& columns) {
    SparseColumns result;
    for (const Vector& column : columns) {
        for (int row = 0; row < count(column); ++row) result.add(row, column[row]);
        result.endColumn();
    }
    return result;
}

Matrix dense(const std::vector<Vector>& columns) {
    Matrix result(count(columns[0]), count(columns));
    for (int k = 0; k < count(columns); ++k) std::copy(columns[k].begin(), columns[k].end(), result.column(k).begin());
    return result;
}

Vector drawn(Random& random, int size) {
    Vector values(size);
    for (double& value : values) value = random.below(5) - 2;
    return values;
}

std::vector<Vector> drawn(Random& random, int rows, int columns) {
    std::vector<Vector> result(columns);
    for (Vector& column : result) column = drawn(random, rows);
    return result;
}

/// By elimination without division, which is exact for a few small integers.
int exactRank(std::vector<Vector> columns) {
    int rank = 0;
    for (int k = 0; k < count(columns); ++k) {
        const auto pivot = std::find_if(columns[k].begin(), columns[k].end(), [](double v) { return v != 0; });
        if (pivot == columns[k].end()) continue;
        ++rank;
        for (int later = k + 1; later < count(columns); ++later) {
            const double factor = columns[later][pivot - columns[k].begin()];
            for (double& value : columns[later]) value *= *pivot;
            addScaled(columns[later], -factor, columns[k]);
        }
    }
    return rank;
}

/// The optimality conditions, which suffice because the problem is convex.
bool isBestFit(const std::vector<Vector>& columns, Vector rest, const std::vector<Sign>& signs, const SignedFit& fit) {
    for (int k = 0; k < count(columns); ++k) addScaled(rest, -fit.w[k], columns[k]);
    for (int k = 0; k < count(columns); ++k) {
        const bool mayRise = signs[k] == Sign::Free || signs[k] == Sign::NonNegative;
        const bool mayFall = signs[k] == Sign::Free || signs[k] == Sign::NonPositive;
        const double gain = dot(columns[k], rest);
        if ((fit.w[k] > 0 && !mayRise) || (fit.w[k] < 0 && !mayFall)) return false;
        if (((mayRise || fit.w[k] < 0) && gain > 1e-9) || ((mayFall || fit.w[k] > 0) && gain < -1e-9)) return false;
    }
    return std::abs(norm(rest) - fit.residualNorm) < 1e-9;
}

} // namespace

class AlgebraTest : public QObject {
    Q_OBJECT

private slots:
    /// The best line through (0, 1), (1, 2) and (2, 2) is 7/6 + t/2.
    void qrFitsALine() {
        const SparseQr qr(3, sparse({{1, 1, 1}, {0, 1, 2}}), 1e-10);
        Vector b{1, 2, 2};
        CHECK_NEAR(norm(qr.toFreeCoordinates(b)), std::sqrt(1.0 / 6), 1e-14);
        qr.rotate(b);
        CHECK_NEAR(qr.coefficients(b)[0], 7.0 / 6, 1e-14);
        CHECK_NEAR(qr.coefficients(b)[1], 0.5, 1e-14);
    }

    void qrFindsRankNullSpaceAndDependencies() {
        Random random(1);
        for (int trial = 0; trial < 500; ++trial) {
            const int rows = 1 + random.below(4);
            const std::vector<Vector> columns = drawn(random, rows, 1 + random.below(5));
            const SparseQr qr(rows, sparse(columns), 1e-10);
            QCOMPARE(qr.rank(), exactRank(columns));
            QCOMPARE(count(qr.freeRows()), rows - qr.rank());
            const Vector coordinates = drawn(random, rows - qr.rank());
            const Vector outside = qr.fromFreeCoordinates(coordinates);
            CHECK_NEAR(norm(outside), norm(coordinates), 1e-12);
            const Vector products = drawn(random, count(columns));
            const Vector shortest = qr.withProducts(products);
            CHECK_NEAR(dot(shortest, outside), 0, 1e-10);
            for (int k = 0; k < count(columns); ++k) {
                CHECK_NEAR(dot(columns[k], outside), 0, 1e-12);
                if (qr.isBasic(k)) {
                    CHECK_NEAR(dot(columns[k], shortest), products[k], 1e-10);
                    continue;
                }
                Vector rest = columns[k];
                for (const Entry& entry : qr.dependency(k, 0)) addScaled(rest, -entry.value, columns[entry.index]);
                CHECK_NEAR(norm(rest), 0, 1e-10);
            }
        }
    }

    void qrKeepsEarlierTiersInTheBasis() {
        const SparseQr qr(2, sparse({{0.6, 0.8}, {0.8, 0.6}, {1, 0}}), 1e-10, {0, 0, 1});
        QVERIFY(qr.isBasic(0) && qr.isBasic(1) && !qr.isBasic(2));
    }

    void signedFitsAreOptimalAlsoWhenResumed() {
        Random random(2);
        for (int trial = 0; trial < 500; ++trial) {
            const int rows = 1 + random.below(5);
            const std::vector<Vector> columns = drawn(random, rows, 1 + random.below(6));
            const Matrix A = dense(columns);
            const Vector b = drawn(random, rows);
            SignedFitter fitter(A, b, 1e-10);
            std::vector<Sign> signs(columns.size());
            for (int round = 0; round < 3; ++round) {
                for (Sign& sign : signs) sign = static_cast<Sign>(random.below(4));
                QVERIFY(isBestFit(columns, b, signs, fitter.fit(signs)));
            }
        }
    }

    void eigenpairsOnASubspace() {
        const Matrix matrix = dense({{2, 1, 0}, {1, 2, 0}, {0, 0, -5}});
        const auto check = [&](const std::vector<Vector>& normals, const Vector& values) {
            const std::vector<Eigenpair> pairs = eigenpairs(matrix, normals);
            QCOMPARE(pairs.size(), values.size());
            for (int k = 0; k < count(pairs); ++k) {
                CHECK_NEAR(pairs[k].value, values[k], 1e-12);
                CHECK_NEAR(norm(pairs[k].vector), 1, 1e-12);
                for (const Vector& normal : normals) CHECK_NEAR(dot(normal, pairs[k].vector), 0, 1e-15);
            }
        };
        check({}, {-5, 1, 3});
        check({{0, 0, 1}, {0, 0, -0.5}, {0, 0, 0}}, {1, 3});
        check({{0, 0, 1}, {0.5, 0.5, 0}}, {1});
        check({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {});
        // Squared, as in a Gram matrix, this angle and this length would vanish in rounding.
        check({{1, 0, 0}, {1, 0, 1e-8}}, {2});
        check({{1, 0, 0}, {0, 0, 1e-8}}, {2});
    }
};

MPCC_SUITE(algebra, AlgebraTest);

} // namespace mpcc::test

#include "algebra_test.moc"
