#include "tests/programs/launch.h"

#include <QTemporaryDir>

namespace mpcc::test {

/// Ipopt is linked into mpcc alone, so its back end is tested through that.
class IpoptTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        if (hasIpopt()) return;
        noteWholeSuiteSkipped();
        QSKIP("This needs Ipopt");
    }

    void converges_data() {
        QTest::addColumn<double>("objective");
        QTest::newRow("min -x; x perp y; y >= 0.01; start x = 5, y = 1") << 0.0;
        QTest::newRow("min x + y; x^2 + y^2 = 2; 2x^2 + 2y^2 = 4; start x = 1, y = -0.5") << -2.0;
        QTest::newRow("min x + y; x^2 + y^2 = 2; 2x^2 + 2y^2 = 4; 3x^2 + 3y^2 = 6; start x = 1, y = -0.5") << -2.0;
        QTest::newRow("min x + y + z; z = 1; x^2 + y^2 = 2; x^2 + y^2 + z = 3; start x = 1, y = -0.5") << -1.0;
        QTest::newRow("min (x - 2)^2 + y; x + y = 1; 2x + 2y = 2; x - y = 1; x perp y") << 1.0;
        QTest::newRow("min x; x^2 = 1; x^3 + 2x = -3; start x = 0.2") << -1.0;
        QTest::newRow("min (x - 1)^2 + y^2; y = sqrt(x)") << 0.75;
    }

    void converges() {
        QFETCH(double, objective);
        const QJsonDocument json = solve(QTest::currentDataTag());
        QCOMPARE(json["status"].toString(), "converged");
        CHECK_NEAR(json["objective"].toDouble(), objective, 1e-6);
    }

    void failuresAreReported() {
        QCOMPARE(solve("min x + y; x^2 + y^2 = 2; x^2 + y^2 = 3; start x = 1")["status"].toString(), "infeasible");
        QCOMPARE(solve("min -x; x perp y; start x = 1")["status"].toString(), "unbounded");
    }

    void anOptionsFileInTheFolderIsIgnored() {
        writeFile(folder_.filePath("ipopt.opt"), "max_iter 0\nprint_level 5\n");
        CHECK_NEAR(solve("min (x - 2)^2 + (y + 1)^2; x perp y")["objective"].toDouble(), 1, 1e-6);
    }

private:
    QJsonDocument solve(std::string_view problem) {
        writeFile(folder_.filePath("case.mpcc"), problem);
        return shell("mpcc solve case.mpcc --solver ipopt --json", folder_.path()).json();
    }

    QTemporaryDir folder_;
};

MPCC_SUITE(ipopt, IpoptTest);

} // namespace mpcc::test

#include "ipopt_test.moc"
