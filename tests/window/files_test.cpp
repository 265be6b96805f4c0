#include "app/explorer/export/export.h"
#include "tests/window/driver.h"

#include <QClipboard>
#include <QImageReader>
#include <QMessageBox>
#include <QMimeData>
#include <QStandardPaths>
#include <QXmlStreamReader>

namespace mpcc::test {

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void savedWorkOpensToTheSamePicture() {
        const QString path = folder_.filePath("café 1.mpcc");
        QImage saved;
        {
            Driver app("c-trap");
            app.clickRow("Stages", 1);
            app.drag(&app.plane(), app.pixelOf({1.5, 1}), app.pixelOf({1.2, 0.9}));
            app.trigger("contours");
            whenAsked({choose(path)});
            app.key(Qt::Key_S, Qt::ControlModifier);
            QVERIFY(!app.window.isWindowModified());
            QTRY_VERIFY(app.plane().betterPoint());
            saved = app.plane().toImage({600, 500});
        }
        QVERIFY(readFile(path).startsWith("format 1\n") && readFile(path).contains("# By symmetry"));
        QCOMPARE(Workspace::recentFiles().at(0), path);
        Driver app;
        whenAsked({choose(path)});
        app.key(Qt::Key_O, Qt::ControlModifier);
        app.settle();
        QTRY_VERIFY(app.plane().betterPoint());
        const QImage opened = app.plane().toImage({600, 500});
        int different = 0;
        for (int y = 0; y < 500; ++y)
            for (int x = 0; x < 600; ++x)
                different += std::abs(qGray(opened.pixel(x, y)) - qGray(saved.pixel(x, y))) > 16 ? 1 : 0;
        QCOMPARE(different, 0);
    }

    void unsavedWorkPromptsOnClose() {
        Driver app;
        app.retype("min x^2");
        whenAsked({press(QMessageBox::Cancel)});
        QVERIFY(!app.window.close());
        QCOMPARE(app.text(), "min x^2");
        whenAsked({press(QMessageBox::Save), choose(folder_.filePath("kept"))});
        QVERIFY(app.window.close());
        CHECK_CONTAINS(readFile(folder_.filePath("kept.mpcc")), "min x^2");
    }

    void aFailedSaveSaysSoAndKeepsTheWork() {
        Driver app;
        app.window.workspace().adopt(sourceOf("c-trap"), folder_.filePath("gone/file.mpcc").toStdString());
        app.retype("min x^2");
        QString said;
        whenAsked({press(QMessageBox::Ok, &said)});
        app.key(Qt::Key_S, Qt::ControlModifier);
        CHECK_CONTAINS(said, "file.mpcc: cannot write the file: No such file or directory");
        QVERIFY(app.window.isWindowModified() && app.text().contains("min x^2"));
    }

    void unsavedWorkIsRecoveredAfterACrash() {
        const QDir copies(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery");
        {
            Driver crashing;
            crashing.retype("min (x - 7)^2 +");
            const auto copy = [&] {
                return readFile(copies.filePath(QDir(copies.path()).entryList({"*.json"}).value(0)));
            };
            QTRY_VERIFY(copy().contains("7)^2 +"));
            QVERIFY(!Driver().window.workspace().canRecover()); // its window is still alive
            writeFile(copies.filePath("orphan.json"),
                      copy().toStdString()); // what a crash leaves: the copy, without a live lock
        }
        Driver app;
        app.window.offerRecovery(true);
        QCOMPARE(app.text(), "min (x - 7)^2 +");
        QVERIFY(app.window.isWindowModified());
    }

    void theLayoutIsRemembered() {
        Driver app;
        app.window.resize(790, 650);
        const QSize size = app.window.size();
        QVERIFY(app.window.close());
        QCOMPARE(MainWindow().height(), size.height());
    }

    void aDroppedModelAsksForItsData() {
        Driver app;
        QMimeData mime;
        mime.setUrls({QUrl::fromLocalFile(
            writeFile(folder_.filePath("m.mod"),
                      "param a; var x; var y; minimize f: (x - a)^2 + (y + 1)^2; c: x >= 0 complements y >= 0;"))});
        whenAsked({choose(writeFile(folder_.filePath("m.dat"), "param a := 3;"))});
        QDragEnterEvent enter({400, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QDropEvent drop({400, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QApplication::sendEvent(&app.window, &enter);
        QApplication::sendEvent(&app.window, &drop);
        QTRY_VERIFY(app.shown("place").contains("(3, 0)"));
    }

    void picturesAreExported() {
        Driver app("title <script> & co\nmin (x - 1)^2 + y; x perp y; start x = 2, y = 1");
        whenAsked({choose(folder_.filePath("a.png")), [](QWidget* size) { QTest::keyClick(size, Qt::Key_Return); }});
        app.key(Qt::Key_E, Qt::ControlModifier);
        QCOMPARE(QImage(folder_.filePath("a.png")).size(), app.plane().size());

        for (const char* name : {"a.svg", "a.pdf"})
            exportPicture(app.plane(), folder_.filePath(name).toStdString(), {600, 500},
                          app.state().solution->problem().title);
        QXmlStreamReader svg(readFile(folder_.filePath("a.svg")));
        QStringList elements;
        while (!svg.atEnd()) {
            if (svg.readNext() != QXmlStreamReader::StartElement) continue;
            elements << svg.name().toString();
            if (elements.back() == "title") QCOMPARE(svg.readElementText(), "<script> & co");
        }
        QVERIFY(!svg.hasError() && elements.contains("title") && elements.contains("polyline") &&
                !elements.contains("image"));
        const QString pdf = readFile(folder_.filePath("a.pdf"));
        QVERIFY(pdf.startsWith("%PDF") && !pdf.contains("/Subtype /Image"));

        QApplication::setActiveWindow(&app.window);
        app.click(&app.plane(), app.pixelOf({1, 0.7}));
        app.key(Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QApplication::clipboard()->image().size(), 2 * app.plane().size());
    }

    void theAnimationLoopsAndCanBeCancelled() {
        Driver app;
        const QString path = folder_.filePath("a.gif");
        const auto write = [&](const Progress& progress) {
            return exportAnimation(app.state(), app.window.session().framing(), {}, path.toStdString(), {320, 240},
                                   progress);
        };
        QVERIFY(!write([](double done) { return done < 0.1; }) && !QFile::exists(path));
        QVERIFY(write({}));
        QImageReader gif(path);
        QVERIFY(gif.imageCount() > 20 && gif.loopCount() == -1);
        QCOMPARE(gif.read().size(), QSize(320, 240));
    }

private:
    QTemporaryDir folder_;
};

MPCC_SUITE(files, FilesTest);

} // namespace mpcc::test

#include "files_test.moc"
