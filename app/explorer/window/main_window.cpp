#include "app/explorer/window/main_window.h"

#include "app/explorer/export/export_dialogs.h"
#include "app/explorer/jobs/follower_map.h"
#include "app/explorer/panels/compare_panel.h"
#include "app/explorer/panels/follower_panel.h"
#include "app/explorer/panels/pairs_panel.h"
#include "app/explorer/panels/plane_panel.h"
#include "app/explorer/panels/run_panels.h"
#include "app/explorer/panels/surface_panel.h"
#include "app/explorer/panels/table1_panel.h"
#include "app/explorer/panels/text_panel.h"
#include "app/explorer/panels/verdict_panel.h"
#include "widgets/cards/lesson_panel.h"
#include "widgets/cards/notice.h"
#include "widgets/controls/settings_bar.h"
#include "widgets/controls/timeline_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"
#include "widgets/text/editor.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>

namespace mpcc {
namespace {

/// The parts one over another; the one at `stretched` takes the spare height.
QWidget* column(std::initializer_list<QWidget*> parts, const QWidget* stretched) {
    auto* host = new QWidget;
    auto* layout = new QVBoxLayout(host);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    for (QWidget* part : parts) layout->addWidget(part, part == stretched ? 1 : 0);
    return host;
}

} // namespace

MainWindow::MainWindow()
    : workspace_(session_, this), searches_(session_), prover_(session_), settings_(new SettingsBar),
      lesson_(new LessonPanel), text_(keep(new TextPanel(session_))), plane_(keep(new PlanePanel(session_, searches_))),
      verdict_(keep(new VerdictPanel(session_, prover_))), timeline_(new TimelineBar),
      cornerNotice_(new Notice("corner")), news_(new Notice("news")), pictures_(new QTabWidget),
      details_(new QTabWidget), columns_(new QSplitter), left_(new QSplitter(Qt::Vertical)),
      middle_(new QSplitter(Qt::Vertical)), right_(new QSplitter(Qt::Vertical)), readout_(new QLabel),
      solving_(new QWidget) {
    setWindowIcon(QIcon(":/resources/mpcc-explorer.svg"));
    setAcceptDrops(true);
    layOut();
    buildStatusBar();
    connectParts();
    const QSettings remembered;
    theme_.dark = remembered.value("dark").toBool();
    buildFileMenu();
    buildEditMenu();
    buildViewMenu();
    buildRunMenu();
    buildHelpMenus();
    applyTheme();
    resize(QSize(1280, 720).boundedTo(screen()->availableSize() - QSize(8, 44))); // leaving room for the frame
    restoreGeometry(remembered.value("geometry").toByteArray());
    columns_->restoreState(remembered.value("columns").toByteArray());
    middle_->restoreState(remembered.value("middle").toByteArray());
    plane_->view().setFocus();
}

/// The panels refer to the session, so they go before it.
MainWindow::~MainWindow() {
    session_.disconnect();
    pictures_->disconnect(this);
    delete takeCentralWidget();
}

void MainWindow::layOut() {
    addToolBar(settings_);
    auto* table1 = new Table1Panel;
    connect(table1, &Table1Panel::runChosen, this,
            [this](const std::string& example, const std::vector<Setting>& settings) {
                bringForward("plane");
                workspace_.openExample(example, settings);
            });
    pictures_->addTab(plane_, "Plane");
    pictures_->addTab(keep(new PairsPanel(session_)), "Pairs");
    pictures_->addTab(keep(new SurfacePanel(session_)), "Surface");
    const int follower = pictures_->addTab(keep(new FollowerPanel(session_)), "Follower");
    pictures_->setTabVisible(follower, false);
    connect(&session_, &Session::changed, this, [this, follower] {
        const SolutionPointer& solution = session_.state().solution;
        const bool hasFollowers = solution && !solution->problem().followers.empty();
        if (!solution || pictures_->isTabVisible(follower) == hasFollowers) return;
        if (pictures_->currentIndex() == follower) bringForward("plane");
        pictures_->setTabVisible(follower, hasFollowers);
    });
    pictures_->addTab(keep(new ComparePanel(session_)), "Compare");
    pictures_->addTab(table1, "Table 1");
    details_->addTab(keep(new StagesPanel(session_)), "Stages");
    details_->addTab(keep(new ConvergencePanel(session_)), "Convergence");
    details_->addTab(keep(new TheoremsPanel(session_)), "Theorems");
    details_->addTab(keep(new PointsPanel(session_, searches_)), "Points");
    for (QTabWidget* tabs : {pictures_, details_}) {
        tabs->setDocumentMode(true);
        tabs->setObjectName(tabs == pictures_ ? "pictures" : "details");
    }
    pictures_->setCornerWidget(plane_->controls());
    middle_->addWidget(column({news_, cornerNotice_, pictures_}, pictures_));
    middle_->addWidget(details_);
    middle_->setStretchFactor(0, 1);
    middle_->setSizes({450, 150});

    left_->addWidget(lesson_);
    left_->addWidget(text_);
    left_->setSizes({500, 500});
    right_->addWidget(verdict_);
    for (QSplitter* part : {left_, middle_, right_}) columns_->addWidget(part);
    columns_->setStretchFactor(1, 1);
    columns_->setCollapsible(1, false);
    columns_->setSizes({310, 670, 300});
    setCentralWidget(column({columns_, timeline_}, columns_));
}

void MainWindow::buildStatusBar() {
    auto* busy = new QProgressBar;
    busy->setRange(0, 0);
    busy->setFixedSize(90, 12);
    auto* cancel = new QPushButton("Cancel");
    cancel->setObjectName("cancel");
    cancel->setMaximumHeight(20);
    connect(cancel, &QPushButton::clicked, &session_, &Session::cancel);
    auto* row = new QHBoxLayout(solving_);
    row->setContentsMargins({});
    for (QWidget* part : std::initializer_list<QWidget*>{new QLabel("Solving"), busy, cancel}) row->addWidget(part);
    readout_->setObjectName("readout");
    readout_->setTextFormat(Qt::PlainText);
    readout_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    readout_->setMinimumHeight(20);

    statusBar()->addWidget(readout_, 1);
    statusBar()->addPermanentWidget(solving_);
    solving_->hide();
    slowSolve_.setSingleShot(true);
    slowSolve_.setInterval(250);
    connect(&slowSolve_, &QTimer::timeout, solving_, &QWidget::show);
}

void MainWindow::connectParts() {
    connect(&session_, &Session::opened, this, [this] {
        choosesTab_ = !lesson_->isRunning();
        readout_->setText("Drag the orange start point, click on F to probe it, and press Space to play the run. F1 "
                          "explains the language.");
        if (!workspace_.canRecover()) news_->say({});
    });
    connect(&text_->editor(), &Editor::edited, this, [this] {
        if (std::exchange(newsIsOfOption_, false)) news_->say({});
    });
    connect(details_, &QTabWidget::currentChanged, this, [this](int index) {
        const int height = middle_->height();
        if (details_->tabText(index) == "Theorems" && details_->height() < height * 2 / 5)
            middle_->setSizes({height * 3 / 5, height * 2 / 5});
    });
    connect(&session_, &Session::changed, this, &MainWindow::showStatus);
    connect(&session_, &Session::viewChanged, this, [this] { timeline_->setState(session_.state()); });
    connect(timeline_, &TimelineBar::positionChosen, this,
            [this](double position) { session_.show([&](PlaneState& state) { state.goTo(position); }); });
    connect(timeline_, &TimelineBar::epsChosen, this,
            [this](double eps) { session_.show([&](PlaneState& state) { state.eps = eps; }); });
    connect(settings_, &SettingsBar::optionChosen, this, &MainWindow::setOption);
    connect(settings_, &SettingsBar::exampleChosen, this,
            [this](const QString& name) { workspace_.openExample(name.toStdString()); });
    connect(pictures_, &QTabWidget::currentChanged, this, &MainWindow::showDetailsIfRoom);

    connect(&workspace_, &Workspace::statusChanged, this, &MainWindow::showTitle);
    connect(&workspace_, &Workspace::lessonOpened, this, &MainWindow::startLesson);
    connect(&workspace_, &Workspace::reloaded, readout_, &QLabel::setText);
    connect(&workspace_, &Workspace::warned, readout_, &QLabel::setText);
    connect(&searches_, &Searches::refused, this, [this](const QString& why) { news_->sayUntilDismissed(why); });
    connect(&session_, &Session::jobFailed, this, [this](const std::string& job, const std::string& what) {
        news_->sayUntilDismissed(qt(job + " failed: " + what), theme_.error());
    });
    text_->chooseData = [this] { workspace_.askForData(); };
    lesson_->mayLeaveStep = [this] { return workspace_.mayReplace(); };
    connect(lesson_, &LessonPanel::stepEntered, this, &MainWindow::enterLessonStep);
    connect(lesson_, &LessonPanel::revealed, this, [this](const Layers& layers) {
        session_.show([&](PlaneState& state) {
            state.hideVerdict = false;
            state.layers.add(layers);
        });
        if (!lesson_->isRunning()) arrangeForTalk();
    });

    PlaneView* view = &plane_->view();
    new FollowerMap(session_, [view] { return view->picture().main().viewport; });
    const auto markBetterPoint = [this, view] {
        const Vector* better = prover_.betterPoint();
        view->setBetterPoint(better == nullptr
                                 ? std::nullopt
                                 : std::optional(project(session_.state().axes, *better, prover_.proof()->objective)));
    };
    connect(&prover_, &Prover::changed, view, markBetterPoint);
    connect(&session_, &Session::changed, view, markBetterPoint);
    connect(&session_, &Session::viewChanged, view, markBetterPoint);
    connect(view, &PlaneView::replayRequested, this,
            [this] { session_.whenSolved([this] { timeline_->playFromStart(); }); });
    connect(view, &PlaneView::hovered, this, [this](Point at) { readout_->setText(plane_->readoutAt(at)); });
    for (Plot* plot : findChildren<Plot*>())
        connect(plot, &Plot::exportRequested, this, [this, plot] { askToExportPicture(*plot, session_); });
}

void MainWindow::showTitle() {
    const Source& source = session_.source();
    const QString data = source.dataName.empty() ? "" : " with " + qt(source.dataName).section('/', -1);
    setWindowTitle(qt(source.name).section('/', -1) + data + "[*] – MPCC Explorer");
    setWindowModified(workspace_.isModified());
    settings_->setExample(workspace_.path().empty() ? source.name : "");
}

void MainWindow::showStatus() {
    if (session_.isSolving() && !slowSolve_.isActive()) slowSolve_.start();
    if (!session_.isSolving()) {
        slowSolve_.stop();
        solving_->hide();
    }
    const SolutionPointer& solution = session_.state().solution;
    if (!solution) return cornerNotice_->say({});
    if (session_.isCurrent() || !solution->isFinished()) settings_->setOptions(solution->run().options);
    const bool onlyCorner = solution->run().options.method->keepsOnlyCorner;
    cornerNotice_->say(
        onlyCorner ? "As printed, Fε is only the corner: for G, H ≥ 0, Φε ≥ min(G, H), and it is 0 only at G = H = 0."
                   : "",
        theme_.handle(), "Use the shifted form", [this] {
            setOption({"method", std::string(Options().method->name)});
        });
    if (std::exchange(choosesTab_, false) && pictures_->currentIndex() < 2)
        bringForward(!session_.state().showsShadow() && sliceShowsLittle(*solution, session_.state().axes) ? "pairs"
                                                                                                           : "plane");
}

void MainWindow::setOption(const Setting& option) {
    try {
        session_.setOption(option);
        if (std::exchange(newsIsOfOption_, false)) news_->say({});
    } catch (const InputError& error) {
        newsIsOfOption_ = true;
        news_->sayUntilDismissed(
            qt(error.diagnostic().message + (error.diagnostic().hint.empty() ? "" : ": " + error.diagnostic().hint)),
            theme_.error());
    }
}

void MainWindow::bringForward(const QString& name) {
    for (QTabWidget* tabs : {pictures_, details_})
        for (int index = 0; index < tabs->count(); ++index)
            if (tabs->tabText(index).compare(name, Qt::CaseInsensitive) == 0) tabs->setCurrentIndex(index);
}

void MainWindow::offerRecovery(bool atOnce) {
    const auto recover = [this] {
        if (workspace_.recover())
            news_->sayUntilDismissed("This is unsaved work, recovered from a window that did not close properly.");
    };
    if (!workspace_.canRecover()) return;
    if (atOnce)
        recover();
    else
        news_->say("A window that did not close properly left unsaved work.", theme_.handle(), "Recover it", recover);
}

Plot& MainWindow::plotInFocus() const {
    auto* plot = qobject_cast<Plot*>(focusWidget());
    if (plot == nullptr) plot = qobject_cast<Plot*>(pictures_->currentWidget()->focusProxy());
    return plot != nullptr ? *plot : plane_->view();
}

/// These keys arrive only when the widget in focus has no use for them.
void MainWindow::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Space: return timeline_->togglePlay();
    case Qt::Key_Left: return timeline_->stepIterate(-1);
    case Qt::Key_Right: return timeline_->stepIterate(1);
    case Qt::Key_Up: return timeline_->stepStage(-1);
    case Qt::Key_Down: return timeline_->stepStage(1);
    case Qt::Key_Home: return timeline_->goToEnd(-1);
    case Qt::Key_End: return timeline_->goToEnd(1);
    case Qt::Key_PageUp: return turnPage(-1);
    case Qt::Key_PageDown: return turnPage(1);
    case Qt::Key_Escape:
        if (session_.isSolving()) return session_.cancel();
        return session_.state().probe && !presenting_ ? session_.dismissProbe() : setPresenting(false);
    default: QMainWindow::keyPressEvent(event);
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    if (!urls.isEmpty() && std::all_of(urls.begin(), urls.end(), [](const QUrl& url) { return url.isLocalFile(); }))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    QStringList paths;
    for (const QUrl& url : event->mimeData()->urls()) paths << url.toLocalFile();
    event->acceptProposedAction();
    QTimer::singleShot(0, this,
                       [this, paths] { workspace_.openFiles(paths); }); // a dialog must not hold up the drag's source
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!workspace_.mayClose()) return event->ignore();
    setPresenting(false);
    QSettings remembered;
    remembered.setValue("geometry", saveGeometry());
    remembered.setValue("columns", columns_->saveState());
    remembered.setValue("middle", middle_->saveState());
}

} // namespace mpcc
