// What a new user meets: the first picture, the layout, the gallery and the story.
#include "tests/window/driver.h"
#include "widgets/gallery/gallery_card.h"
#include "widgets/gallery/gallery_view.h"
#include "widgets/plots/basin_painter.h"
#include "widgets/plots/inset_placer.h"

#include <QLineEdit>
#include <QScopeGuard>
#include <QSettings>
#include <QTabBar>
#include <QTableView>
#include <QTextBlock>

namespace mpcc::test {
namespace {

bool showsSmoothing(const Driver& app) {
    const Pane& pane = app.plane().picture().main();
    return !pane.smoothing.phi.isEmpty() && pane.history.size() >= 2 &&
           encloses(pane.smoothing.area, pane.viewport.toPixel({}) + Point{12, -12});
}

QStringList shownCards(const GalleryView& gallery) {
    QStringList names;
    for (const GalleryCard* card : gallery.cards())
        if (!card->isHidden()) names << card->objectName();
    return names;
}

} // namespace

class FirstSightTest : public QObject {
    Q_OBJECT

private slots:
    void theSmoothingIsSeenOnOpeningAndAfterTyping() {
        Driver app;
        QVERIFY(showsSmoothing(app));
        app.key(Qt::Key_End);
        QVERIFY(!showsSmoothing(app) && app.plane().picture().lens() != nullptr);
        app.key(Qt::Key_Home, Qt::AltModifier);
        QVERIFY(showsSmoothing(app));
        app.key(Qt::Key_End);
        app.retype("min (x - 30)^2 + (y - 20)^2; x perp y; start x = 40, y = 30");
        QVERIFY(showsSmoothing(app));
        CHECK_CONTAINS(app.shown("where"), "whole run");
    }

    void whatWasSavedWins() {
        Driver app(sourceOf("c-trap").text + "show stage = 3");
        QCOMPARE(app.state().solution->momentAt(app.state().position).stage, 2);
        app.click(app.find<QWidget>("Overview"));
        app.window.session().recordDisplay();
        QVERIFY(showsSmoothing(Driver(app.editor().text())));
    }

