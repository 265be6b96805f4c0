#include "tests/programs/launch.h"
#include "tests/support/problems.h"

namespace mpcc::test {

class CommandLineTest : public QObject {
    Q_OBJECT

private slots:
    void solvePrintsThePublicFields() {
        const Result result = run("mpcc solve c-trap --json");
        QCOMPARE(result.status, 0);
        const QJsonDocument json = result.json();
        QCOMPARE(json["format"], 1);
        QCOMPARE(json["problem"], "c-trap");
        QCOMPARE(json["method"], "chen-wan-shifted");
        QCOMPARE(json["solver"], "slsqp");
        QCOMPARE(json["status"], "converged");
        QCOMPARE(json["objective"], 1);
        QCOMPARE(json["x"], QJsonObject({{"x", 0}, {"y", 0}}));
        QVERIFY(json["seconds"].toDouble() > 0);
        CHECK_NEAR(json["maxvio"].toDouble(), 1e-8 / pi, 1e-12);
        const QJsonValue stage = json["stages"][0];
        QVERIFY(stage["eps"] == 1 && stage["status"] == "solved" && stage["kkt"].toDouble(1) < 1e-6 &&
                stage["iterates"][0] == QJsonArray({2, 2}));
        CHECK_NEAR(stage["x"]["y"].toDouble(), 1 / pi, 1e-7);
        const QJsonValue verdict = json["stationarity"];
        QCOMPARE(verdict["class"], "C");
        for (const char* name : {"W", "C", "licq", "mfcq"}) QCOMPARE(verdict[name], true);
        for (const char* name : {"A", "M", "S", "B"}) QCOMPARE(verdict[name], false);
        QCOMPARE(verdict["descent"]["x"].toDouble() + verdict["descent"]["y"].toDouble(), 1.0);
        QCOMPARE(verdict["pairs"][0], QJsonObject({{"G", 0}, {"H", 0}, {"set", "00"}, {"u", -1}, {"v", -1}}));
    }

    void flagsBeatTheText() {
        QCOMPARE(run("mpcc solve weak-only --method chen-wan-shifted --json").json()["stationarity"]["class"], "S");
        QCOMPARE(run("mpcc solve c-trap --start x=1.9,y=2 --json").json()["x"]["y"], 1);
        QCOMPARE(run("mpcc solve c-trap --escape --json").json()["objective"], 0.5);
        QCOMPARE(run("mpcc solve moving-target --set a=2 --eps0 0.5 --beta 0.25 --json").json()["stages"][1]["eps"],
                 0.125);
    }

    void theOtherCommands() {
        const QString names = run("mpcc list").out;
        for (const char* name : {"one-branch", "unbounded", "fjq-11"}) CHECK_CONTAINS(names, name);
        QCOMPARE(run("mpcc list --json").json()[0]["name"], "one-branch");
        QCOMPARE(run("mpcc classify m-corner --at x=0,y=0 --json").json()["stationarity"]["class"], "M");
        QVERIFY(run("mpcc classify m-corner --at x=1,y=3 --json").json()["stationarity"].isNull());
        QCOMPARE(
            run("echo 'min (x-2)^2 + (y-1)^2; x perp y' | mpcc points - --json").json()[2]["stationarity"]["class"],
            "C");
        QCOMPARE(run("mpcc compare one-branch --json").json().array().size(), 9);
        QCOMPARE(run("mpcc table1 --json").json().array().size(), 28);
        CHECK_CONTAINS(run("mpcc table1 --method chen-wan").out, "FAILED");
        QCOMPARE(run("mpcc export c-trap -o c.mod && mpcc classify c.mod --at x=0,y=0 --json")
                     .json()["stationarity"]["class"],
                 "C");
    }

    void exitStatuses() {
        for (const char* command : {"solve infeasible", "solve unbounded", "solve c-trap --max-stages 2"})
            QCOMPARE(run(QString("mpcc ") + command).status, 1);
        for (const char* command : {"", "solve", "solve nowhere", "solve .", "solve c-trap --beta 1",
                                    "solve c-trap --eps0 -1", "solve c-trap --tol nan", "solve c-trap --start z=1",
                                    "solve c-trap --set a=1", "classify c-trap", "list >/dev/full"}) {
            const Result result = run(QString("mpcc ") + command);
            QVERIFY2(result.status == 2 && result.out.isEmpty() && !result.error.isEmpty(), command);
        }
    }

    void anErrorNamesFileLineAndColumn() {
        writeFile(folder_.filePath("bäd one.mpcc"), "min x\r\n  x < 1\r\n");
        const Result result = run("mpcc solve 'bäd one.mpcc'");
        QCOMPARE(result.status, 2);
        QVERIFY2(result.error.startsWith("bäd one.mpcc:2:5: ") && result.error.contains("x < 1\n") &&
                     result.error.contains('^'),
                 qPrintable(result.error));
        writeFile(folder_.filePath("a.mod"), "param p; var x; minimize f: (x - p)^2;");
        writeFile(folder_.filePath("a.dat"), "\nparam q := 1;");
        QVERIFY(run("mpcc solve a.mod a.dat").error.startsWith("a.dat:2:7: "));
    }

