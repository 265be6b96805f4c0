#include "app/explorer/window/desk.h"

#include "app/explorer/jobs/follower_map.h"
#include "app/explorer/panels/compare_panel.h"
#include "app/explorer/panels/follower_panel.h"
#include "app/explorer/panels/pairs_panel.h"
#include "app/explorer/panels/plane_panel.h"
#include "app/explorer/panels/run_panels.h"
#include "app/explorer/panels/surface_panel.h"
#include "app/explorer/panels/sweep_panel.h"
#include "app/explorer/panels/table1_panel.h"
#include "app/explorer/panels/text_panel.h"
#include "app/explorer/panels/verdict_panel.h"
#include "widgets/cards/lesson_panel.h"
#include "widgets/cards/notice.h"
#include "widgets/controls/folding_tabs.h"
#include "widgets/controls/settings_bar.h"
#include "widgets/controls/timeline_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"
#include "widgets/text/editor.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCheckBox>
#include <QPushButton>
#include <QSettings>
#include <QSplitter>

namespace mpcc {
namespace {

/// The parts one over another; the one at `stretched` takes the spare height.
QWidget* column(QWidget* host, std::initializer_list<QWidget*> parts, const QWidget* stretched) {
    auto* layout = new QVBoxLayout(host);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    for (QWidget* part : parts) layout->addWidget(part, part == stretched ? 1 : 0);
    return host;
}

int indexOfTab(const QTabWidget& tabs, const QString& title) {
    for (int index = 0; index < tabs.count(); ++index)
        if (tabs.tabText(index).compare(title, Qt::CaseInsensitive) == 0 && tabs.isTabVisible(index)) return index;
    return -1;
}

bool showsPlaneOrPairs(const QTabWidget& tabs) {
    return QStringList{"Plane", "Pairs"}.contains(tabs.tabText(tabs.currentIndex()));
}

} // namespace

Desk::Desk(Session& session, Searches& searches, Prover& prover)
    : gallery(new QPushButton("Gallery of examples…")), settings(new SettingsBar), lesson(new LessonPanel),
      text(new TextPanel(session)), plane(new PlanePanel(session, searches)), table1(new Table1Panel),
      verdict(new VerdictPanel(session, prover)), timeline(new TimelineBar), news(new Notice("news")),
      pictures(new QTabWidget), details(new FoldingTabs), session_(session), cornerNotice_(new Notice("corner")),
      columns_(new QSplitter), left_(new QSplitter(Qt::Vertical)), middle_(new QSplitter(Qt::Vertical)),
      right_(new QSplitter(Qt::Vertical)) {
    gallery->setObjectName("open gallery");
    gallery->setToolTip("Choose a problem by its picture (Ctrl+G)");
    addTabs(searches);
    layOut();
    connectTimeline();
    connectSettings();
    markBetterPoints(prover);
    new FollowerMap(session, [view = &plane->view()] { return view->picture().main().viewport; });
    connect(&session, &Session::opened, this, [this] { choosesTab_ = !lesson->isRunning(); });
    connect(&session, &Session::changed, this, &Desk::showResults);
    connect(&searches, &Searches::refused, this, [this](const QString& why) { news->sayUntilDismissed(why); });
    connect(&session, &Session::jobFailed, this, [this](const std::string& job, const std::string& what) {
        news->sayUntilDismissed(qt(job + " failed: " + what), theme_.error());
    });
}

void Desk::addTabs(Searches& searches) {
    pictures->addTab(plane, "Plane");
    addTabIf(new SweepPanel(session_), "Sweep", SweepPanel::suits);
    pictures->addTab(new PairsPanel(session_), "Pairs");
    pictures->addTab(new SurfacePanel(session_), "Surface");
    addTabIf(new FollowerPanel(session_), "Follower",
             [](const Problem& problem) { return !problem.followers.empty(); });
    pictures->addTab(new ComparePanel(session_), "Compare");
    pictures->addTab(table1, "Table 1");
    pictures->setCornerWidget(plane->controls());
    details->addTab(new StagesPanel(session_), "Stages");
    details->addTab(new ConvergencePanel(session_), "Convergence");
    details->addTab(new TheoremsPanel(session_), "Theorems");
    details->addTab(new PointsPanel(session_, searches), "Points");
    pictures->setDocumentMode(true);
    pictures->setObjectName("pictures");
    details->setObjectName("details");
    connect(pictures, &QTabWidget::currentChanged, this, &Desk::showDetailsIfRoom);
    connect(details, &QTabWidget::currentChanged, this, &Desk::makeRoomForDetails);
    connect(details, &FoldingTabs::foldChanged, this, &Desk::makeRoomForDetails);
    connect(middle_, &QSplitter::splitterMoved, this, [this] {
        if (!details->isFolded()) detailsHeight_ = details->height();
    });
}

void Desk::addTabIf(QWidget* panel, const QString& title, bool (*applies)(const Problem&)) {
    const int index = pictures->addTab(panel, title);
    pictures->setTabVisible(index, false);
    connect(&session_, &Session::changed, this, [this, index, applies] {
        const SolutionPointer& solution = session_.state().solution;
        if (!solution || pictures->isTabVisible(index) == applies(solution->problem())) return;
        if (pictures->currentIndex() == index) bringForward("plane");
        pictures->setTabVisible(index, !pictures->isTabVisible(index));
    });
}

void Desk::layOut() {
    left_->addWidget(lesson);
    left_->addWidget(text);
    left_->setSizes({500, 500});
    firstColumn_ = column(new QWidget, {gallery, left_, settings}, left_);
    firstColumn_->layout()->setContentsMargins(3, 3, 0, 0);
    middle_->addWidget(column(new QWidget, {news, cornerNotice_, pictures}, pictures));
    middle_->addWidget(details);
    middle_->setStretchFactor(0, 1);
    middle_->setChildrenCollapsible(false);
    right_->addWidget(verdict);
    for (QWidget* part : std::initializer_list<QWidget*>{firstColumn_, middle_, right_}) columns_->addWidget(part);
    columns_->setStretchFactor(1, 1);
    columns_->setCollapsible(1, false);
    columns_->setSizes({284, 742, 246});
    column(this, {columns_, timeline}, columns_);
}

void Desk::connectTimeline() {
    connect(&session_, &Session::viewChanged, this, [this] { timeline->setState(session_.state()); });
    connect(timeline, &TimelineBar::positionChosen, this,
            [this](double position) { session_.show([&](PlaneState& state) { state.goTo(position); }); });
    connect(timeline, &TimelineBar::epsChosen, this,
            [this](double eps) { session_.show([&](PlaneState& state) { state.showEps(eps); }); });
    connect(timeline, &TimelineBar::overviewChosen, &session_, &Session::showOverview);
    connect(&plane->view(), &PlaneView::replayRequested, this,
            [this] { session_.whenSolved([this] { timeline->playFromStart(); }); });
}

void Desk::connectSettings() {
    connect(settings, &SettingsBar::optionChosen, this, &Desk::setOption);
    connect(&text->editor(), &Editor::edited, this, [this] {
        if (std::exchange(newsIsOfOption_, false)) news->say({});
    });
}

void Desk::markBetterPoints(Prover& prover) {
    const auto mark = [this, &prover] {
        const Vector* better = prover.betterPoint();
        plane->view().setBetterPoint(
            better == nullptr ? std::nullopt
                              : std::optional(project(session_.state().axes, *better, prover.proof()->objective)));
    };
    connect(&prover, &Prover::changed, this, mark);
    connect(&session_, &Session::changed, this, mark);
    connect(&session_, &Session::viewChanged, this, mark);
}

void Desk::setOption(const Setting& option) {
    try {
        session_.setOption(option);
        if (std::exchange(newsIsOfOption_, false)) news->say({});
    } catch (const InputError& error) {
        newsIsOfOption_ = true;
        news->sayUntilDismissed(
            qt(error.diagnostic().message + (error.diagnostic().hint.empty() ? "" : ": " + error.diagnostic().hint)),
            theme_.error());
    }
}

void Desk::showResults() {
    const SolutionPointer& solution = session_.state().solution;
    if (!solution) return cornerNotice_->say({});
    if (session_.isCurrent() || !solution->isFinished()) settings->setOptions(solution->run().options);
    const bool onlyCorner = solution->run().options.method->keepsOnlyCorner && !session_.state().hideVerdict;
    cornerNotice_->say(
        onlyCorner ? "As printed, Fε is only the corner: for G, H ≥ 0, Φε ≥ min(G, H), and it is 0 only at G = H = 0."
                   : "",
        theme_.handle(), "Use the shifted form", [this] {
            setOption({"method", std::string(Options().method->name)});
        });
    if (std::exchange(choosesTab_, false) && showsPlaneOrPairs(*pictures))
        bringForward(!session_.state().showsShadow() && sliceShowsLittle(*solution, session_.state().axes) ? "pairs"
                                                                                                           : "plane");
}

void Desk::setTheme(const Theme& theme) {
    theme_ = theme;
    QPalette palette = theme_.palette();
    QApplication::setPalette(palette);
    if (theme_.dark) palette.setColor(QPalette::Base, theme_.contour()); // else an empty box is lost in the dark
    for (QCheckBox* box : findChildren<QCheckBox*>()) box->setPalette(palette);
    QFont type = QApplication::font();
    if (theme_.scale > 1) type.setPixelSize(qRound(12 * theme_.scale));
    setFont(type);
    for (QWidget* part : findChildren<QWidget*>())
        if (auto* panel = dynamic_cast<Panel*>(part)) panel->restyle(theme_);
    timeline->setState(session_.state());
}

bool Desk::bringForward(const QString& title) const {
    if (const int index = indexOfTab(*pictures, title); index >= 0) pictures->setCurrentIndex(index);
    const int index = indexOfTab(*details, title);
    if (index >= 0) {
        if (!showsPlaneOrPairs(*pictures)) pictures->setCurrentIndex(0);
        details->setCurrentIndex(index);
        details->setFolded(false);
    } else if (isTalk_) {
        details->setFolded(true);
    }
    return index >= 0;
}

Plot& Desk::plotInFocus() const {
    auto* plot = qobject_cast<Plot*>(window()->focusWidget());
    if (plot == nullptr) plot = qobject_cast<Plot*>(pictures->currentWidget()->focusProxy());
    return plot != nullptr ? *plot : plane->view();
}

void Desk::showDetailsIfRoom() {
    plane->controls()->setVisible(pictures->currentWidget() == plane);
    details->setVisible(showsPlaneOrPairs(*pictures) && !(isTalk_ && details->isFolded()));
    right_->setVisible(pictures->currentWidget() != table1); // Table 1 needs the width, and is of other problems
}

void Desk::makeRoomForDetails() {
    showDetailsIfRoom();
    const int height = middle_->height();
    const bool isLong = details->tabText(details->currentIndex()) == "Theorems";
    const int wanted =
        details->isFolded() ? details->maximumHeight() : std::max(detailsHeight_, isLong ? height * 2 / 5 : 0);
    middle_->setSizes({height - wanted, wanted});
}

void Desk::arrange(bool forTalk) {
    if (forTalk && !isTalk_) {
        columnsBeforeTalk_ = columns_->saveState();
        if (!lesson->isRunning()) details->setFolded(true);
    }
    const bool talkEnds = std::exchange(isTalk_, forTalk) && !forTalk;
    gallery->setVisible(!forTalk && !lesson->isRunning());
    settings->setVisible(!forTalk);
    text->setPresenting(forTalk);
    const bool needsLeft = !forTalk || lesson->isRunning();
    if (needsLeft && text->parentWidget() != left_) {
        left_->addWidget(text);
        left_->setSizes({500, 500});
    } else if (!needsLeft) {
        right_->insertWidget(0, text);
    }
    firstColumn_->setVisible(needsLeft);
    showDetailsIfRoom();
    if (talkEnds) columns_->restoreState(columnsBeforeTalk_);
    if (!forTalk) return;
    QTimer::singleShot(100, this, &Desk::fitTypesetProblem); // once the full screen is laid out
    columns_->setSizes({350, std::max(400, columns_->width() - 710), 360});
}

void Desk::fitTypesetProblem() {
    if (!isTalk_) return;
    const int height = columns_->height();
    const int wanted = std::min(text->heightWithoutEditor(), height * 2 / 5);
    if (text->parentWidget() == left_)
        left_->setSizes({height - wanted, wanted});
    else
        right_->setSizes({wanted, height - wanted});
}

void Desk::restoreLayout(const QSettings& remembered) {
    columns_->restoreState(remembered.value("columns").toByteArray());
    // Settings from before the details could fold have them open.
    details->setFolded(!remembered.value("details-open", remembered.contains("middle")).toBool());
    middle_->restoreState(remembered.value("middle").toByteArray());
    settings->setFolded(!remembered.value("settings-open").toBool());
}

void Desk::saveLayout(QSettings& remembered) const {
    remembered.setValue("columns", columns_->saveState());
    remembered.setValue("middle", middle_->saveState());
    remembered.setValue("details-open", !details->isFolded());
    remembered.setValue("settings-open", !settings->isFolded());
}

} // namespace mpcc
