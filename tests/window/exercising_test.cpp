// Dragging a point of parameters, and answering with the verdict hidden.
#include "core/library/exercise.h"
#include "tests/window/driver.h"

namespace mpcc::test {

class ExercisingTest : public QObject {
    Q_OBJECT

private slots:
    /// With the target (a, b) in the third quadrant, u = −2a and v = −2b at the corner.
    void theTargetIsDraggedInThePlaneAsOneStep() {
        Driver app("moving-target");
        const QString before = app.text();
        app.drag(&app.plane(), app.pixelOf({1.2, 0.6}), app.pixelOf({-1, -2.15}));
        app.settle();
        const Multipliers& multipliers = *app.state().solution->run().verdict->multipliers();
        CHECK_NEAR(multipliers.u[0], 2, 0.05);
        CHECK_NEAR(multipliers.v[0], 4, 1e-6); // b stops at the end of its range
        CHECK_CONTAINS(app.text(), "param b = -2 in [-2, 2]");
        app.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(app.text(), before);
    }

    void aHiddenVerdictIsGuessedAndThenExplained() {
        Driver app("c-trap");
        app.key(Qt::Key_H, Qt::ControlModifier | Qt::ShiftModifier);
        app.settle();
        QCOMPARE(app.shown("headline"), "Your prediction?");
        QCOMPARE(app.plane().picture().finding()->label, "?");
        QCOMPARE(app.shown("story"), ""); // it tells the answer
        QVERIFY(!app.window.windowTitle().contains("c-trap"));
        app.click(app.find<QWidget>("answer M"));
        CHECK_CONTAINS(app.window.windowTitle(), "c-trap");
        QCOMPARE(app.shown("quiz"), "✗ You said M.");
        QCOMPARE(app.shown("headline"), "C-stationary");
        CHECK_CONTAINS(app.shown("reason"), "M forbids two negatives");
        app.retype("min x + y; x perp y");
        QCOMPARE(app.shown("quiz"), "");
    }

    /// At the corner (−1, 1), u = 2(x + 1) = 0 and v = 2(y − 2) = −2. The run ends elsewhere, in class S.
    void aSavedQuestionOpensAsItWasAsked() {
        Driver app("min (x + 1)^2 + (y - 2)^2; x + 1 perp y - 1; start x = 1, y = 3; view x in [-3, 2], y in [0, 4]");
        app.click(&app.plane(), app.pixelOf({-1, 1}));
        QTRY_VERIFY(app.state().probe != nullptr);
        app.key(Qt::Key_H, Qt::ControlModifier | Qt::ShiftModifier);
        app.window.session().recordDisplay();
        CHECK_CONTAINS(app.text(), "verdict = hidden, probe = -1 1");

        Driver student(app.text().toStdString());
        QCOMPARE(student.shown("headline"), "Your prediction?");
        student.click(student.find<QWidget>("answer M"));
        CHECK_CONTAINS(student.shown("quiz"), "✓ Right");
    }

    void hidingTheVerdictGreysTheBasinsAtOnce() {
        Driver app("min (x - 1)^2 + (y - 1)^2; x perp y; show layers = basins");
        const auto colour = [&] { return app.plane().grab().toImage().pixelColor(app.plane().width() / 3, 60); };
        QTRY_VERIFY(colour().green() > colour().red() + 15);
        app.key(Qt::Key_H, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(colour().green() < colour().red() + 15);
    }

    void theArrowsDriveTheRunAfterAClickInALesson() {
        Driver app;
        app.window.startLesson(lessons()[2]);
        app.settle();
        app.click(app.find<QWidget>("next"));
        app.settle();
        QTest::keyClick(app.window.focusWidget(), Qt::Key_Down);
        QTRY_COMPARE(app.state().solution->momentAt(app.state().position).stage, 1);
    }

    void aNewExerciseAsksAboutItsCorner() {
        Driver app;
        for (const Stationarity kind : exerciseClasses) {
            app.trigger("Class " + text(nameOf(kind)));
            QTRY_VERIFY(app.shown("quiz").contains("class of the point"));
            CHECK_CONTAINS(app.shown("story"), "both vanish at the corner");
            app.settle();
            app.click(&app.plane(), QPoint(70, 4)); // off F, which must not change the question
            app.key(Qt::Key_Escape);                // nor must this
            app.click(app.find<QWidget>("answer " + text(nameOf(kind))));
            CHECK_CONTAINS(app.shown("quiz"), "✓ Right");
        }
        whenAsked({[](QWidget* dialog) {
            QTest::keyClicks(dialog->focusWidget(), "42");
            QTest::keyClick(dialog->focusWidget(), Qt::Key_Return);
        }});
        app.trigger("Exercise by Number");
        app.settle();
        CHECK_CONTAINS(app.text(), "title Exercise 42\n");
    }
};

MPCC_SUITE(exercising, ExercisingTest);

} // namespace mpcc::test

#include "exercising_test.moc"
