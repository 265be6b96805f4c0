#include "tests/benchmarks/figures.h"
#include "tests/support/problems.h"
#include "widgets/plots/surface_view.h"

#include <QApplication>
#include <QMouseEvent>

namespace mpcc::test {

/// The worst 95th percentile over the three subjects, with Fε at its largest.
void measureSurface(Figures& figures) {
    using surface::Subject;
    constexpr int frames = 100;
    double turning = 0;
    double scrubbing = 0;
    for (const auto& [problem, subject] : {std::pair("c-trap", Subject::Graph),
                                           {"curved", Subject::Graph},
                                           {"c-trap", Subject::Pair},
                                           {"three-variables", Subject::Space}}) {
        PlaneState state = stateFromDisplay(solutionOf(problem));
        state.eps = 1;
        SurfaceView view;
        view.setChoice({subject});
        view.setState(state);
        view.resize(1000, 800);
        view.show();
        QApplication::processEvents();
        const auto send = [&](QEvent::Type type, int k) {
            const QPointF at(50 + 9 * k, 400 + 60 * std::sin(k / 10.0));
            QMouseEvent event(type, at, at, Qt::LeftButton, Qt::LeftButton, {});
            QApplication::sendEvent(&view, &event);
            view.repaint();
        };
        send(QEvent::MouseButtonPress, 0);
        turning = std::max(turning, quantile(timesOf(frames, [&](int k) { send(QEvent::MouseMove, k); }), 0.95));
        const Vector times = timesOf(frames, [&](int k) {
            state.eps = std::pow(1e-4, (k + 0.5) / frames);
            view.setState(state);
            view.repaint();
        });
        scrubbing = std::max(scrubbing, quantile(times, 0.95));
    }
    figures.emplace_back("surface_turn_p95_ms", turning);
    figures.emplace_back("surface_scrub_p95_ms", scrubbing);
}

} // namespace mpcc::test
