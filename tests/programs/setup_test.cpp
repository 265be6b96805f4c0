// What scripts/run and CMake do on machines unlike this one. Stand-ins take the place of apt and the other tools.
#include "tests/programs/launch.h"

namespace mpcc::test {

class SetupTest : public QObject {
    Q_OBJECT

private slots:
    /// A machine that has a shell's usual tools and apt, whose every package is on offer and none installed.
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        QCOMPARE(run("mkdir bin && cp -r '" MPCC_SOURCE "/scripts' '" MPCC_SOURCE "/CMakeLists.txt' . && touch log && "
                     "for t in dirname env nproc sed sort; do ln -s \"$(command -v $t)\" bin; done")
                     .status,
                 0);
        standIn("sudo", R"(exec "$@")");
        standIn("dpkg-query", "exit 1");
        standIn("apt-cache", R"([ "$2" = "$ABSENT" ] || echo "  Candidate: ${OFFERED:-3.28.3-1}")");
        standIn("apt-get", R"(case "$*" in *--simulate*) [ -z "$ABSENT" ] ;; install*) echo "$*" >>log ;; esac)");
        standIn("cmake", R"(if [ "$1" = --version ]; then echo "cmake version ${CMAKE:-3.25.0}"; else exit 42; fi)");
    }

    void anUnknownPackageIsNamedAndNothingInstalled() {
        const Result result = start("ABSENT=libqcustomplot-dev");
        QCOMPARE(result.status, 1);
        CHECK_CONTAINS(result.error, "apt has no package called: libqcustomplot-dev\n");
        QCOMPARE(installed(), "");
    }

    void anOldCMakeIsRefusedBeforeInstalling() {
        CHECK_CONTAINS(start("CMAKE=3.9.6").error, "needs CMake 3.25 or newer, and this system has 3.9.6");
        run("rm bin/cmake");
        CHECK_CONTAINS(start("OFFERED=3.22.1-1ubuntu1").error, "this system has 3.22.1");
        QCOMPARE(installed(), "");
    }

    void withoutAptItGoesOnToCMake() {
        run("rm bin/apt-get");
        const Result result = start("");
        CHECK_CONTAINS(result.error, "There is no apt here");
        QCOMPARE(result.status, 42);
        run("rm bin/cmake");
        CHECK_CONTAINS(start("").error, "there is no cmake");
    }

    void pluginsAreInstalledWhereTheyAreNeeded() {
        standIn("dpkg-query", R"([ "$1" = -L ] && echo /usr/lib/qt6/plugins/imageformats/libqsvg.so)");
        QCOMPARE(start("").status, 42);
        CHECK_CONTAINS(installed(), "qt6-base-dev");
        QVERIFY(!installed().contains("qt6-wayland") && !installed().contains("qt6-svg-plugins"));
        standIn("dpkg-query", "exit 1");
        start("WAYLAND_DISPLAY=wayland-0");
        CHECK_CONTAINS(installed(), "qt6-wayland");
        CHECK_CONTAINS(installed(), "qt6-svg-plugins");
    }

    void qCustomPlotIsFoundOnlyForQt6_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("contents");
        QTest::addColumn<bool>("found");
        QTest::newRow("Qt 6") << "libqcustomplot.so"
                              << "libQt6Core.so.6" << true;
        QTest::newRow("Qt 5") << "libqcustomplot.so"
                              << "libQt5Core.so.5" << false;
        QTest::newRow("misnamed") << "libqcustomplot-qt6.so"
                                  << "libQt5Core.so.5" << false;
        QTest::newRow("static, named") << "libqcustomplot-qt6.a"
                                       << "code" << true;
        QTest::newRow("static, unknown") << "libqcustomplot.a"
                                         << "code" << false;
    }

    void qCustomPlotIsFoundOnlyForQt6() {
        QFETCH(QString, name);
        QFETCH(QString, contents);
        QFETCH(bool, found);
        run("mkdir -p root/include root/lib && touch root/include/qcustomplot.h && echo " + contents + " >root/lib/" +
            name);
        writeFile(folder_->filePath("CMakeLists.txt"),
                  "cmake_minimum_required(VERSION 3.25)\nproject(trial NONE)\n"
                  "include(\"" MPCC_SOURCE "/cmake/QCustomPlot.cmake\")\n"
                  "if(QCustomPlotQt6_FOUND AND TARGET QCustomPlotQt6::QCustomPlotQt6)\nmessage(usable)\nendif()\n");
        const Result result = run("cmake -S . -B build -G Ninja -DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF "
                                  "-DCMAKE_DISABLE_FIND_PACKAGE_QCustomPlotQt6=ON -DCMAKE_PREFIX_PATH=\"$PWD/root\"");
        QVERIFY2(result.status == 0, qPrintable(result.error));
        QCOMPARE(result.error.contains("usable"), found);
    }

    void cMakeNamesAllThatIsMissing() {
        const Result result = run("cmake -S '" MPCC_SOURCE "' -B build -G Ninja -DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON "
                                  "-DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON -DCMAKE_DISABLE_FIND_PACKAGE_GIF=ON");
        QVERIFY(result.status != 0);
        for (const char* package : {"libeigen3-dev", "qt6-base-dev", "libgif-dev"})
            CHECK_CONTAINS(result.error, package);
        QVERIFY(!result.error.contains("libnlopt-dev"));
    }

private:
    Result run(const QString& command) const { return shell(command, folder_->path()); }
    /// Only the stand-ins are on the path, so nothing can be installed. Status 42 means that CMake was reached.
    Result start(const QString& variables) const {
        return run("env -i PATH=\"$PWD/bin\" " + variables + " scripts/run");
    }
    QString installed() const { return readFile(folder_->filePath("log")); }

    void standIn(const QString& name, const std::string& script) const {
        QFile::setPermissions(writeFile(folder_->filePath("bin/" + name), "#!/bin/sh\n" + script + "\n"),
                              QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    }

    std::unique_ptr<QTemporaryDir> folder_;
};

MPCC_SUITE(setup, SetupTest);

} // namespace mpcc::test

#include "setup_test.moc"
