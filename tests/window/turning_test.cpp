#include "tests/window/driver.h"
#include "widgets/plots/surface_view.h"

#include <QComboBox>
#include <QProcess>
#include <QTemporaryDir>

namespace mpcc::test {

class TurningTest : public QObject {
    Q_OBJECT

    static SurfaceView& open(Driver& app) {
        app.key(Qt::Key_9, Qt::ControlModifier);
        return *app.find<SurfaceView>();
    }

private slots:
    void theMouseAndKeysTurnIt() {
        Driver app("c-trap");
        SurfaceView& view = open(app);
        QVERIFY(view.isVisible());
        const surface::Camera usual = view.camera();
        const QImage before = view.grab().toImage();
        app.drag(&view, {200, 150}, {250, 175});
        CHECK_NEAR(std::remainder(view.camera().azimuth - usual.azimuth, 360), -20, 1e-9);
        CHECK_NEAR(view.camera().elevation, usual.elevation + 10, 1e-9);
        QVERIFY(view.grab().toImage() != before);
        QTest::mouseDClick(&view, Qt::LeftButton);
        QCOMPARE(view.grab().toImage(), before);

        const double position = app.state().position;
        for (int k = 0; k < 40; ++k) QTest::keyClick(&view, Qt::Key_Down, Qt::ShiftModifier);
        QCOMPARE(view.camera().elevation, 90);
        QCOMPARE(app.state().position, position);
        QTest::keyClick(&view, Qt::Key_R);
        QVERIFY(view.camera() == usual);
    }

    void itFollowsTheTimelineAndTheTheme() {
        Driver app("three-variables");
        SurfaceView& view = open(app);
        QCOMPARE(view.figure().subject, surface::Subject::Space);
        app.key(Qt::Key_Home);
        const auto& marks = view.figure().parts.marks;
        const auto now = std::ranges::find(marks, surface::Symbol::Current, &surface::Mark::symbol);
        CHECK_NEAR(length(view.figure().box.toWorld(now->at) - surface::Point3{0, 1, 0}), 0, 1e-9);
        app.window.setDark(true);
        QCOMPARE(view.grab().toImage().pixelColor(1, 1), Theme{true}.paper());
        app.window.setDark(false);
    }

    void theSubjectAndThePairAreChosen() {
        Driver app("two-pairs");
        SurfaceView& view = open(app);
        QTest::keyClick(app.find<QComboBox>("Subject"), Qt::Key_Down);
        QTest::keyClick(app.find<QComboBox>("Pair or third axis"), Qt::Key_Down);
        QCOMPARE(app.state().pair, 1);
        CHECK_TEXT(view.figure().names[0], "G2");
        QTest::keyClick(app.find<QComboBox>("Subject"), Qt::Key_Down);
        CHECK_CONTAINS(text(view.figure().caption), "fewer than three variables");
    }

    void itExportsVectorsWithNoDisplay() {
        const QTemporaryDir folder;
        const auto exported = [&](const QString& plot, const QString& name) {
            return QProcess::execute("env",
                                     {"-u", "DISPLAY", "-u", "QT_QPA_PLATFORM", QString(MPCC_BIN) + "/mpcc-explorer",
                                      "c-trap", "--plot", plot, "--export", folder.filePath(name)});
        };
        for (const QString name : {"a.svg", "a.pdf", "a.png"}) QCOMPARE(exported("surface", name), 0);
        const QString svg = readFile(folder.filePath("a.svg"));
        QVERIFY(svg.count("<path") > 500 && svg.contains("graph of f") && !svg.contains("<image"));
        QVERIFY(!readFile(folder.filePath("a.pdf")).contains("/Subtype /Image"));
        QCOMPARE(QImage(folder.filePath("a.png")).size(), QSize(1000, 800));
        QCOMPARE(exported("surface-space", "b.png"), 2);
    }
};

MPCC_SUITE(turning, TurningTest);

} // namespace mpcc::test

#include "turning_test.moc"
