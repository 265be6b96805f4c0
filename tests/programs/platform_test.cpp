// The guarantees that rest on the operating system.
#include "tests/programs/launch.h"

namespace mpcc::test {

class PlatformTest : public QObject {
    Q_OBJECT

private slots:
    /// The mpcc beside this copy of the window only waits.
    void theSolverDiesWithTheWindow() {
        const QTemporaryDir folder;
        writeFile(folder.filePath("mpcc"), "#!/bin/sh\necho $$ >child\nexec sleep 60\n");
        const Result result = shell("chmod +x mpcc && cp '" MPCC_BIN "/mpcc-explorer' . || exit 1\n"
                                    "TMPDIR=\"$PWD\" ./mpcc-explorer c-trap --solver ipopt --export a.png & window=$!\n"
                                    "for i in $(seq 600); do [ -s child ] && break; sleep 0.05; done\n"
                                    "kill -0 $(cat child) && kill -KILL $window",
                                    folder.path());
        QVERIFY2(result.status == 0, qPrintable(result.error));
        // A dead process has no command line, even before it is reaped.
        QTRY_COMPARE(shell("cat /proc/$(cat child)/cmdline", folder.path()).out, "");
    }

    void aPipeIsWrittenToAndNotReplaced() {
        const QTemporaryDir folder;
        const Result result = shell(
            "mkfifo out.mod && { timeout 30 cat out.mod & mpcc export c-trap -o out.mod; wait; } && test -p out.mod",
            folder.path());
        QCOMPARE(result.status, 0);
        CHECK_CONTAINS(result.out, "complements");
    }
};

MPCC_SUITE(platform, PlatformTest);

} // namespace mpcc::test

#include "platform_test.moc"
