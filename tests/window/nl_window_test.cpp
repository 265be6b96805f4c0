#include "core/base/diagnostic.h"
#include "tests/window/driver.h"

#include <QMessageBox>
#include <QMimeData>

namespace mpcc::test {

class NlWindowTest : public QObject {
    Q_OBJECT

private slots:
    void init() {
        for (const QString name : {"branch.nl", "branch.col", "branch.row"})
            writeFile(folder_.filePath(name), readFile(MPCC_SOURCE "/tests/data/nl/" + name).toStdString());
    }

    void itOpensAsTextAndIsSavedBesideTheFile() {
        const QString before = readFile(path_);
        Driver app;
        open(app);
        QCOMPARE(app.state().solution->problem().variableNames(), std::vector<std::string>({"x", "y"}));
        CHECK_CONTAINS(app.text(), "pair: 0 <= x perp y >= 0");
        QVERIFY(!app.window.isWindowModified());
        QCOMPARE(Workspace::recentFiles().at(0), path_);

        app.retype("min (x - 4)^2 + y; x perp y");
        QVERIFY(QFile::link(path_, folder_.filePath("link.mpcc")));
        for (const QString& target : {path_, folder_.filePath("link.mpcc"), folder_.filePath("other.nl")})
            QVERIFY_THROWS_EXCEPTION(InputError, app.window.workspace().saveTo(target.toStdString()));
        whenAsked({[](QWidget* dialog) { QTest::keyClick(dialog->focusWidget(), Qt::Key_Return); }});
        app.key(Qt::Key_S, Qt::ControlModifier);
        CHECK_CONTAINS(readFile(folder_.filePath("branch.mpcc")), "min (x - 4)^2 + y");
        QCOMPARE(readFile(path_), before);
    }

    void itIsDroppedWithItsNames() {
        Driver app;
        QMimeData mime;
        mime.setUrls({QUrl::fromLocalFile(folder_.filePath("branch.col")), QUrl::fromLocalFile(path_)});
        QDragEnterEvent enter({400, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QDropEvent drop({400, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QApplication::sendEvent(&app.window, &enter);
        QApplication::sendEvent(&app.window, &drop);
        QTRY_VERIFY(app.text().contains("pair: 0 <= x perp y >= 0"));
    }

    void itIsFollowedOnDisk() {
        Driver app;
        open(app);
        writeFile(path_, readFile(path_).replace("n-1.5", "n-2.5").toStdString());
        QTRY_VERIFY(app.shown("place").contains("(2.5, 0)"));
        QVERIFY(!app.window.isWindowModified());
    }

    void aDamagedFileLeavesTheProblemAsItWas() {
        Driver app;
        const QString before = app.text();
        writeFile(path_, readFile(path_).replace("o5", "o4").toStdString());
        QString said;
        whenAsked({choose(path_), press(QMessageBox::Ok, &said)});
        app.key(Qt::Key_O, Qt::ControlModifier);
        CHECK_CONTAINS(said, "branch.nl:17:1: the operator o4 (mod) is not supported");
        QCOMPARE(app.text(), before);
    }

private:
    void open(Driver& app) const {
        whenAsked({choose(path_)});
        app.key(Qt::Key_O, Qt::ControlModifier);
        app.settle();
        QApplication::setActiveWindow(&app.window); // without a window manager, nothing else does after a dialog
    }

    QTemporaryDir folder_;
    QString path_ = folder_.filePath("branch.nl");
};

MPCC_SUITE(nl_window, NlWindowTest);

} // namespace mpcc::test

#include "nl_window_test.moc"
