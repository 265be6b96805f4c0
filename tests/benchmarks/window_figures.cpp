#include "app/explorer/window/main_window.h"
#include "core/library/gallery.h"
#include "tests/benchmarks/figures.h"
#include "tests/support/problems.h"
#include "widgets/plots/plane_view.h"

#include <QApplication>
#include <QProcess>

#include <fstream>
#include <unistd.h>

namespace mpcc::test {
namespace {

/// Handles the layouts and paints that are pending, down to the window's pixels.
void paint() {
    QApplication::sendPostedEvents();
    QApplication::processEvents();
}

void settle(Session& session) {
    while (session.isSolving()) QApplication::processEvents();
    paint();
}

double residentMegabytes() {
    double size = 0;
    double resident = 0;
    std::ifstream("/proc/self/statm") >> size >> resident;
    return resident * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

/// As a keystroke does, but without the pause that waits for the next one.
void typeAtOnce(Session& session, const std::string& text) {
    session.type(text);
    session.solveNow();
    settle(session);
}

/// The worst 95th percentile, over the gallery's problems in the plane, of each kind of frame.
void measureInteraction(MainWindow& window, Figures& figures) {
    constexpr int frames = 40;
    Session& session = window.session();
    std::array<double, 4> worst{};
    for (const Example& example : examples()) {
        if (example.group != "gallery" || readProblem(example.source()).userVariableCount() != 2) continue;
        window.workspace().adopt(example.source(), {});
        settle(session);
        const Framing framing = session.framing();
        const auto along = [&](int k) { return (k + 0.5) / frames; };
        const std::array<std::function<void(int)>, 4> steps{
            [&](int k) { session.show([&](PlaneState& state) { state.eps = std::pow(1e-4, along(k)); }); },
            [&](int k) {
                const Point shift = 0.2 * along(k) * framing.box.size();
                session.frame({{framing.box.low + shift, framing.box.high + shift}, framing.equalScale});
            },
            [&](int k) {
                session.moveStart(framing.box.centre() + 0.3 * framing.box.size().y *
                                                             Point{std::cos(6 * along(k)), std::sin(6 * along(k))},
                                  k > 0);
            },
            [&](int k) {
                typeAtOnce(session, "minimize 0.001 * " + std::to_string(k) + " x + " +
                                        std::string(example.text.substr(example.text.find("\nminimize") + 9)));
            }};
        for (int kind = 0; kind < count(steps); ++kind) {
            const Vector times = timesOf(kind == 3 ? frames / 4 : frames, [&](int k) {
                steps[kind](k);
                settle(session);
            });

            worst[kind] = std::max(worst[kind], quantile(times, 0.95));
        }
    }
    const std::array names{"scrub_p95_ms", "pan_p95_ms", "drag_p95_ms", "keystroke_p95_ms"};
    for (int kind = 0; kind < count(names); ++kind) figures.emplace_back(names[kind], worst[kind]);
}

void measureEdits(MainWindow& window, Figures& figures) {
    for (int edit = 1; edit <= 1100; ++edit) {
        typeAtOnce(window.session(), "min (x - " + formatNumber(1 + edit / 1e3) +
                                         ")^2 + (y - 0.8)^2; x perp y; start x = 2; view x in [-1, 3], y in [-1, 2]");
        if (edit == 100) figures.emplace_back("memory_before_edits_mb", residentMegabytes());
    }
    figures.emplace_back("memory_after_1000_edits_mb", residentMegabytes());
}

double manyPairsMilliseconds(MainWindow& window) {
    window.workspace().adopt({"many", "min 0" + numbered(" + (x# - 2)^2 + (y# - #/300)^2", 300) +
                                          numbered("\nx# perp y#; start x# = 2", 300)},
                             {});
    settle(window.session());
    window.findChild<QAction*>("Pairs")->trigger();
    return median(timesOf(40, [&](int k) {
        window.session().show([&](PlaneState& state) { state.goTo(k * state.solution->lastPosition() / 40.0); });
        paint();
    }));
}

} // namespace

void measureFrames(Figures& figures) {
    constexpr int frames = 201;
    PlaneState state = stateFromDisplay(solutionOf("curved"));
    PlaneView view;
    view.setState(state, framingFor(*state.solution, state.axes));
    view.resize(1000, 800);
    view.show();
    paint();
    const Vector times = timesOf(frames, [&](int k) {
        state.eps = std::pow(1e-3, (k + 0.5) / frames);
        view.setState(state);
        view.repaint();
    });
    figures.emplace_back("frame_ms", median(times));
}

void showFirstPicture() {
    MainWindow window;
    window.workspace().adopt(examples()[0].source(), {});
    window.show();
    settle(window.session());
}

void measureWindow(Figures& figures) {
    figures.emplace_back("startup_ms", median(timesOf(3, [](int) {
                             QProcess::execute(QApplication::applicationFilePath(), {"--first-picture"});
                         })));
    Introduction::setWanted(false);
    MainWindow window;
    window.resize(1280, 720);
    window.show();
    measureInteraction(window, figures);
    figures.emplace_back("pairs_300_frame_ms", manyPairsMilliseconds(window));
}

void measureMemory(Figures& figures) {
    Introduction::setWanted(false);
    MainWindow window;
    window.resize(1280, 720);
    window.show();
    measureEdits(window, figures);
}

} // namespace mpcc::test
