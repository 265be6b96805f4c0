// File ▸ Export ▸ Web Page. tests/programs/page_test.cpp tries the pages themselves in a browser.
#include "tests/window/driver.h"

namespace mpcc::test {

class PageExportTest : public QObject {
    Q_OBJECT

private slots:
    void thePageShowsWhatTheWindowDoes() {
        Driver app("c-trap");
        app.window.session().show([](PlaneState& state) {
            state.goTo(state.solution->endOf(2));
            state.layers.set(Layer::Contours, false);
        });
        const QString page = exported(app, "run");
        for (const char* part : {"data-slot='where'>Stage 3 of 9", "data-slot='eps'>ε = 0.01<", ">C-stationary</h2>"})
            CHECK_CONTAINS(page, part);
        QVERIFY(!page.contains("contours of f") && !page.contains("class='secret'"));
    }

    void aHiddenVerdictStaysHidden() {
        Driver app("c-trap");
        app.window.session().show([](PlaneState& state) { state.hideVerdict = true; });
        const QString page = exported(app, "hidden");
        CHECK_CONTAINS(page, "<div class='secret'><div class='verdict");
    }

    void duringALessonItIsTheWholeLesson() {
        Driver app;
        app.window.startLesson(lessons()[3]);
        app.settle();
        const QString page = exported(app, "lesson");
        QCOMPARE(page.count("<section"), 5);
        CHECK_CONTAINS(page, "<title>The ladder W, C, M, S</title>");
    }

    /// This lesson's basin map alone takes far longer than the key press.
    void cancellingWritesNothing() {
        Driver app;
        app.window.startLesson(lessons()[2]);
        app.settle();
        const QString path = folder_.filePath("cancelled.html");
        whenAsked({choose(path), [](QWidget* progress) { QTest::keyClick(progress, Qt::Key_Escape); }});
        app.trigger("Web Page (HTML)");
        QVERIFY(!QFile::exists(path));
    }

private:
    QString exported(const Driver& app, const QString& name) const {
        whenAsked({choose(folder_.filePath(name))});
        app.trigger("Web Page (HTML)");
        return readFile(folder_.filePath(name + ".html"));
    }

    QTemporaryDir folder_;
};

MPCC_SUITE(page_export, PageExportTest);

} // namespace mpcc::test

#include "page_export_test.moc"
