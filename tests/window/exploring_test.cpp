#include "core/library/lesson.h"
#include "tests/window/driver.h"
#include "widgets/plots/multiplier_view.h"
#include "widgets/plots/pair_grid.h"

#include <QAbstractButton>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QMenuBar>
#include <QSlider>
#include <QTableView>

namespace mpcc::test {

class ExploringTest : public QObject {
    Q_OBJECT

private slots:
    /// At the origin ∇f = (2, 6), so u = 2 and v = 6.
    void aTypedProblemIsSolvedSteppedThroughAndJudged() {
        Driver app;
        app.retype("min (a + 1)^2 + (b + 3)^2\n0 <= a perp b >= 0\nstart a = 2, b = 1");
        QCOMPARE(app.shown("headline"), "Strongly stationary");
        CHECK_CONTAINS(app.shown("reason"), "u = 2 > 0 and v = 6 > 0");
        CHECK_CONTAINS(app.shown("typeset"), "⊥");

        app.key(Qt::Key_F6);
        app.key(Qt::Key_Home);
        QCOMPARE(app.state().solution->momentAt(app.state().position).z, (Vector{2, 1}));
        app.key(Qt::Key_Right);
        CHECK_CONTAINS(app.shown("where"), "stage 1 of 1, step 1");
        app.key(Qt::Key_End);
        CHECK_NEAR(length(app.plane().picture().main().track.current.value() -
                          app.plane().picture().main().viewport.toPixel({})),
                   0, 0.5);
    }

    void anErrorKeepsTheTextAndThePictureButNotTheVerdict() {
        Driver app;
        const SolutionPointer before = app.state().solution;
        app.retype("min x + y\nx < 1");
        CHECK_CONTAINS(app.shown("error"), "untitled:2:3: a strict inequality");
        QCOMPARE(app.editor().extraSelections().at(0).cursor.selectedText(), "<");
        QCOMPARE(app.text(), "min x + y\nx < 1");
        QCOMPARE(app.shown("headline"), "No verdict");
        QVERIFY(app.state().solution == before);
    }

    void theTimelinePlaysAndStepsByStage() {
        Driver app("c-trap");
        app.key(Qt::Key_5, Qt::ControlModifier);
        app.settle();
        app.clickRow("Stages", 1);
        QCOMPARE(app.state().shownEps(), 0.1);
        Vector seen;
        connect(&app.window.session(), &Session::viewChanged, [&] { seen.push_back(app.state().shownEps()); });
        app.plane().setFocus();
        app.key(Qt::Key_Down);
        QTRY_VERIFY(app.state().position == app.state().solution->endOf(2));
        QVERIFY(std::any_of(seen.begin(), seen.end(), [](double eps) { return eps > 0.0101 && eps < 0.099; }));
        app.key(Qt::Key_Space);
        QTRY_VERIFY(app.state().position > app.state().solution->endOf(2));
        app.key(Qt::Key_Space);
        const double paused = app.state().position;
        QTest::qWait(60);
        QCOMPARE(app.state().position, paused);

        auto* eps = app.find<QSlider>("eps");
        QTest::keyClick(eps, Qt::Key_Home);
        QCOMPARE(app.state().shownEps(), 10.0);
        QTest::keyClick(eps, Qt::Key_End);
        QCOMPARE(app.state().shownEps(), 1e-9);
    }

    void draggingTheStartRewritesTheTextAndCanBeUndone() {
        Driver app("c-trap");
        const QString before = app.text();
        app.drag(&app.plane(), app.pixelOf({2, 2}), app.pixelOf({1, 2}));
        app.settle();
        CHECK_NEAR(app.state().solution->model().start()[0], 1, 0.02);
        CHECK_CONTAINS(app.shown("place"), "(0, 1)");
        CHECK_CONTAINS(app.text(), "# By symmetry");
        app.key(Qt::Key_Z, Qt::ControlModifier);
        app.settle();
        QCOMPARE(app.text(), before);
        QCOMPARE(app.shown("headline"), "C-stationary");
    }

