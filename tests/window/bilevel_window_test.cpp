#include "core/bilevel/pictures.h"
#include "tests/window/driver.h"

#include <QPushButton>
#include <QSlider>
#include <QTabWidget>

namespace mpcc::test {

class BilevelWindowTest : public QObject {
    Q_OBJECT

private slots:
    /// On x = y³ − y the follower is at its minimum just where |y| ≥ 1.
    void aFalseReplyIsNotGreenAndIsDrawnApart() {
        Driver app("two-wells");
        QCOMPARE(app.shown("headline"), "Not a true reply");
        CHECK_CONTAINS(app.shown("reason"), "It does better with y");
        QTRY_VERIFY_WITH_TIMEOUT(app.state().followerSets, 30'000);
        double lowest = infinity;
        double highest = -infinity;
        for (const Polyline& curve : app.state().followerSets->onlyKkt.curves) {
            for (const Point p : curve) {
                lowest = std::min(lowest, p.y);
                highest = std::max(highest, p.y);
            }
        }
        CHECK_NEAR(lowest, -1, 0.02);
        CHECK_NEAR(highest, 1, 0.02);
        QTRY_VERIFY_WITH_TIMEOUT(app.shown("proof").startsWith("The best true reply has f"), 30'000);
    }

    /// The share on the toll road is (4 − t)/3, within [0, 1].
    void theFollowerViewMovesWithTheLeader() {
        Driver app("toll-road");
        app.key(Qt::Key_F, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(app.shown("reply").contains("y = 0.6667"), 30'000);
        auto* slider = app.find<QWidget>("decisions")->findChild<QSlider*>();
        app.drag(slider, {slider->width() * 23 / 66, slider->height() / 2},
                 {slider->width() - 2, slider->height() / 2});
        QTRY_VERIFY_WITH_TIMEOUT(app.shown("reply").contains("y = 0."), 30'000);
        QTRY_VERIFY_WITH_TIMEOUT(app.find<PlaneView>("follower")->state().points->at(0).z[0] < 1e-9, 30'000);
        app.retype("min x^2; x perp y");
        QCOMPARE(app.find<QTabWidget>("pictures")->currentIndex(), 0);
    }

    void writingItOutKeepsTheAnswerAndCanBeUndone() {
        Driver app("toll-road");
        app.click(app.find<QWidget>("offer")->findChild<QPushButton*>());
        app.settle();
        QVERIFY(app.text().contains("perp") && !app.text().contains("follower"));
        CHECK_NEAR(app.state().solution->run().objective, 4.0 / 3, 1e-6);
        app.trigger("Undo");
        CHECK_CONTAINS(app.text(), "follower y");
    }

    void thePlaneOpensOnALeaderAndAFollower() {
        Driver app("min (a - 1)^2 + (b - 1)^2 + x; 0 <= x <= 1; follower a, b; min (a - x)^2 + b^2; a + b <= 1; end");
        const Problem& problem = app.state().solution->problem();
        CHECK_TEXT(problem.variables[app.state().axes.x].name, "x");
        QVERIFY(app.state().axes.y < 2);
    }
};

MPCC_SUITE(bilevel_window, BilevelWindowTest);

} // namespace mpcc::test

#include "bilevel_window_test.moc"
