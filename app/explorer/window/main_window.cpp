#include "app/explorer/window/main_window.h"

#include "app/explorer/export/export_dialogs.h"
#include "app/explorer/panels/gallery_dialog.h"
#include "app/explorer/panels/plane_panel.h"
#include "app/explorer/panels/table1_panel.h"
#include "app/explorer/panels/text_panel.h"
#include "app/explorer/window/menus.h"
#include "app/explorer/window/status_line.h"
#include "core/library/gallery.h"
#include "widgets/cards/notice.h"
#include "widgets/controls/timeline_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"

#include <QCloseEvent>
#include <QMimeData>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QTabWidget>

namespace mpcc {

MainWindow::MainWindow()
    : workspace_(session_, this), searches_(session_), prover_(session_), desk_(new Desk(session_, searches_, prover_)),
      teaching_(*this, session_, workspace_, *desk_), exercises_(session_, workspace_, *desk_),
      introduction_(session_, *desk_->timeline) {
    setWindowIcon(QIcon(":/resources/mpcc-explorer.svg"));
    setAcceptDrops(true);
    setCentralWidget(desk_);
    connectFiles();
    new Menus(*this, session_, workspace_, *desk_, teaching_, exercises_);
    const QSettings remembered;
    setDark(remembered.value("dark").toBool());
    resize(QSize(1280, 720).boundedTo(screen()->availableSize() - QSize(8, 44))); // leaving room for the frame
    restoreGeometry(remembered.value("geometry").toByteArray());
    desk_->restoreLayout(remembered);
    desk_->plane->view().setFocus();
}

/// The panels refer to the session, so they go before it.
MainWindow::~MainWindow() {
    session_.disconnect();
    desk_->pictures->disconnect(desk_);
    desk_->plane->view().disconnect();
    delete takeCentralWidget();
}

void MainWindow::connectFiles() {
    auto* status = new StatusLine(session_, *desk_->plane);
    setStatusBar(status);
    connect(&workspace_, &Workspace::reloaded, status, &StatusLine::say);
    connect(&workspace_, &Workspace::warned, status, &StatusLine::say);
    connect(&workspace_, &Workspace::statusChanged, this, &MainWindow::showTitle);
    connect(&session_, &Session::changed, this, &MainWindow::showTitle);
    connect(&session_, &Session::opened, this, [this] {
        if (!workspace_.canRecover()) desk_->news->say({});
    });
    connect(desk_->gallery, &QPushButton::clicked, this, &MainWindow::showGallery);
    connect(desk_->table1, &Table1Panel::runChosen, this,
            [this](const std::string& example, const std::vector<Setting>& settings) {
                desk_->bringForward("plane");
                workspace_.openExample(example, settings);
            });
    desk_->text->chooseData = [this] { workspace_.askForData(); };
    for (Plot* plot : findChildren<Plot*>())
        connect(plot, &Plot::exportRequested, this, [this, plot] { askToExportPicture(*plot, session_); });
}

void MainWindow::showGallery() {
    if (gallery_ == nullptr) {
        gallery_ = new GalleryDialog(this);
        connect(gallery_, &GalleryDialog::exampleChosen, this, [this](const std::string& name) {
            if (desk_->pictures->currentWidget() == desk_->table1) desk_->bringForward("plane");
            workspace_.openExample(name);
            desk_->plane->view().setFocus();
        });
    }
    gallery_->present({desk_->theme().dark}, workspace_.path().empty() ? session_.source().name : "");
}

void MainWindow::showTitle() {
    const Source& source = session_.source();
    const QString data = source.dataName.empty() ? "" : " with " + qt(source.dataName).section('/', -1);
    // An example's name, such as c-trap, can tell its class.
    const bool withholdsName = session_.state().hideVerdict && findExample(source.name) != nullptr;
    setWindowTitle((withholdsName ? "example" : qt(source.name).section('/', -1)) + data + "[*] – MPCC Explorer");
    setWindowModified(workspace_.isModified());
}

void MainWindow::offerRecovery(bool atOnce) {
    const auto recover = [this] {
        if (workspace_.recover())
            desk_->news->sayUntilDismissed(
                "This is unsaved work, recovered from a window that did not close properly.");
    };
    if (!workspace_.canRecover()) return;
    if (atOnce)
        recover();
    else
        desk_->news->say("A window that did not close properly left unsaved work.", desk_->theme().handle(),
                         "Recover it", recover);
}

/// These keys arrive only when the widget in focus has no use for them.
void MainWindow::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Space: return desk_->timeline->togglePlay();
    case Qt::Key_Left: return desk_->timeline->stepIterate(-1);
    case Qt::Key_Right: return desk_->timeline->stepIterate(1);
    case Qt::Key_Up: return desk_->timeline->stepStage(-1);
    case Qt::Key_Down: return desk_->timeline->stepStage(1);
    case Qt::Key_Home: return desk_->timeline->goToEnd(-1);
    case Qt::Key_End: return desk_->timeline->goToEnd(1);
    case Qt::Key_PageUp: return teaching_.turnPage(-1);
    case Qt::Key_PageDown: return teaching_.turnPage(1);
    case Qt::Key_Escape:
        if (session_.isSolving()) return session_.cancel();
        if (teaching_.isPresenting()) return teaching_.setPresenting(false);
        if (!session_.state().hideVerdict) session_.dismissProbe(); // else the question would change
        return;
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
    teaching_.setPresenting(false);
    QSettings remembered;
    remembered.setValue("geometry", saveGeometry());
    desk_->saveLayout(remembered);
}

} // namespace mpcc
