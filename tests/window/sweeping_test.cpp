#include "app/explorer/panels/sweep_panel.h"
#include "tests/window/driver.h"
#include "widgets/controls/parameter_sliders.h"
#include "widgets/plots/sweep_line_view.h"
#include "widgets/plots/sweep_map_view.h"

#include <QComboBox>
#include <QSignalSpy>
#include <QSlider>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>

namespace mpcc::test {
namespace {

constexpr int patience = 120'000; // milliseconds

class SweepDriver : public Driver {
public:
    using Driver::Driver;

    template <class Kind>
    Kind& part(const char* name) const {
        return dynamic_cast<Kind&>(*find<QWidget>(name));
    }
    SweepLineView& line() const { return part<SweepLineView>("sweep line"); }
    SweepMapView& map() const { return part<SweepMapView>("sweep map"); }
    ParameterSliders& sliders() const { return *find<ParameterSliders>("params"); }
    QTabWidget& tabs() const { return *find<QTabWidget>("pictures"); }
    int tab() const { return tabs().indexOf(find<QWidget>("sweep")); }
    double valueOf(int parameter) { return state().solution->problem().parameters[parameter].value; }

    void openTab() { click(tabs().tabBar(), tabs().tabBar()->tabRect(tab()).center()); }
    void awaitSweep() {
        settle();
        if (!QTest::qWaitFor([&] { return !part<SweepPanel>("sweep").isSweeping(); }, patience))
            qFatal("The sweep did not end");
    }
    void press(Qt::Key pressed, Qt::KeyboardModifiers modifiers = {}) {
        key(pressed, modifiers);
        settle();
    }
    void sweepAlone() {
        openTab();
        QTest::keyClick(find<QComboBox>("Second swept param"), Qt::Key_Home);
        awaitSweep();
    }
};

} // namespace

class SweepingTest : public QObject {
    Q_OBJECT

private slots:
    void theTabComesWithAParam() {
        SweepDriver app("c-trap");
        QVERIFY(!app.tabs().isTabVisible(app.tab()));
        app.retype("param a = 1 in [-1, 2]; min (x - a)^2 + (y + 1)^2; x perp y");
        QVERIFY(app.tabs().isTabVisible(app.tab()));
        app.openTab();
        app.awaitSweep();
        QCOMPARE(count(app.line().figure().changes), 1);
        app.retype("min x + y; x perp y");
        QVERIFY(!app.tabs().isTabVisible(app.tab()) && app.plane().isVisible());
    }

