#include "tests/programs/launch.h"

namespace mpcc::test {

class SweepCommandTest : public QObject {
    Q_OBJECT

private slots:
    /// With b = −1 the limit is (max(a, 0), 0).
    void printsRunsAndChanges() {
        const Result result = run("mpcc sweep moving-target --set b=-1 --param a --from -1 --to 0.5 --steps 4 --json");
        QCOMPARE(result.status, 0);
        const QJsonArray runs = result.json()["runs"].toArray();
        QCOMPARE(runs.size(), 4);
        for (int k = 0; k < 4; ++k) {
            const double a = -1 + 0.5 * k;
            QCOMPARE(runs[k]["value"].toDouble(9), a);
            QCOMPARE(runs[k]["status"].toString(), "converged");
            QCOMPARE(runs[k]["class"].toString(), "S");
            CHECK_NEAR(runs[k]["x"]["x"].toDouble(9), std::max(a, 0.0), 1e-9);
            CHECK_NEAR(runs[k]["objective"].toDouble(), 1 + square(std::min(a, 0.0)), 1e-9);
        }
        const QJsonArray changes = result.json()["changes"].toArray();
        QCOMPARE(changes.size(), 1);
        CHECK_NEAR(changes[0]["at"].toDouble(9), 0, 1e-6);
        QCOMPARE(changes[0]["from"]["active"].toArray(), (QJsonArray{"G", "H"}));
        QCOMPARE(changes[0]["to"]["active"].toArray(), QJsonArray{"H"});
    }

    void failuresHaveNoValues() {
        const Result result =
            run("echo 'param a = 1; min x + y; x perp y; x + y <= a' | mpcc sweep - --param a --from -2 --to -1 "
                "--steps 2 --solver slsqp --json");
        QCOMPARE(result.status, 1);
        const QJsonValue first = result.json()["runs"][0];
        QCOMPARE(first["status"].toString(), "infeasible");
        QVERIFY(first["x"].isNull() && first["objective"].isNull() && first["class"].isNull());
    }

    /// At the corner u = −2a and v = −2b.
    void mapsTwoParamsWithTheOptionsOfSolve() {
        const QJsonDocument map =
            run("mpcc sweep moving-target --method chen-wan --param a --param b --steps 3 --steps 2 --json").json();
        QCOMPARE(map["values"].toArray(), (QJsonArray{QJsonArray{-2, 0, 2}, QJsonArray{-2, 2}}));
        QString classes;
        for (const QJsonValue row : map["cells"].toArray())
            for (const QJsonValue cell : row.toArray()) classes += map["states"][cell.toInt()]["class"].toString();
        QCOMPARE(classes, "SSWWMC");
    }

    void badFlagsAreRefused() {
        for (const auto& [flags, message] : {std::pair("", "--param is required"),
                                             {"--param c", "the params are a, b"},
                                             {"--param a --from nan", "--from must be a finite number"},
                                             {"--param a --from 3", "cannot go from 3 to 2"},
                                             {"--param a --steps 2.5", "--steps must be a number of values"},
                                             {"--param a --to 1 --to 2", "once for each --param"},
                                             {"--param a --param b --steps 5000", "from 2 to 1000"}}) {
            const Result result = run(QString("mpcc sweep moving-target ") + flags);
            QCOMPARE(result.status, 2);
            CHECK_CONTAINS(result.error, message);
        }
    }

    void theWindowDrawsIt() {
        QCOMPARE(run("mpcc-explorer moving-target --plot sweep --param a --export line.svg").status, 0);
        CHECK_CONTAINS(readFile(folder_.filePath("line.svg")), "a = 0.6");
        QCOMPARE(run("mpcc-explorer moving-target --method chen-wan --plot sweep --export map.svg").status, 0);
        for (const char* name : {"class S", "class M", "class C", "class W"})
            CHECK_CONTAINS(readFile(folder_.filePath("map.svg")), name);
        for (const QString ending : {"png", "pdf"}) {
            QCOMPARE(run("mpcc-explorer toll-road --plot sweep --export toll." + ending).status, 0);
            CHECK_CONTAINS(readFile(folder_.filePath("toll." + ending)).left(5), ending.toUpper());
        }
        const Result without = run("mpcc-explorer c-trap --plot sweep --export none.png");
        QCOMPARE(without.status, 2);
        CHECK_CONTAINS(without.error, "no param to sweep");
        QVERIFY(!QFile::exists(folder_.filePath("none.png")));
    }

private:
    Result run(const QString& command) const { return shell(command, folder_.path()); }

    QTemporaryDir folder_;
};

MPCC_SUITE(sweep_command, SweepCommandTest);

} // namespace mpcc::test

#include "sweep_command_test.moc"
