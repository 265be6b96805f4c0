#include "app/explorer/threads/worker.h"
#include "core/base/files.h"
#include "tests/window/driver.h"

#include <QMessageBox>
#include <QProgressBar>
#include <QScopeGuard>
#include <QStandardPaths>
#include <barrier>

namespace mpcc::test {

class LostWorkTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        folder_.emplace();
        QDir(copies()).removeRecursively();
        QDir().mkpath(copies());
    }

    void anUneditedFileIsReloaded() {
        Driver app;
        const QString path = open(app);
        writeFile(path, "min (x - 2)^2");
        QTRY_VERIFY(app.shown("place").contains("x = 2"));
        for (const char* text : {"min (x - 3)^2", "min (x - 4)^2"}) { // by renaming, which ends a plain watch
            writeAtomically(path.toStdString(), text);
            QTRY_COMPARE(app.text(), text);
        }
        QVERIFY(!app.window.isWindowModified());
        app.editor().undo();
        QCOMPARE(app.text(), "min (x - 3)^2");
    }

    void aRemovedFileCountsAsUnsaved() {
        Driver app;
        const QString path = open(app);
        QFile::remove(path);
        QTRY_VERIFY(app.window.isWindowModified());
        writeFile(path, "min (x - 1)^2");
        QTRY_VERIFY(!app.window.isWindowModified());
    }

    void anEditedFileAsksBeforeReloading() {
        Driver app;
        const QString path = open(app);
        app.retype("min (x - 5)^2");
        QString said;
        whenAsked({press(QMessageBox::No, &said)});
        writeFile(path, "min (x - 2)^2");
        QTRY_VERIFY(said.contains("p.mpcc has changed on disk"));
        QCOMPARE(app.text(), "min (x - 5)^2");
        whenAsked({press(QMessageBox::Yes)});
        writeFile(path, "min (x - 3)^2");
        QTRY_COMPARE(app.text(), "min (x - 3)^2");
    }

    void savingChecksTheFileAgain() {
        Driver app;
        const QString path = open(app);
        app.retype("min (x - 5)^2");
        writeFile(path, "min (x - 2)^2"); // and no time for the watch to see it
        whenAsked({press(QMessageBox::Cancel)});
        QVERIFY(!app.window.workspace().save());
        QCOMPARE(readFile(path), "min (x - 2)^2");
        whenAsked({press(QMessageBox::Yes)});
        QVERIFY(app.window.workspace().save());
        CHECK_CONTAINS(readFile(path), "(x - 5)^2");
        QVERIFY(app.window.workspace().save()); // its own writing is no change
    }

    void changedDataIsReloaded() {
        Driver app;
        const QString data = writeFile(file("m.dat"), "param a := 3;");
        app.window.workspace().openFiles({writeFile(file("m.mod"), "param a; var x; minimize f: (x - a)^2;"), data});
        QTRY_VERIFY(app.shown("place").contains("x = 3"));
        writeFile(data, "param a := 4;");
        QTRY_VERIFY(app.shown("place").contains("x = 4"));
    }

    void theCopyHoldsAnAbsolutePathAndSeesLaterChanges() {
        const auto back = enterFolder();
        writeFile("p.mpcc", "min (x - 1)^2");
        {
            Driver crashing;
            crashing.window.workspace().openFiles({"p.mpcc"});
            crashing.retype("min (x - 7)^2");
            const auto copy = [] { return readFile(copies() + QDir(copies()).entryList({"*.json"}).value(0)); };
            QTRY_VERIFY(copy().contains("7)^2"));
            writeFile(copies() + "orphan.json", copy().toStdString());
        }
        const QString path = QFileInfo(writeFile("p.mpcc", "min (x - 2)^2")).canonicalFilePath();
        QDir::setCurrent(copies());
        Driver app;
        QVERIFY(app.window.workspace().recover());
        QCOMPARE(text(app.window.workspace().path()), path);
        whenAsked({press(QMessageBox::Cancel)});
        QVERIFY(!app.window.workspace().save());
        QCOMPARE(readFile(path), "min (x - 2)^2");
    }

    void anOldCopyWithARelativePathAsksWhereToSave() {
        const auto back = enterFolder();
        writeFile("p.mpcc", "min unrelated^2");
        writeFile(copies() + "old.json", oldCopy);
        Driver app;
        QVERIFY(app.window.workspace().recover());
        QCOMPARE(app.text(), "min (x - 7)^2");
        whenAsked({choose(file("other.mpcc"))});
        QVERIFY(app.window.workspace().save());
        QCOMPARE(readFile("p.mpcc"), "min unrelated^2");
        CHECK_CONTAINS(readFile("other.mpcc"), "(x - 7)^2");
    }

    void oneCopyGoesToOneWindow() {
        for (int round = 0; round < 40; ++round) {
            writeFile(copies() + "old.json", oldCopy);
            std::array<Recovery, 3> windows;
            std::barrier together(3);
            std::atomic<int> adopted = 0;
            std::vector<std::thread> threads;
            threads.reserve(windows.size());
            for (Recovery& window : windows)
                threads.emplace_back([&] {
                    together.arrive_and_wait();
                    if (window.adoptOrphan()) ++adopted;
                });
            for (std::thread& thread : threads) thread.join();
            QCOMPARE(adopted.load(), 1);
        }
    }

    void anExportNeverReplacesTheModel() {
        const char* model = "var x; minimize f: x^2; # mine";
        const QString path = writeFile(file("m.mod"), model);
        QFile::link(path, file("link.png"));
        Driver app;
        app.window.workspace().openFiles({path});
        app.settle();
        for (const auto& [action, output] :
             {std::pair("&Model (AMPL)…", path), {"&Picture (PNG, SVG, PDF)…", file("link.png")}}) {
            QString said;
            whenAsked({choose(output), press(QMessageBox::Yes), press(QMessageBox::Ok, &said)});
            for (QAction* each : app.window.findChildren<QAction*>())
                if (each->text() == action) each->trigger();
            CHECK_CONTAINS(said, "is also an input");
            QCOMPARE(readFile(path), model);
        }
    }

    void aJobThatThrowsIsReported_data() {
        QTest::addColumn<QString>("job");
        for (const char* job : {"solver", "prober", "points", "basins", "comparer", "table1"})
            QTest::newRow(job) << job;
    }

    void aJobThatThrowsIsReported() {
        QFETCH(QString, job);
        Driver app;
        if (job == "table1") app.key(Qt::Key_4, Qt::ControlModifier);
        if (job == "basins") app.trigger("basins");
        auto* found = app.window.session().findChild<QObject*>(job);
        auto& worker = dynamic_cast<Worker&>(found != nullptr ? *found : *app.find<QObject>(job));
        const auto showsProgress = [&] {
            const auto bars = app.window.findChildren<QProgressBar*>();
            return std::any_of(bars.begin(), bars.end(), [](const QWidget* bar) { return bar->isVisible(); });
        };
        if (job == "basins") emit app.window.session().findChild<Searches*>()->basinProgress(0.5);
        QCOMPARE(showsProgress(), job == "basins" || job == "table1");
        const auto said = [&] { return app.shown(job == "table1" ? "Table 1 summary" : "news"); };
        worker.start([](const Stop&, const Worker::Post&) { throw std::runtime_error("it broke"); });
        QTRY_VERIFY(said().contains("failed: it broke"));
        worker.start([](const Stop&, const Worker::Post&) { throw 1; });
        QTRY_VERIFY(said().contains("failed: an unknown error") && !worker.isBusy());
        QVERIFY(!showsProgress());
    }

private:
    static constexpr const char* oldCopy =
        R"({"format": 1, "path": "p.mpcc", "name": "p.mpcc", "text": "min (x - 7)^2"})";

    static QString copies() { return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery/"; }
    QString file(const QString& name) const { return folder_->filePath(name); }

    QScopeGuard<std::function<void()>> enterFolder() const {
        const QString before = QDir::currentPath();
        QDir::setCurrent(folder_->path());
        return QScopeGuard<std::function<void()>>([before] { QDir::setCurrent(before); });
    }

    QString open(Driver& app) const {
        QString path = writeFile(file("p.mpcc"), "min (x - 1)^2");
        app.window.workspace().openFiles({path});
        app.settle();
        return path;
    }

    std::optional<QTemporaryDir> folder_;
};

MPCC_SUITE(lost_work, LostWorkTest);

} // namespace mpcc::test

#include "lost_work_test.moc"
