#include "core/smoothing/chen_wan.h"
#include "tests/support/suite.h"

namespace mpcc::test {
namespace {

bool allows(const Method& method, double G, double H, double eps) {
    if (method.lowering && std::min(G, H) < -*method.lowering * eps) return false;
    return std::all_of(method.constraints.begin(), method.constraints.end(), [&](const PairConstraint& constraint) {
        const double value = constraint.evaluate(G, H, eps).value;
        return method.isEquality ? std::abs(value) < 1e-12 : value <= 0;
    });
}

} // namespace

class SmoothingTest : public QObject {
    Q_OBJECT

private slots:
    /// Computed in 50-digit arithmetic.
    void referenceValues() {
        for (const auto& [G, H, eps, phi, shifted] :
             std::vector<std::array<double, 5>>{{1, 0, 1, 0.25, -0.0683098861837907},
                                                {0.5, 0.25, 0.1, 0.280279735397711, 0.248448746779332},
                                                {1, 0, 1e-4, 3.18309885122758e-5, -1.06103294757977e-13},
                                                {1, 0, 1e-8, 3.18309886183791e-9, -1.06103295394597e-25}}) {
            CHECK_NEAR(chenwan::phi(G, H, eps).value / phi, 1, 1e-13);
            CHECK_NEAR(chenwan::shiftedPhi(G, H, eps).value / shifted, 1, 1e-12);
        }
    }

    /// Lemma 3.1: ψε lies within 2ε/π below |t|, and approaches it as ε falls.
    void psiApproximatesTheAbsoluteValue() {
        Random random(3);
        for (int trial = 0; trial < 2000; ++trial) {
            const double eps = std::pow(10, random.uniform(-6, 1));
            const double t = random.uniform(-1, 1) * std::pow(10, random.uniform(-3, 1));
            const double psi = chenwan::psi(t, eps);
            CHECK_NEAR(psi, 2 * t / pi * std::atan(t / eps), 1e-14);
            QVERIFY(psi >= 0 && psi <= std::abs(t) && std::abs(t) - psi <= 2 * eps / pi + 1e-14);
            QVERIFY(chenwan::psi(t, eps / 2) >= psi);
        }
    }

    /// Lemmas 3.2 and 3.3: φε is within ε/π of the minimum and concave, and its weights are a convex combination.
    void phiApproximatesTheMinimum() {
        Random random(4);
        for (int trial = 0; trial < 2000; ++trial) {
            const double eps = std::pow(10, random.uniform(-3, 1));
            const double G = random.uniform(-2, 2);
            const double H = random.uniform(-2, 2);
            const double s = (G - H) / eps;
            const PairValue phi = chenwan::phi(G, H, eps);
            CHECK_NEAR(phi.value, (G + H - chenwan::psi(G - H, eps)) / 2, 1e-14);
            QVERIFY(phi.value > std::min(G, H) && phi.value < std::min(G, H) + eps / pi);
            CHECK_NEAR(phi.dG, 0.5 - (std::atan(s) + s / (1 + s * s)) / pi, 1e-14);
            CHECK_NEAR(phi.dG + phi.dH, 1, 1e-15);
            QVERIFY(phi.dG > 0 && phi.dH > 0);
            CHECK_NEAR(phi.dGG * pi * eps * square(1 + s * s), -2, 1e-12);
            QVERIFY(phi.dGG == phi.dHH && phi.dGG == -phi.dGH);
        }
    }

