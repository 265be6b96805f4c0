// The proof that runs behind the card.
#include "tests/window/driver.h"

#include <QPushButton>

namespace mpcc::test {

class ProvingTest : public QObject {
    Q_OBJECT

private slots:
    void aBetterPointIsNamedMarkedAndReached() {
        Driver app("min (x - 1)^2 + (y - 1)^2 + z^2; x perp y; z >= x - 0.5; start x = 2, y = 0.5");
        QTRY_COMPARE(app.shown("proof").simplified(), "A better point exists: f = 1 at (0, 1, 0).");
        QVERIFY(app.plane().betterPoint() == project(app.state().axes, {0, 1, 0}, 1));

        app.window.session().show([](PlaneState& state) { state.hideVerdict = true; });
        QVERIFY(app.shown("proof").isEmpty() && !app.plane().betterPoint());
        app.window.session().show([](PlaneState& state) { state.hideVerdict = false; });

        app.click(app.find<QPushButton>("better"));
        QTRY_COMPARE(app.shown("proof"), "The global minimiser.");
        QVERIFY(app.state().probe->z == Vector({0, 1, 0}) && !app.plane().betterPoint());
    }

    void anEditDropsTheProof() {
        Driver app("min (x - 1)^2 + (y + 1)^2; x perp y");
        QTRY_COMPARE(app.shown("proof"), "The global minimiser.");
        app.window.session().type("min x + y; x perp y; x >= 0.01; y >= 0.01");
        QVERIFY(app.shown("proof").isEmpty());
        QTRY_VERIFY(app.shown("reason").startsWith("There is no feasible point."));
    }
};

MPCC_SUITE(proving, ProvingTest);

} // namespace mpcc::test

#include "proving_test.moc"