    void theTabOpensWithTheKeysOnThePicture() {
        SweepDriver app("moving-target");
        app.key(Qt::Key_M, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(app.map().map() != nullptr, patience);
        app.press(Qt::Key_Right);
        QCOMPARE(app.valueOf(0), 1.22);
    }

    void aClickOnTheMapGoesThereInOneStep() {
        SweepDriver app("param a = 1 in [-2, 2]; param b = 1 in [-2, 2]; min (x - a)^2 + (y - b)^2; x perp y\n"
                        "option method = chen-wan\n");
        const QString before = app.text();
        app.openTab();
        QTRY_VERIFY_WITH_TIMEOUT(app.map().map() && app.map().map()->isComplete, patience);
        for (const auto& [at, label] : {std::pair(Point{-1, -0.5}, "S"), {{1.5, -1}, "W"}, {{0.5, 1.5}, "C"}}) {
            app.click(&app.map(), app.map().positionOf(at).toPoint());
            app.settle();
            CHECK_NEAR(app.valueOf(0), at.x, 0.021);
            CHECK_NEAR(app.valueOf(1), at.y, 0.021);
            CHECK_TEXT(app.state().solution->run().verdict->label(), label);
            CHECK_CONTAINS(app.map().wordsFor({app.valueOf(0), app.valueOf(1)}), QString(": ") + label);
            QVERIFY(!app.map().isStale());
            app.trigger("Undo");
            app.settle();
            QCOMPARE(app.text(), before);
        }
        app.press(Qt::Key_Left);
        app.press(Qt::Key_Down, Qt::ShiftModifier);
        QCOMPARE(app.valueOf(0), 0.98);
        QCOMPARE(app.valueOf(1), 0.8);
        app.window.session().show([](PlaneState& state) { state.hideVerdict = true; });
        QCOMPARE(count(app.map().figure().regions), 1);
        CHECK_CONTAINS(app.map().wordsFor({1, 1}), ": feasible");
    }

    /// The limit jumps to the other branch at a = b.
    void theLineIsKeptWhileOnlyItsParamMoves() {
        SweepDriver app("moving-target");
        app.sweepAlone();
        const auto line = app.line().line();
        app.click(&app.line(), app.line().rowOf(0).center().toPoint());
        app.settle();
        CHECK_NEAR(app.valueOf(0), 0.6, 1e-6);
        app.press(Qt::Key_Home);
        app.press(Qt::Key_Right);
        QCOMPARE(app.valueOf(0), -1.96);
        app.press(Qt::Key_Down);
        CHECK_NEAR(app.valueOf(0), 0.6, 1e-6);
        const QString before = app.text();
        app.drag(&app.line(), app.line().positionOf(-1.5).toPoint(), app.line().positionOf(1.5).toPoint());
        app.awaitSweep();
        CHECK_NEAR(app.valueOf(0), 1.5, 0.02);
        app.trigger("Undo");
        app.awaitSweep();
        QCOMPARE(app.text(), before);
        QVERIFY(app.line().line() == line);

        for (int presses = 0; presses < 3; ++presses) // each starts a sweep, of which only the last counts
            QTest::keyClick(app.sliders().findChildren<QSlider*>()[1], Qt::Key_PageUp);
        app.awaitSweep();
        QVERIFY(app.valueOf(1) > 0.7 && !app.line().isStale());
        CHECK_NEAR(app.line().figure().changes.at(0).at, app.valueOf(1), 1e-6);
    }

    void thePictureOfAnEarlierTextCannotBeClicked() {
        SweepDriver app("moving-target");
        app.sweepAlone();
        app.retype("min x +");
        QVERIFY(app.line().isStale());
        app.click(&app.line(), app.line().positionOf(1).toPoint());
        QCOMPARE(app.text(), "min x +");
    }

    void aPlayTurnsAtTheEndAndIsOneStepToUndo() {
        SweepDriver app("param a = 0.9 in [0, 1]\nmin (x - a)^2 + (y + 1)^2; x perp y\n");
        const QString before = app.text();
        const QSignalSpy moves(&app.sliders(), &ParameterSliders::moved);
        app.click(app.find<QToolButton>("Play a"));
        QTRY_VERIFY_WITH_TIMEOUT(app.valueOf(0) < 0.85, patience);
        app.click(app.find<QToolButton>("Play a"));
        QVERIFY(!app.sliders().isPlaying());
        QVERIFY(
            std::ranges::any_of(moves, [](const QVariantList& move) { return move[0].value<Parameter>().value == 1; }));
        app.trigger("Undo");
        QCOMPARE(app.text(), before);
    }

    void aPlayEndsWithAnyOtherChange() {
        SweepDriver app("moving-target");
        const std::vector<std::function<void()>> changes{
            [&] { QTest::keyClick(&app.editor(), Qt::Key_Space); }, [&] { app.trigger("Undo"); },
            [&] {
                app.window.session().setOption({"beta", "0.5"});
            },
            [&] { QTest::keyClick(app.sliders().findChildren<QSlider*>()[1], Qt::Key_Right); },
            [&] { app.window.workspace().adopt(sourceOf("moving-target"), {}); }};
        for (const auto& change : changes) {
            const double value = app.valueOf(0);
            app.click(app.find<QToolButton>("Play a"));
            QTRY_VERIFY_WITH_TIMEOUT(app.valueOf(0) != value, patience);
            QVERIFY(app.sliders().isPlaying());
            change();
            QVERIFY(!app.sliders().isPlaying());
            app.settle();
        }
    }

    void aPlayWaitsForEachSolve() {
        ParameterSliders sliders;
        sliders.setParameters({{"a", 0, 0, 1}});
        connect(&sliders, &ParameterSliders::moved, this, [&] { sliders.setWaiting(true); });
        const QSignalSpy moves(&sliders, &ParameterSliders::moved);
        QTest::mouseClick(sliders.findChild<QToolButton*>(), Qt::LeftButton);
        QTRY_COMPARE(moves.size(), 1);
        QTest::qWait(500);
        QCOMPARE(moves.size(), 1);
        sliders.setWaiting(false);
        QTRY_COMPARE(moves.size(), 2);
        QVERIFY(moves[1][0].value<Parameter>().value - moves[0][0].value<Parameter>().value < 0.05);
    }
};

MPCC_SUITE(sweeping, SweepingTest);

} // namespace mpcc::test

#include "sweeping_test.moc"