    void aSliderMovesItsParam() {
        Driver app("param a = 1 in [-2, 2] # mine\nmin (x - a)^2 + (y + 1)^2; x perp y");
        for (QSlider* slider : app.window.findChildren<QSlider*>())
            if (slider->accessibleName() == "Parameter a")
                app.drag(slider, {slider->width() * 3 / 4 - 3, slider->height() / 2}, {0, slider->height() / 2});
        app.settle();
        CHECK_CONTAINS(app.text(), "param a = -2 in [-2, 2] # mine");
        CHECK_CONTAINS(app.shown("reason"), "u = 4 > 0");
    }

    void panZoomFitAndReadOut() {
        Driver app;
        const QPoint origin = app.pixelOf({0, 0});
        QTest::mouseMove(app.window.windowHandle(), app.plane().mapTo(&app.window, app.pixelOf({1.5, 0.8})));
        QVERIFY2(app.shown("readout").contains(QRegularExpression("x = 1\\.[45].*f = .*G = .*Φε = ")),
                 qPrintable(app.shown("readout")));
        app.drag(&app.plane(), app.pixelOf({1, 1}), app.pixelOf({1, 1}) + QPoint(40, -20));
        QVERIFY((app.pixelOf({0, 0}) - origin - QPoint(40, -20)).manhattanLength() <= 2);
        const double width = app.plane().picture().main().viewport.world.size().x;
        QWheelEvent wheel(origin, {}, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&app.plane(), &wheel);
        CHECK_NEAR(app.plane().picture().main().viewport.world.size().x / width, 0.8, 1e-9);
        app.click(app.find<QWidget>("Fit"));
        QCOMPARE(app.pixelOf({0, 0}), origin);
    }

    void anotherProblemGetsAFreshViewButAnEditKeepsIt() {
        Driver app;
        for (int zooms = 0; zooms < 20; ++zooms) app.trigger("Zoom In");
        const Framing zoomed = app.plane().framing();
        app.click(app.editor().viewport());
        app.key(Qt::Key_End, Qt::ControlModifier);
        QTest::keyClicks(&app.editor(), "x <= 9");
        app.settle();
        QVERIFY(app.plane().framing() == zoomed);
        app.retype("min (x - 7)^2 + y; x perp y");
        QVERIFY(app.plane().framing().box.contains({7, 0}));
        CHECK_CONTAINS(app.window.windowTitle(), "untitled");
    }

    void thePrintedFormExplainsItselfAndOffersTheShiftedOne() {
        Driver app("weak-only");
        CHECK_CONTAINS(app.shown("corner"), "only the corner");
        app.key(Qt::Key_7, Qt::ControlModifier);
        CHECK_CONTAINS(app.shown("theorems"), "Step (4.1)");
        app.click(app.find<QWidget>("corner")->findChild<QAbstractButton*>());
        app.settle();
        CHECK_CONTAINS(app.shown("place"), "(1, 0)");
        QCOMPARE(app.shown("corner"), "");
    }

    void controlsWriteOptionsAndRefuseBadOnes() {
        Driver app;
        app.click(app.find<QWidget>("more settings"));
        auto* beta = app.find<QLineEdit>("beta");
        for (const char* value : {"0.5", "1.5"}) {
            beta->selectAll();
            QTest::keyClicks(beta, value);
            QTest::keyClick(beta, Qt::Key_Return);
            app.settle();
            QCOMPARE(app.state().solution->run().stages.at(1).eps, 0.5);
        }
        CHECK_CONTAINS(app.shown("news"), "between 0 and 1");
        app.window.workspace().openExample("strong-corner");
        app.settle();
        CHECK_CONTAINS(app.text(), "A strong corner");
    }

    void probingSnapsToTheCornerAndEscapeLeavesIt() {
        Driver app("min (x - 2)^2 + (y - 1)^2; x perp y; start x = 3, y = 1; view x in [-1, 4], y in [-1, 3]");
        app.click(&app.plane(), app.pixelOf({0, 0}) + QPoint(5, -2));
        QTRY_COMPARE(app.shown("headline"), "C-stationary");
        app.drag(&app.plane(), app.pixelOf({0, 0}), app.pixelOf({1, 0.1}));
        QTRY_COMPARE(app.shown("headline"), "Not stationary");
        app.key(Qt::Key_Escape);
        QCOMPARE(app.shown("headline"), "Strongly stationary");
    }

