#include "tests/programs/launch.h"

#include <QDir>

namespace mpcc::test {

class ProveTest : public QObject {
    Q_OBJECT

    static Result prove(const QString& problem, const QString& flags = {}) {
        return shell("echo '" + problem + "' | mpcc prove - " + flags, QDir::tempPath());
    }

private slots:
    void theGlobalMinimumIsNotTheLimit() {
        const Result result = prove("min (x-1)^2 + (y-1)^2 + z^4; x perp y; z >= x - 0.5; start x = 2", "--json");
        const QJsonDocument json = result.json();
        QVERIFY(result.status == 0 && json["result"] == "optimal" && json["box"].isNull());
        CHECK_NEAR(json["objective"].toDouble(), 1, 1e-6);
        CHECK_NEAR(json["x"]["y"].toDouble(), 1, 1e-3);
        QVERIFY(json["bound"].toDouble() <= 1 && json["bound"].toDouble() >= 1 - 1e-6);
    }

    void aBoxConfinesTheClaimAndIsNamed() {
        const QString problem = "max x^3 - y; x perp y";
        QVERIFY(prove(problem, "--json").json()["result"] == "unbounded");
        const QJsonDocument json = prove(problem, "--box x=-5:2,y=0:inf --json").json();
        QVERIFY(json["result"] == "optimal" && json["box"]["x"] == QJsonArray({-5, 2}));
        QVERIFY(json["objective"] == 8 && json["bound"].toDouble() >= 8);
        CHECK_CONTAINS(prove(problem, "--box x=-5:-1").out, "There is no feasible point with x in [-5, -1].");
    }

    void anOpenGapIsAFailure() {
        const Result result = prove("min log(x); x <= 1; start x = 0.5", "--json");
        QVERIFY(result.status == 1 && result.json()["result"] == "open" && result.json()["bound"].isNull());
    }

    void badLimitsAreExplained() {
        for (const auto& [flags, message] : {std::pair("--box x=1", "NAME=LOW:HIGH"),
                                             {"--box x=2:1", "lower limit first"},
                                             {"--box x=a:1", "needs numbers"},
                                             {"--box w=0:1", "'w'"},
                                             {"--gap 0", "--gap must be"}}) {
            const Result result = prove("min x; x perp y", flags);
            QCOMPARE(result.status, 2);
            CHECK_CONTAINS(result.error, message);
        }
    }
};

MPCC_SUITE(prove, ProveTest);

} // namespace mpcc::test

#include "prove_test.moc"
