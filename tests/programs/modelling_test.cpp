#include "tests/programs/launch.h"

#include <QRegularExpression>

namespace mpcc::test {

/// Both programs with .nl files, called as Pyomo, JuMP and AMPL call them.
class ModellingTest : public QObject {
    Q_OBJECT

private slots:
    void init() { QCOMPARE(run("rm -rf ./* && cp '" MPCC_SOURCE "'/tests/data/nl/* .").status, 0); }

    void theVersionHasANumber() {
        const Result result = run("mpcc -v");
        QVERIFY(result.status == 0 && result.out.contains(QRegularExpression(R"(^mpcc \d+\.\d+)")));
    }

    void theSolutionHasTheLayoutThatPyomoReads() {
        for (const QString command : {"mpcc branch.nl -AMPL", "rm branch.col branch.row; mpcc branch -AMPL"}) {
            const Result result = run("rm -f branch.sol; " + command);
            QCOMPARE(result.status, 0);
            const QString sol = readFile(folder_.filePath("branch.sol"));
            QCOMPARE(sol.section("\n\n", 0, 0) + "\n", result.out);
            CHECK_CONTAINS(result.out, "converged, Strongly stationary (class S), objective 0.64\n");
            const QStringList lines = sol.section("\n\n", 1).split('\n');
            QCOMPARE(lines.mid(0, 9).join(' '), "Options 3 1 1 0 2 2 3 3");
            const Vector expected{0, 0, 1.5, 0, 1.5}; // the duals, and then x, y and the helper
            for (int k = 0; k < count(expected); ++k) CHECK_NEAR(lines.at(9 + k).toDouble(), expected[k], 1e-9);
            QCOMPARE(lines.mid(14), QStringList({"objno 0 0", ""}));
        }
    }

    void eachEndingHasItsCode() {
        QCOMPARE(ending("mpcc impossible.nl -AMPL", "impossible"), "objno 0 200");
        QCOMPARE(ending("sed 's/^O0 0/O0 1/' branch.nl > m.nl; mpcc m -AMPL"), "objno 0 300");
        QCOMPARE(ending("sed 's/^n-1.5/o43\\no16\\no44\\nv0/' branch.nl > m.nl; mpcc m -AMPL"), "objno 0 500");
        const QString corner = symmetric_ + "mpcc m -AMPL follow_kkt=True";
        QCOMPARE(ending(corner + " max_stages=1"), "objno 0 400");
        QCOMPARE(ending(corner), "objno 0 100");
        CHECK_CONTAINS(readFile(folder_.filePath("m.sol")), "(class C)");
        QCOMPARE(ending(corner + " escape=1"), "objno 0 0");
    }

    void argumentsBeatTheEnvironment() {
        const QString limited =
            symmetric_ + "mpcc_options='beta 0.2  remedies=\"room restart\" max-stages = 1' mpcc m -AMPL";
        QCOMPARE(ending(limited), "objno 0 400");
        QCOMPARE(ending(limited + " max_stages=40 'remedies=room branch' backend=slsqp wantsol=1"), "objno 0 0");
        CHECK_CONTAINS(run("mpcc duopoly -AMPL outlev=1").out, "maxvio");
        CHECK_CONTAINS(run("mpcc duopoly -AMPL objno=0").out, "feasible point");
    }

    void badCallsWriteNoSolution() {
        for (const auto& [command, message] :
             {std::pair("mpcc branch -AMPL colour=red", "mpcc: unknown option 'colour'"),
              {"mpcc_options=beta=2 mpcc branch -AMPL", "mpcc_options: beta must be"},
              {"mpcc branch -AMPL objno=2", "the file has 1 objective"},
              {"mpcc -AMPL", "needs a file"},
              {"mpcc absent -AMPL", "absent.nl: cannot read the file"},
              {"head -n 20 duopoly.nl > branch.nl; mpcc branch -AMPL", "branch.nl:21:1: the file ends where a term"}}) {
            const Result result = run(command);
            QCOMPARE(result.status, 2);
            CHECK_CONTAINS(result.error, message);
            QVERIFY(!QFile::exists(folder_.filePath("branch.sol")));
        }
        QCOMPARE(run("mkdir duopoly.sol; mpcc duopoly -AMPL").status, 2);
    }

    void everyCommandTakesIt() {
        writeFile(folder_.filePath("branch.col"), "x[1,'a']\r\nb.y\r\npair.bv\r\n");
        const QJsonObject x = run("mpcc solve branch.nl --json").json()["x"].toObject();
        QCOMPARE(x.keys(), QStringList({"b.y", "x[1,'a']"}));
        CHECK_NEAR(x["x[1,'a']"].toDouble(), 1.5, 1e-9);
        for (const auto& [command, said] :
             {std::pair("mpcc solve - < branch.nl", "(x1, x2) = (1.5, 0)"),
              {R"(mpcc classify branch.nl --at "x[1,'a']=0,b.y=0")", "(class W)"},
              {"mpcc points branch.nl", "(1.5, 0)"},
              {"mpcc prove branch.nl", "0.64"},
              {"mpcc shadow branch.nl", "(0, 0)"},
              {"mpcc compare branch.nl", "scholtes"},
              {"printf 'mod,best\\nbranch.nl,0.64\\n' > list.csv; mpcc suite list.csv", ",yes,"},
              {"mpcc export branch.nl -o m.mod && mpcc solve m.mod", "objective 0.64"},
              {"mpcc export branch.nl -o m.mpcc && mpcc solve m.mpcc", "(x_1_a, b_y) = (1.5, 0)"},
              {"mpcc export branch.nl -o m.tex && cat m.tex", "objective 0.64"},
              {"mpcc-explorer branch.nl --start b.y=1 --solver auto --export w.tex && cat w.tex", "objective 0.64"}}) {
            const Result result = run(command);
            QVERIFY2(result.status == 0, qPrintable(command + result.error));
            CHECK_CONTAINS(result.out, said);
        }
    }

    void noOutputReplacesIt() {
        const QString before = readFile(folder_.filePath("branch.nl"));
        for (const char* command : {"mpcc export branch.nl -o branch.nl", "mpcc-explorer branch.nl --export branch.nl",
                                    "ln -s branch.nl m.mpcc; mpcc export branch.nl -o m.mpcc",
                                    "ln -s branch.nl branch.sol; mpcc branch -AMPL"})
            QCOMPARE(run(command).status, 2);
        QCOMPARE(readFile(folder_.filePath("branch.nl")), before);
    }

private:
    Result run(const QString& command) const { return shell(command, folder_.path()); }

    /// The last line of the .sol file that a command must write.
    QString ending(const QString& command, const QString& stem = "m") const {
        const Result result = run("rm -f *.sol; " + command);
        return result.status != 0 ? result.error : readFile(folder_.filePath(stem + ".sol")).section('\n', -2, -2);
    }

    QTemporaryDir folder_;
    /// Writes m.nl, with the target (1.5, 1.5) and a start on the diagonal, from which the KKT points lead to the
    /// corner.
    QString symmetric_ = "sed 's/^n0.8/n-1.5/; s/^1 0.5/1 2/' branch.nl > m.nl; ";
};

MPCC_SUITE(modelling, ModellingTest);

} // namespace mpcc::test

#include "modelling_test.moc"