    void theRunPlaysOnceAndRests() {
        Introduction::setWanted(true);
        const auto restore = qScopeGuard([] { Introduction::setWanted(false); });
        Driver app("c-trap");
        QTRY_VERIFY(app.state().position > 0 && app.state().position < app.state().solution->lastPosition());
        QTRY_VERIFY_WITH_TIMEOUT(app.state().overview, 60'000);
        QTest::qWait(100);
        QVERIFY(showsSmoothing(app));

        app.window.workspace().openExample("one-branch");
        QTRY_VERIFY(app.window.session().isCurrent() && !app.state().overview);
        app.click(app.editor().viewport());
        QVERIFY(app.state().overview);

        app.window.workspace().openExample("curved");
        app.plane().setFocus();
        QTRY_VERIFY(app.window.session().isCurrent() && !app.state().overview);
        app.key(Qt::Key_Space);
        const double paused = app.state().position;
        QTest::qWait(100);
        QVERIFY(app.state().position == paused && !app.state().overview);

        app.window.workspace().adopt(sourceOf("min x + y; x perp y; start x = 1; show stage = 1"), {});
        app.settle();
        QTest::qWait(50);
        QCOMPARE(app.state().position, 1.0 * app.state().solution->endOf(0));
    }

    void thePlotIsTheLargestThing() {
        for (const char* problem : {"one-branch", "weak-only", "moving-target", "fjq-6", "two-wells"}) {
            const Driver app(problem);
            QCOMPARE(app.window.size(), QSize(1280, 720));
            QVERIFY2(app.plane().width() * app.plane().height() >= 0.45 * 1280 * 720, problem);
            QVERIFY(!app.find<QWidget>("class-tol")->isVisible());
            const double top = app.plane().positionOf(app.plane().picture().main().viewport.world.high).y();
            QVERIFY(app.plane().legend().entries().size() >= 5);
            for (const Legend::Entry& entry : app.plane().legend().entries())
                QVERIFY(entry.box.bottom() <= top && entry.box.right() <= app.plane().width());
        }
    }

    void theTablesAndSettingsUnfoldAndAreRemembered() {
        const auto forget = qScopeGuard([] {
            QSettings().clear();
            Introduction::setWanted(false);
        });
        {
            Driver app;
            auto* titles = app.find<QTabWidget>("details")->tabBar();
            for (const bool isOpen : {true, false, true}) {
                app.click(titles, titles->tabRect(0).center());
                QTRY_COMPARE(app.find<QTableView>("Stages")->isVisible(), isOpen);
            }
            QTRY_VERIFY(app.find<QTableView>("Stages")->height() > 100);
            app.click(app.find<QWidget>("more settings"));
            app.window.close();
        }
        const Driver again;
        QVERIFY(again.find<QWidget>("beta")->isVisible() && again.find<QTableView>("Stages")->isVisible());
    }

    /// F runs from (1, 0) up to (3.5, 3.5) and down to (5, 2), near where a lens would like to be.
    void theLensKeepsOffTheEndsOfF() {
        Driver app("min (x - 5)^2 + (2y + 1)^2; 2(y - 1) - 1.5x + l1 - 0.5 l2 + l3 = 0\n"
                   "3x - y - 3 perp l1; 4 - x + 0.5y perp l2; 7 - x - y perp l3; x, y >= 0");
        app.key(Qt::Key_End);
        const Picture& picture = app.plane().picture();
        QTRY_VERIFY(picture.projection() && picture.projection()->isFinal);
        InsetPlacer placer(picture, 30);
        for (const QSizeF size : {QSizeF(220, 140), QSizeF(190, 190)}) {
            const QRectF box = placer.place(size, {1, 1});
            for (const Point end : {Point{1, 0}, {5, 2}})
                QVERIFY(!box.contains(qt(picture.main().viewport.toPixel(end))));
        }
    }

    void theStoryIsProseUntilItIsEdited() {
        Driver app("c-trap");
        CHECK_CONTAINS(app.shown("story"), "By symmetry each stage ends");
        const auto commentIsShown = [&] { return app.editor().document()->findBlockByNumber(1).isVisible(); };
        QVERIFY(!commentIsShown() && app.text() == text(sourceOf("c-trap").text));
        app.drag(&app.plane(), app.pixelOf({2, 2}), app.pixelOf({1, 2}));
        app.settle();
        app.window.session().recordDisplay();
        QVERIFY(!commentIsShown() && !app.shown("story").isEmpty());
        app.click(app.editor().viewport(), QPoint(1, 8));
        app.key(Qt::Key_Up);
        QVERIFY(commentIsShown() && app.shown("story").isEmpty());

        Driver other("c-trap");
        other.retype("min x + y; x perp y");
        QVERIFY(other.shown("story").isEmpty() && other.editor().document()->firstBlock().isVisible());
    }

    void theGalleryIsSearchedAndDrivenByKeys() {
        Driver app;
        app.key(Qt::Key_G, Qt::ControlModifier);
        auto* gallery = app.find<GalleryView>();
        auto* search = app.find<QLineEdit>("search");
        QTRY_VERIFY(gallery->isVisible());
        QCOMPARE(count(shownCards(*gallery)), count(examples()));
        QTRY_VERIFY_WITH_TIMEOUT(gallery->cards().back()->hasThumbnail(), 300'000);
        QTest::keyClicks(search, "M corner");
        QCOMPARE(shownCards(*gallery), (QStringList{"m-corner", "m-not-minimum"}));
        QTest::keyClick(search, Qt::Key_Right);
        QTest::keyClick(search, Qt::Key_Return);
        app.settle();
        QVERIFY(!gallery->isVisible());
        CHECK_CONTAINS(app.shown("story"), "M-stationary, yet no minimiser");

        app.click(app.find<QWidget>("open gallery"));
        QTest::keyClicks(search, "zebra");
        QTest::keyClick(search, Qt::Key_Return);
        QVERIFY(gallery->isVisible() && shownCards(*gallery).isEmpty());
        search->clear();
        QTest::mouseClick(app.find<QWidget>("c-trap"), Qt::LeftButton);
        app.settle();
        QCOMPARE(app.shown("headline"), "C-stationary");
    }

    void theReadOutFollowsTheProblemAndLeavesWithTheMouse() {
        const std::string rest = " + x + y; x perp y; view x in [-1, 3], y in [-1, 3]";
        Driver app("min 100" + rest);
        QTest::mouseMove(app.window.windowHandle(), app.plane().mapTo(&app.window, app.pixelOf({1.25, 1.25})));
        CHECK_CONTAINS(app.shown("readout"), "f = 102.");
        app.window.session().rewrite("min 700" + rest);
        app.settle();
        CHECK_CONTAINS(app.shown("readout"), "f = 702.");
        QTest::mouseMove(app.window.windowHandle(), app.editor().mapTo(&app.window, QPoint(40, 40)));
        QVERIFY(!app.shown("readout").contains("f = "));
    }

    void compareKeepsItsPicturesWhileTheTextHasAnError() {
        Driver app;
        app.retype("min x +");
        app.key(Qt::Key_3, Qt::ControlModifier);
        QTRY_COMPARE(app.find<QTableView>("Methods")->model()->rowCount(), 9);
        for (const PlaneView* view : app.window.findChildren<PlaneView*>())
            QVERIFY(!view->isVisible() || !view->picture().main().smoothing.boundary.isEmpty());
    }

    void aBasinHasTheColourOfItsClass() {
        const Theme theme;
        const BasinMap map{.basins = {{.label = "S"}, {.label = "C"}, {.label = "S"}}};
        for (int k = 0; k < 3; ++k) {
            QCOMPARE(colourOfBasin(theme, map, k, false).rgb(), theme.ofClass(map.basins[k].label).rgb());
            QCOMPARE(colourOfBasin(theme, map, k, true).rgb(), theme.muted().rgb());
        }
        QVERIFY(colourOfBasin(theme, map, 0, false) != colourOfBasin(theme, map, 2, false));
    }
};

MPCC_SUITE(first_sight, FirstSightTest);

} // namespace mpcc::test

#include "first_sight_test.moc"