    /// The limit is xᵢ = 2 and yᵢ = 0 for each of 300 pairs.
    void aLargeProblemGoesToIpopt() {
        if (!hasIpopt()) QSKIP("This build has no Ipopt");
        writeFile(folder_.filePath("ipopt.opt"), "max_iter 0\n"); // which Ipopt must not read
        writeFile(folder_.filePath("large.mod"),
                  "var x{1..300} := 3; var y{1..300}; minimize f: sum{i in 1..300} ((x[i] - 2)^2 + (y[i] - 1)^2); c{i "
                  "in 1..300}: x[i] >= 0 complements y[i] >= 0;");
        const QJsonDocument json = run("mpcc solve large.mod --json").json();
        QVERIFY(json["stages"][0]["solver"] == "ipopt" && json["stages"][0]["widening"].toDouble() > 0);
        QCOMPARE(json["stationarity"]["class"], "S");
        CHECK_NEAR(json["objective"].toDouble(), 300, 1e-7);
        CHECK_NEAR(json["x"]["x[300]"].toDouble(), 2, 1e-7);
        QCOMPARE(run("mpcc solve large.mod --time-limit 0.001 --json").json()["status"], "limit");
    }

    void ipoptCopesWithManyEqualities() {
        if (!hasIpopt()) QSKIP("This build has no Ipopt");
        for (const QString more : {"", "; 3x + 3y = 3"})
            CHECK_NEAR(run("echo 'min (x - 2)^2 + y^2; x + y = 1; 2x + 2y = 2" + more +
                           "' | mpcc solve - --solver ipopt --json")
                           .json()["objective"]
                           .toDouble(),
                       0.5, 1e-7);
        QCOMPARE(run("mpcc solve infeasible --solver ipopt --json").json()["status"], "infeasible");
    }

    void aSuiteScoresEachInstance() {
        writeFile(folder_.filePath("s.mod"), "var x >= 2; minimize f: x;");
        writeFile(folder_.filePath("index.csv"), "mod,dat,best\ns.mod,,2\ns.mod,,1\nmissing.mod,,0\n");
        const Result result = run("mpcc suite index.csv");
        const QStringList lines = result.out.split('\n');
        QVERIFY2(lines.at(1).contains("yes,converged,S") && lines.at(2).contains("no,converged") &&
                     lines.at(3).contains("unreadable"),
                 qPrintable(result.out));
        CHECK_CONTAINS(result.error, "reached 1 of 3");
    }

    void theWindowExportsWithoutADisplay() {
        CHECK_CONTAINS(run("mpcc-explorer").out, "Strongly stationary");
        QVERIFY(QFile::exists(folder_.filePath("one-branch.png")));
        QCOMPARE(run("mpcc-explorer curved --export a.png --size 300x200 --stage 1 && od -An -j16 -N8 -tu1 a.png")
                     .out.simplified(),
                 "0 0 1 44 0 0 0 200");
        for (const char* bad :
             {"--export a.bmp", "--export no/a.png", "--export a.png --stage 99", "--export a.png --size 0x0"})
            QCOMPARE(run(QString("mpcc-explorer curved ") + bad).status, 2);
    }

    void anOutputIsNeverAnInput() {
        const char* model = "param a; var x; minimize f: (x - a)^2; # mine\n";
        writeFile(folder_.filePath("m.mod"), model);
        writeFile(folder_.filePath("m.dat"), "param a := 1;");
        writeFile(folder_.filePath("index.csv"), "mod,dat,best\nm.mod,m.dat,0\n");
        QCOMPARE(run("ln -s m.mod soft.mod && ln m.mod hard.mod && ln -s m.dat data.csv && ln -s . here").status, 0);
        for (const char* command :
             {"mpcc export m.mod m.dat -o m.mod", "mpcc export m.mod m.dat -o here/./m.mod",
              "mpcc export m.mod m.dat -o soft.mod", "mpcc export soft.mod m.dat -o hard.mod",
              "mpcc export m.mod m.dat -o data.csv", "mpcc export - -o m.mod < m.mod",
              "mpcc suite index.csv -o index.csv", "mpcc suite index.csv -o m.mod", "mpcc suite index.csv -o data.csv",
              "mpcc-explorer m.mod m.dat --export soft.mod", "mpcc-explorer m.mod m.dat --export data.csv"}) {
            const Result result = run(command);
            QVERIFY2(result.status == 2 && result.error.contains("is also an input"), command);
        }
        QCOMPARE(readFile(folder_.filePath("m.mod")), model);
        QCOMPARE(readFile(folder_.filePath("m.dat")), "param a := 1;");
        QCOMPARE(run("touch old.mod && mpcc export m.mod m.dat -o old.mod").status, 0);
    }

    void aPictureThatWasNotAskedForReplacesNothing() {
        writeFile(folder_.filePath("p.mpcc"), "min x^2");
        writeFile(folder_.filePath("p.png"), "mine");
        const QString said = run("mpcc-explorer p.mpcc && mpcc-explorer p.mpcc").out;
        QVERIFY(said.contains("the picture is in p-2.png") && said.contains("the picture is in p-3.png"));
        QCOMPARE(readFile(folder_.filePath("p.png")), "mine");
        CHECK_CONTAINS(readFile(folder_.filePath("p-2.png")).left(4), "PNG");
    }

private:
    Result run(const QString& command) const { return shell(command, folder_.path()); }

    QTemporaryDir folder_;
};

MPCC_SUITE(command_line, CommandLineTest);

} // namespace mpcc::test

#include "command_line_test.moc"