    void theEscapeButtonLeavesTheTrap() {
        Driver app("c-trap");
        app.click(app.find<QWidget>("escape"));
        app.settle();
        CHECK_CONTAINS(app.shown("place"), "f = 0.5");
    }

    void theMultiplierViewShowsTheWholeSet() {
        const Driver app("m-corner");
        const MultiplierPlane& plane = app.find<MultiplierView>()->plane();
        QCOMPARE(count(plane.admissible), 2);
        for (const Point end : plane.admissible) CHECK_NEAR(end.x + end.y, -1, 1e-4);
    }

    void pointsAndBasinsAreFoundAndAClickReplaysAStart() {
        Driver app("c-trap");
        app.key(Qt::Key_8, Qt::ControlModifier);
        QTRY_COMPARE(count(app.plane().picture().points()), 3);
        app.trigger("basins");
        QTRY_VERIFY_WITH_TIMEOUT(app.state().basins != nullptr, 60'000);
        app.click(&app.plane(), app.pixelOf({0.6, 1.6}));
        app.settle();
        CHECK_CONTAINS(app.shown("place"), "(0, 1)");
        QVERIFY(app.state().basins && app.state().position < app.state().solution->lastPosition());
        app.retype("min x + y; x perp y");
        QVERIFY(!app.state().basins || app.state().basins->basins.size() == 1);
    }

    void theShadowIsDrawnNamedAndProbed() {
        Driver app("min (x - 5)^2 + (2y + 1)^2; 2(y - 1) - 1.5x + l1 - 0.5 l2 + l3 = 0\n"
                   "3x - y - 3 perp l1; 4 - x + 0.5y perp l2; 7 - x - y perp l3; x, y >= 0");
        const Picture& picture = app.plane().picture();
        QTRY_VERIFY(picture.projection() && picture.projection()->isFinal);
        QVERIFY(picture.main().backdrop.feasible.curves.size() == 3 && picture.profile());
        QTest::mouseMove(app.window.windowHandle(), app.plane().mapTo(&app.window, app.pixelOf({2.4, 2.8})));
        QTRY_VERIFY(app.shown("readout").startsWith("Branch l1 = 0, l2 = 0, l3 = 0"));
        app.click(&app.plane(), app.pixelOf({5, 2}));
        QTRY_VERIFY(app.state().probe && app.state().probe->verdict);
        CHECK_NEAR(app.state().probe->objective, 25, 1e-6);
        QVERIFY(app.state().probe->maxvio < 1e-12);

        QTest::keyClick(app.find<QComboBox>("Other variables"), Qt::Key_Down);
        CHECK_CONTAINS(text(picture.caption()), "Slice through the iterate");
        app.window.session().recordDisplay();
        CHECK_CONTAINS(app.text(), "plane = slice");
    }

    void comparedMethodsEachCastTheirShadow() {
        Driver app("fjq-6");
        app.key(Qt::Key_3, Qt::ControlModifier);
        for (const PlaneView* view : app.window.findChildren<PlaneView*>())
            if (view->isVisible())
                QTRY_VERIFY(view->picture().projection() && !view->picture().main().smoothing.boundary.isEmpty());
    }

    void aSliceOfManyVariablesLeadsWithThePairs() {
        Driver app(sourceOf("fjq-8a").text + "\nshow plane = slice");
        auto* tabs = app.find<QTabWidget>("pictures");
        QCOMPARE(tabs->tabText(tabs->currentIndex()), "Pairs");
        auto* grid = tabs->findChild<PairGrid*>();
        app.click(grid, grid->cellOf(1, grid->size()).center());
        QCOMPARE(app.state().pair, 1);
        app.key(Qt::Key_1, Qt::ControlModifier);
        QTest::keyClick(app.find<QComboBox>("Up"), Qt::Key_Down);
        QVERIFY((app.state().axes == Axes{0, 2}));
    }

    void comparedMethodsShareZoomAndTimeline() {
        Driver app;
        app.key(Qt::Key_3, Qt::ControlModifier);
        QTRY_COMPARE(app.find<QTableView>("Methods")->model()->rowCount(), 9);
        QList<PlaneView*> views = app.window.findChildren<PlaneView*>();
        views.removeIf([](PlaneView* view) { return !view->isVisible(); });
        QCOMPARE(views.size(), 2);
        const Framing before = views[1]->framing();
        app.drag(views[0], views[0]->positionOf({1, 1.5}).toPoint(), views[0]->positionOf({0.5, 1.2}).toPoint());
        QVERIFY(views[1]->framing() == views[0]->framing() && views[1]->framing() != before);
        app.key(Qt::Key_Home);
        QVERIFY(views[0]->state().position == 0 && views[1]->state().position == 0);
    }

    void aRowOfTableOneOpensItsRun() {
        Driver app;
        app.key(Qt::Key_4, Qt::ControlModifier);
        QTRY_COMPARE_WITH_TIMEOUT(app.find<QTableView>("Table 1")->model()->rowCount(), 28, 60'000);
        app.clickRow("Table 1", 9);
        app.settle();
        CHECK_CONTAINS(app.shown("place"), "-3266.667");
    }

    /// The start is the one point where the circle's gradient vanishes, so Algorithm 1 alone cannot leave it.
    void aRemedysIteratesAreDrawnApartAndCanBeSwitchedOff() {
        Driver app("min x^2 + 2y^2; x^2 + y^2 >= 1; x perp y");
        const auto rescued = [&] {
            const std::vector<Stage>& stages = app.state().solution->run().stages;
            return std::any_of(stages.begin(), stages.end(),
                               [](const Stage& stage) { return !stage.remedies.empty(); });
        };
        QVERIFY(rescued() && !app.plane().picture().main().track.rescued.empty());
        app.click(app.find<QWidget>("more settings"));
        app.settle();
        for (QCheckBox* box : app.window.findChildren<QCheckBox*>())
            if (box->text() == "Remedies") app.click(box, QPoint(8, box->height() / 2));
        app.settle();
        CHECK_CONTAINS(app.text(), "remedies = none");
        QVERIFY(!rescued() && app.plane().picture().main().track.rescued.empty());
    }

    void aClickerTeachesEveryLesson() {
        Driver app;
        app.key(Qt::Key_F5);
        QVERIFY(app.window.isFullScreen() && !app.editor().isVisible() && app.plane().theme().scale > 1);
        for (const Lesson& lesson : lessons()) {
            app.window.startLesson(lesson);
            for (const LessonStep& step : lesson.steps) {
                app.settle();
                QCOMPARE(app.text(), text(step.problem));
                const bool isLeadIn = text(step.problem).contains("verdict = hidden"); // to a later step's question
                QCOMPARE(app.shown("headline") == "Your prediction?", isLeadIn || !step.question.empty());
                if (!step.question.empty()) app.key(Qt::Key_PageDown);
                const bool foolsKkt = step.heading == "When the KKT form is wrong";
                QTRY_VERIFY2(app.shown("headline")
                                 .contains(isLeadIn   ? "prediction"
                                           : foolsKkt ? "Not a true reply"
                                                      : "stationary"),
                             qPrintable(text(step.heading) + ": " + app.shown("headline")));
                QVERIFY(!step.revealed.has(Layer::Path) || app.state().layers.has(Layer::Path));
                app.key(Qt::Key_PageDown);
            }
            app.key(Qt::Key_PageUp);
            QCOMPARE(app.text(), text(lesson.steps.end()[-2].problem));
        }
        app.key(Qt::Key_F5);
        QVERIFY(app.editor().isVisible() && app.window.menuBar()->isVisible());
    }

    void themesHelpAndAccessibleNames() {
        Driver app;
        const auto paper = [&] { return app.plane().grab().toImage().pixelColor(2, 2).lightness(); };
        QVERIFY(paper() > 200);
        app.key(Qt::Key_D, Qt::ControlModifier);
        QVERIFY(paper() < 60);
        app.key(Qt::Key_D, Qt::ControlModifier);
        for (const QWidget* widget : app.window.findChildren<QWidget*>())
            if (widget->inherits("QComboBox") || widget->inherits("QSlider") || widget->inherits("QLineEdit") ||
                widget->inherits("mpcc::Plot"))
                QVERIFY2(!widget->accessibleName().isEmpty(), widget->metaObject()->className());
        app.key(Qt::Key_F1);
        QVERIFY(app.find<QWidget>("help")->isVisible());
    }
};

MPCC_SUITE(exploring, ExploringTest);

} // namespace mpcc::test

#include "exploring_test.moc"
