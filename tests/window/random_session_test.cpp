#include "core/mpcc.h"
#include "tests/window/driver.h"

#include <QComboBox>

namespace mpcc::test {
namespace {

void edit(Driver& app, Random& random) {
    const QString text = app.text();
    const int digit = static_cast<int>(text.indexOf(QRegularExpression("[1-9]"), random.below(count(text))));
    const bool breaks = digit < 0 || random.below(8) == 0;
    QTextCursor cursor = app.editor().textCursor();
    cursor.setPosition(breaks ? random.below(count(text)) : digit);
    if (!breaks) cursor.movePosition(QTextCursor::Right, QTextCursor::KeepAnchor);
    app.editor().setTextCursor(cursor);
    QTest::keyClick(&app.editor(), breaks ? "+-(^ x"[random.below(6)] : static_cast<char>('1' + random.below(4)));
}

void act(Driver& app, Random& random) {
    const auto anywhere = [&] { return QPoint(60 + random.below(500), 10 + random.below(330)); };
    const auto& start = app.plane().picture().main().track.start;
    const int choice = random.below(100);
    if (choice < 40)
        edit(app, random);
    else if (choice < 52 && start)
        app.drag(&app.plane(), app.pixelOf(app.plane().picture().main().viewport.toWorld(*start)), anywhere());
    else if (choice < 56)
        app.drag(&app.plane(), anywhere(), anywhere());
    else if (choice < 66)
        QTest::keyClick(app.find<QComboBox>("Method"), random.below(3) == 0 ? Qt::Key_Down : Qt::Key_Up);
    else if (choice < 74)
        app.trigger("Cancel Solving");
    else if (choice < 80)
        app.key(Qt::Key_Z, Qt::ControlModifier);
    else if (choice < 83)
        app.trigger(random.below(2) == 0 ? "basins" : "points");
    else if (choice < 86)
        app.trigger(std::array{"Plane", "Plane", "Pairs", "Compare"}[random.below(4)]);
    else if (choice < 88)
        app.trigger("Play or Pause");
    else if (choice < 95)
        app.window.workspace().adopt(examples()[random.below(17)].source(), {});
    else
        QTest::qWait(random.below(3) == 0 ? 110 : 5);
}

} // namespace

class RandomSessionTest : public QObject {
    Q_OBJECT

private slots:
    void theVerdictShownBelongsToTheTextShown() {
        Driver app;
        app.window.session().setProgram({}); // so that the window and the check below use the same solver
        Random random(12);
        int checked = 0;
        for (int step = 0; step < 3000; ++step) {
            act(app, random);
            QApplication::processEvents();
            QCOMPARE(app.text(), text(app.window.session().source().text));
            if (!app.shown("place").startsWith("Limit")) continue;
            const Model model = modelOf(app.editor().text());
            const Run run = solve(model);
            QVERIFY2(run.status == Status::Converged, qPrintable(app.text()));
            QCOMPARE(app.shown("headline"), text(headlineOf(*run.verdict)));
            CHECK_CONTAINS(app.shown("place"), text(describePoint(model.problem(), run.limit, 5)));
            ++checked;
        }
        QVERIFY2(checked > 300, qPrintable(QString::number(checked)));
    }
};

MPCC_SUITE(random_session, RandomSessionTest);

} // namespace mpcc::test

#include "random_session_test.moc"
