#include "core/expression/interval.h"
#include "core/geometry/slice.h"
#include "core/model/evaluator.h"
#include "tests/support/problems.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

/// Every operation, at a place where all are smooth.
const std::array mixtures{"sin(x) cos(y) + tan(x y)",       "asin(x/2) + acos(y/2) atan(x - y)",
                          "sinh(x) / cosh(y) + tanh(x y)",  "exp(x y) - log(x + y) + log10(x) sqrt(y)",
                          "x^y + 2^x + y^-1.5 + (x + y)^3", "abs(x - 3) y + min(x, y + 2)^2 + max(x^2, y - 5, -1)"};

} // namespace

class ExpressionTest : public QObject {
    Q_OBJECT

private slots:
    void derivativesAreExact() {
        // f = x² y + exp(2y) at (3, 0): ∇f = (2xy, x² + 2e^{2y}) = (0, 11), ∇²f = [2y, 2x; 2x, 4e^{2y}].
        const Model model = modelOf("minimize x^2 y + exp(2y)");
        Evaluator at(model);
        at.moveTo(Vector{3, 0});
        Vector gradient(2);
        at.addGradient(Model::f, 1, gradient);
        QCOMPARE(gradient, (Vector{0, 11}));
        Vector product(2);
        at.addHessianProduct({1}, {1, 10}, product);
        QCOMPARE(product, (Vector{60, 46}));
    }

    void derivativesAgreeWithDifferences() {
        Random random(1);
        for (const char* mixture : mixtures) {
            const Model model = modelOf(std::string("minimize ") + mixture);
            Evaluator at(model);
            const auto gradientAt = [&](const Vector& z) {
                Vector gradient(2);
                at.moveTo(z);
                at.addGradient(Model::f, 1, gradient);
                return gradient;
            };
            for (int trial = 0; trial < 20; ++trial) {
                const Vector z{random.uniform(0.3, 1), random.uniform(0.3, 1)};
                const Vector d{random.uniform(-1, 1), random.uniform(-1, 1)};
                const double h = 1e-6;
                const Vector ahead = gradientAt({z[0] + h * d[0], z[1] + h * d[1]});
                const double valueAhead = at.value(Model::f);
                const Vector behind = gradientAt({z[0] - h * d[0], z[1] - h * d[1]});
                const double slope = (valueAhead - at.value(Model::f)) / (2 * h);
                CHECK_NEAR(dot(gradientAt(z), d), slope, 1e-7);
                Vector product(2);
                at.addHessianProduct({1}, d, product);
                for (int j = 0; j < 2; ++j) CHECK_NEAR(product[j], (ahead[j] - behind[j]) / (2 * h), 1e-6);
            }
        }
    }

    void derivativesAreSparse() {
        const Model model = modelOf("minimize " + numbered("x#^2 + ", 500) + "0; x7 + x400 <= 1");
        QCOMPARE(count(model.secondDerivatives().entries), 500);
        QCOMPARE(std::vector(model.pattern(1).begin(), model.pattern(1).end()), (std::vector{6, 399}));
    }

    void equalSubexpressionsAreOneNode() {
        Graph graph;
        const Expr first = graph.make(Op::Sin, graph.add(graph.variable(0), graph.constant(1)));
        QCOMPARE(graph.make(Op::Sin, graph.add(graph.variable(0), graph.constant(1))), first);
    }

    void batchesAndBoxesAgreeWithSinglePoints() {
        Random random(2);
        for (const char* mixture : mixtures) {
            const Model model = modelOf(std::string("minimize ") + mixture);
            const Slice slice(model.problem(), {}, {0, 0});
            Evaluator at(model);
            for (int trial = 0; trial < 300; ++trial) {
                const Vector z{random.uniform(-3, 3), random.uniform(-3, 3)};
                at.moveTo(z);
                const double value = at.value(Model::f);
                const double batched = slice.objective().at({z[0], z[1]}).first;
                QCOMPARE(std::isnan(batched), std::isnan(value));
                Interval range;
                slice.objective().value.evaluateBox({z[0] - random.uniform(0, 1), z[0] + 0.01},
                                                    {z[1] - 0.01, z[1] + random.uniform(0, 1)}, {&range, 1});
                if (std::isnan(value)) {
                    QVERIFY2(range.hasGaps || range.isEmpty(), mixture);
                    continue;
                }
                CHECK_NEAR(batched, value, 1e-12 * (1 + std::abs(value)));
                QVERIFY2(range.contains(value), mixture);
            }
        }
    }

    void maxvioIsTheLargestOfThreeEuclideanNorms() {
        const Model model = modelOf("minimize a; a <= 0; b <= 0; c = 0; p perp q; r perp s");
        Evaluator at(model);
        at.moveTo(Vector{3, 4, 1, 0, 0, 0, 0});
        QCOMPARE(at.maxViolation(), 5.0);
        at.moveTo(Vector{-3, -4, -7, 0, 0, 0, 0});
        QCOMPARE(at.maxViolation(), 7.0);
        at.moveTo(Vector{3, 4, 1, 5, 9, 2, -12});
        QCOMPARE(at.maxViolation(), 13.0);
    }
};

MPCC_SUITE(expression, ExpressionTest);

} // namespace mpcc::test

#include "expression_test.moc"
