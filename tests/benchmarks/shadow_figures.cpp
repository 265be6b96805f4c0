#include "app/explorer/window/main_window.h"
#include "tests/benchmarks/figures.h"
#include "tests/support/problems.h"
#include "widgets/plots/plane_view.h"

#include <QApplication>

namespace mpcc::test {
namespace {

const char* const brokenLine = "min (x - 5)^2 + (2y + 1)^2; 2(y - 1) - 1.5x + l1 - 0.5 l2 + l3 = 0\n"
                               "3x - y - 3 perp l1; 4 - x + 0.5y perp l2; 7 - x - y perp l3; x, y >= 0";

/// Until the plane has painted a shadow, coarse or fine, that was cast for just what it now shows.
void awaitShadow(Session& session, const Picture& picture) {
    while (session.isSolving() || !picture.projection() || picture.projection()->order != picture.shadowOrder())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QApplication::sendPostedEvents();
    QApplication::processEvents();
}

} // namespace

void measureShadows(Figures& figures) {
    constexpr int frames = 60;
    MainWindow window;
    window.resize(1280, 720);
    window.show();
    Session& session = window.session();
    const Picture& picture = window.findChild<PlaneView*>("plane")->picture();
    double first = 0;
    double scrub = 0;
    for (const char* problem : {brokenLine, "fjq-1a"}) {
        first = std::max(first, median(timesOf(5, [&](int) {
                             window.workspace().adopt(sourceOf(problem), {});
                             awaitShadow(session, picture);
                         })));
        const Vector times = timesOf(frames, [&](int k) {
            session.show([&](PlaneState& state) { state.eps = 3 * std::pow(1e-4, (k + 0.5) / frames); });
            awaitShadow(session, picture);
        });
        scrub = std::max(scrub, quantile(times, 0.95));
    }
    figures.emplace_back("shadow_first_ms", first);
    figures.emplace_back("shadow_scrub_p95_ms", scrub);
}

} // namespace mpcc::test
