#include "core/report/json.h"
#include "tests/window/driver.h"

namespace mpcc::test {

class ChildProcessTest : public QObject {
    Q_OBJECT

private slots:
    void ipoptRunsInTheChild() {
        Driver app("min (x - 1.5)^2 + (y - 0.8)^2; x perp y; start x = 2; option solver = ipopt");
        if (app.shown("reason").contains("no Ipopt")) QSKIP("This build has no Ipopt");
        CHECK_TEXT(app.state().solution->run().stages.at(0).solver, "ipopt");
        QCOMPARE(app.shown("headline"), "Strongly stationary");
        CHECK_CONTAINS(app.shown("place"), "(1.5, 0)");
    }

    void aChildThatDiesLeavesItsStages() {
        Driver app;
        solveWithChildThat("kill -SEGV $$", app);
        app.settle();
        QCOMPARE(app.shown("headline"), "Stalled");
        CHECK_CONTAINS(app.shown("reason"), "process died");
        QCOMPARE(count(app.state().solution->run().stages), 1);
    }

    void aChildThatHangsShowsItsStagesAndCanBeCancelled() {
        Driver app;
        solveWithChildThat("exec sleep 600", app);
        QTRY_COMPARE(app.shown("reason"), "1 stage so far. Esc cancels.");
        QTRY_VERIFY(app.find<QWidget>("cancel")->isVisible());
        app.click(app.find<QWidget>("cancel"));
        app.settle();
        QCOMPARE(app.shown("headline"), "Cancelled");
        QCOMPARE(count(app.state().solution->run().stages), 1);
    }

private:
    /// Stands in for mpcc: it reports one stage, and then runs the shell command.
    void solveWithChildThat(const std::string& command, Driver& app) {
        const QString script = writeFile(
            folder_.filePath("child"),
            "#!/bin/sh\ncat <<'END'\n" + streamLine(app.state().solution->run().stages[0]) + "END\n" + command + "\n");
        QFile::setPermissions(script, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        app.window.session().setProgram(script.toStdString());
        app.window.session().setOption({"solver", "ipopt"});
    }

    QTemporaryDir folder_;
};

MPCC_SUITE(child_process, ChildProcessTest);

} // namespace mpcc::test

#include "child_process_test.moc"