    void everyMethodHasTheRightDerivatives() {
        QCOMPARE(count(methods()), 9);
        Random random(5);
        const double h = 1e-6;
        for (const Method& method : methods()) {
            for (const PairConstraint& constraint : method.constraints) {
                for (int trial = 0; trial < 300; ++trial) {
                    const double eps = random.uniform(0.2, 2);
                    const double G = random.uniform(-1, 3);
                    const double H = random.uniform(-1, 3);
                    const auto c = [&](double dG, double dH) { return constraint.evaluate(G + dG, H + dH, eps); };
                    CHECK_NEAR(c(0, 0).dG, (c(h, 0).value - c(-h, 0).value) / (2 * h), 1e-7);
                    CHECK_NEAR(c(0, 0).dH, (c(0, h).value - c(0, -h).value) / (2 * h), 1e-7);
                    CHECK_NEAR(c(0, 0).dGG, (c(h, 0).dG - c(-h, 0).dG) / (2 * h), 1e-6);
                    CHECK_NEAR(c(0, 0).dGH, (c(0, h).dG - c(0, -h).dG) / (2 * h), 1e-6);
                    CHECK_NEAR(c(0, 0).dHH, (c(0, h).dH - c(0, -h).dH) / (2 * h), 1e-6);
                    double sampled = c(0, 0).value;
                    if (constraint.sample != nullptr) constraint.sample(&G, &H, eps, &sampled, 1);
                    CHECK_NEAR(sampled, c(0, 0).value, 1e-7);
                }
            }
        }
    }

    void regions_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<double>("tip"); // where the region ends on the diagonal, in units of ε
        QTest::addColumn<bool>("keepsBranches");
        QTest::addColumn<bool>("allowsNegative");
        QTest::newRow("chen-wan") << "chen-wan" << 0.0 << false << false;
        QTest::newRow("shifted") << "chen-wan-shifted" << 1 / pi << true << false;
        QTest::newRow("lowered") << "chen-wan-lowered" << 0.0 << false << true;
        QTest::newRow("scholtes") << "scholtes" << 1.0 << true << false;
        QTest::newRow("lin-fukushima") << "lin-fukushima" << 1.0 << true << true;
        QTest::newRow("steffensen-ulbrich") << "steffensen-ulbrich" << 0.5 - 1 / pi << true << false;
        QTest::newRow("kanzow-schwartz") << "kanzow-schwartz" << 1.0 << true << false;
    }

    void regions() {
        QFETCH(QString, name);
        QFETCH(double, tip);
        QFETCH(bool, keepsBranches);
        QFETCH(bool, allowsNegative);
        const Method& method = *findMethod(name.toStdString());
        for (const double eps : {4.0, 0.125, 1e-7}) {
            QVERIFY(
                allows(method, (tip - 1e-6) * eps * (tip > 0 ? 1 : 0), (tip - 1e-6) * eps * (tip > 0 ? 1 : 0), eps));
            QVERIFY(!allows(method, (tip + 1e-6) * eps, (tip + 1e-6) * eps, eps));
            for (const double along : {0.3 * eps, 2 * eps, 5.0}) {
                QCOMPARE(allows(method, along, 0, eps), keepsBranches);
                QCOMPARE(allows(method, 0, along, eps), keepsBranches);
            }
            QCOMPARE(allows(method, 2 * eps, -0.31 * eps, eps), allowsNegative);
        }
    }

    void facchineiIsAHyperbola() {
        const Method& method = *findMethod("facchinei");
        QVERIFY(allows(method, 0.5, 0.5, 0.5) && allows(method, 2, 0.125, 0.5)); // G H = ε²
        QVERIFY(!allows(method, 0, 0, 0.5) && !allows(method, -0.5, -0.5, 0.5));
    }

    void kadraniIsTwoStrips() {
        const Method& method = *findMethod("kadrani");
        QVERIFY(allows(method, 3, -0.5, 0.5) && allows(method, 0.5, 3, 0.5) && allows(method, 0.5, 0.5, 0.5));
        QVERIFY(!allows(method, 0, 0, 0.5) && !allows(method, 0.6, 0.6, 0.5) && !allows(method, 3, -0.6, 0.5));
    }
};

MPCC_SUITE(smoothing, SmoothingTest);

} // namespace mpcc::test

#include "smoothing_test.moc"
