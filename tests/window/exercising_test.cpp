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
        app.click(app.find<QWidget>("answer M"));
        QCOMPARE(app.shown("quiz"), "✗ You said M.");
        QCOMPARE(app.shown("headline"), "C-stationary");
        CHECK_CONTAINS(app.shown("reason"), "M forbids two negatives");
        app.retype("min x + y; x perp y");
        QCOMPARE(app.shown("quiz"), "");
    }

    void aNewExerciseAsksAboutItsCorner() {
        Driver app;
        for (const Stationarity kind : exerciseClasses) {
            app.trigger("Class " + text(nameOf(kind)));
            QTRY_VERIFY(app.shown("quiz").contains("class of the point"));
            CHECK_CONTAINS(app.shown("story"), "both vanish at the corner");
            app.settle();
            app.click(&app.plane(), QPoint(70, 4)); // off F, which must not change the question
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
