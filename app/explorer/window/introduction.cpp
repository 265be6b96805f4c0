#include "app/explorer/window/introduction.h"

#include "widgets/controls/timeline_bar.h"

#include <QApplication>
#include <QKeyEvent>
#include <QSettings>

namespace mpcc {
namespace {

/// At this share of the overview's ε the bulge is about two pixels deep.
constexpr double unseenShare = 1.0 / 16;
/// Beyond this a frame can be too slow to play unasked.
constexpr int mostVariables = 50;

bool isTimelineKey(const QKeyEvent& event) {
    return event.key() == Qt::Key_Space || (event.key() >= Qt::Key_Home && event.key() <= Qt::Key_PageDown);
}

} // namespace

Introduction::Introduction(Session& session, TimelineBar& timeline) : session_(session), timeline_(timeline) {
    connect(&session, &Session::opened, this, [this] {
        end(false);
        isDue_ = isWanted();
        if (isDue_) qApp->installEventFilter(this);
    });
    connect(&session, &Session::changed, this, [this] {
        if (playing_ && playing_ != session_.state().solution) end(true);
        // Later, since whoever opened the problem may yet choose a stage.
        if (isDue_ && !session_.isSolving()) QTimer::singleShot(0, this, &Introduction::begin);
    });
    connect(&session, &Session::viewChanged, this, &Introduction::hurryIfUnseen);
    connect(&timeline, &TimelineBar::arrived, this, [this] { end(true); });
}

bool Introduction::isWanted() {
    return QSettings().value("play-on-opening", true).toBool();
}

void Introduction::setWanted(bool wanted) {
    QSettings().setValue("play-on-opening", wanted);
}

void Introduction::begin() {
    if (session_.isSolving() || !std::exchange(isDue_, false)) return;
    const PlaneState& state = session_.state();
    if (!session_.isCurrent() || !state.overview || state.hideVerdict || state.solution->problem().display.overview ||
        state.solution->lastPosition() == 0 || state.solution->model().variableCount() > mostVariables)
        return end(false);
    leastSeenEps_ = unseenShare * std::min(state.shownEps(), state.solution->run().options.eps0);
    playing_ = state.solution;
    timeline_.playFromStart();
}

void Introduction::hurryIfUnseen() {
    if (!playing_ || playing_ != session_.state().solution || session_.state().shownEps() > leastSeenEps_) return;
    leastSeenEps_ = 0;
    timeline_.rushToEnd();
}

void Introduction::end(bool rests) {
    isDue_ = false;
    qApp->removeEventFilter(this);
    if (!std::exchange(playing_, nullptr) || !rests) return;
    timeline_.pause();
    session_.showOverview();
}

/// The timeline's own keys and buttons take over from where it has come to.
bool Introduction::eventFilter(QObject* watched, QEvent* event) {
    const auto* widget = qobject_cast<QWidget*>(watched);
    if (widget == nullptr) return false;
    if (event->type() == QEvent::ShortcutOverride) // which comes before every key press, shortcuts included
        end(!isTimelineKey(*static_cast<QKeyEvent*>(event)) || widget->inherits("QPlainTextEdit"));
    else if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::Wheel)
        end(!timeline_.isAncestorOf(widget));
    return false;
}

} // namespace mpcc
