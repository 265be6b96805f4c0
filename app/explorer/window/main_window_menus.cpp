// The window's menus. Their shortcuts belong to the window, so that they work while the menu bar is hidden.
#include "app/explorer/export/export_dialogs.h"
#include "app/explorer/panels/plane_panel.h"
#include "app/explorer/panels/text_panel.h"
#include "app/explorer/window/help.h"
#include "app/explorer/window/main_window.h"
#include "core/language/mpcc_reader.h"
#include "widgets/cards/lesson_panel.h"
#include "widgets/controls/timeline_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"
#include "widgets/text/editor.h"

#include <QInputDialog>
#include <QMenuBar>
#include <QSettings>
#include <QTabWidget>

namespace mpcc {

QAction* MainWindow::addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                                const std::function<void()>& action) {
    QAction* command = menu->addAction(text, this, action);
    command->setObjectName(text.section('\t', 0, 0).remove('&').remove(u'…'));
    command->setShortcut(keys);
    addAction(command);
    return command;
}

void MainWindow::buildFileMenu() {
    QMenu* menu = menuBar()->addMenu("&File");
    addCommand(menu, "&New", QKeySequence::New, [this] {
        workspace_.openBlank();
        text_->editor().setFocus();
    });
    addCommand(menu, "&Open…", QKeySequence::Open, [this] { workspace_.askToOpen(); });
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : Workspace::recentFiles())
            recent->addAction(QString(path).replace("&", "&&"), this, [this, path] { workspace_.openFiles({path}); });
        recent->setEnabled(!recent->isEmpty());
    });
    QAction* data = addCommand(menu, "Choose AMPL &Data…", {}, [this] { workspace_.askForData(); });
    connect(&session_, &Session::opened, data,
            [this, data] { data->setEnabled(session_.source().language == Language::Ampl); });
    addCommand(menu, "&Save", QKeySequence::Save, [this] { workspace_.save(); });
    addCommand(menu, "Save &As…", QKeySequence("Ctrl+Shift+S"), [this] { workspace_.saveAs(); });
    menu->addSeparator();
    QMenu* exports = menu->addMenu("&Export");
    addCommand(exports, "&Picture (PNG, SVG, PDF)…", QKeySequence("Ctrl+E"),
               [this] { askToExportPicture(plotInFocus(), session_); });
    addCommand(exports, "&Animation (GIF)…", {}, [this] { askToExportAnimation(plane_->view(), session_); });
    for (const auto& entry : {std::pair("&Stages (CSV)…", Document::Stages),
                              {"&Iterates (CSV)…", Document::Iterates},
                              {"&Report (LaTeX)…", Document::Latex},
                              {"&Model (AMPL)…", Document::Ampl}})
        addCommand(exports, entry.first, {},
                   [this, kind = entry.second] { askToExportDocument(this, session_, kind); });
    menu->addSeparator();
    addCommand(menu, "&Quit", QKeySequence("Ctrl+Q"), [this] { close(); });
}

void MainWindow::buildEditMenu() {
    QMenu* menu = menuBar()->addMenu("&Edit");
    Editor* editor = &text_->editor();
    QAction* undo = addCommand(menu, "&Undo", QKeySequence::Undo, [editor] { editor->undo(); });
    QAction* redo = addCommand(menu, "&Redo", QKeySequence::Redo, [editor] { editor->redo(); });
    undo->setEnabled(false);
    redo->setEnabled(false);
    connect(editor, &Editor::undoAvailable, undo, &QAction::setEnabled);
    connect(editor, &Editor::redoAvailable, redo, &QAction::setEnabled);
    menu->addSeparator();
    // The widget in focus handles these three keys itself.
    addCommand(menu, "Cu&t\tCtrl+X", {}, [editor] { editor->cut(); });
    addCommand(menu, "&Copy\tCtrl+C", {}, [editor] { editor->copy(); });
    addCommand(menu, "&Paste\tCtrl+V", {}, [editor] { editor->paste(); });
    addCommand(menu, "Copy P&icture", QKeySequence("Ctrl+Shift+C"), [this] { plotInFocus().copyToClipboard(); });
    menu->addSeparator();
    addCommand(menu, "Switch Between Te&xt and Plane", Qt::Key_F6,
               [this, editor] { editor->hasFocus() ? plane_->view().setFocus() : editor->setFocus(); });
}

void MainWindow::buildViewMenu() {
    QMenu* menu = menuBar()->addMenu("&View");
    const QStringList byDigit{"Plane",       "Pairs",    "Compare", "Table 1", "Stages",
                              "Convergence", "Theorems", "Points",  "Surface"};
    for (QTabWidget* tabs : {pictures_, details_})
        for (int index = 0; index < tabs->count(); ++index)
            addCommand(menu, tabs->tabText(index),
                       QKeySequence(byDigit.contains(tabs->tabText(index))
                                        ? "Ctrl+" + QString::number(byDigit.indexOf(tabs->tabText(index)) + 1)
                                        : "Ctrl+F"),
                       [this, tabs, index] {
                           if (!tabs->isTabVisible(index)) return;
                           tabs->setCurrentIndex(index);
                           talkShowsDetails_ = tabs == details_;
                           showDetailsIfRoom();
                       });
    menu->addSeparator();
    menu->addMenu(plane_->layersMenu());
    addCommand(menu, "Zoom &In", QKeySequence::ZoomIn, [this] { plane_->view().zoom(0.8); });
    addCommand(menu, "Zoom &Out", QKeySequence::ZoomOut, [this] { plane_->view().zoom(1.25); });
    addCommand(menu, "&Fit", QKeySequence("Ctrl+0"), [this] { session_.fit(); });
    addCommand(menu, "Follo&w the Iterate", QKeySequence("Ctrl+L"),
               [this] { session_.show([](PlaneState& state) { state.follow = !state.follow; }); });
    menu->addSeparator();
    QAction* dark = addCommand(menu, "&Dark Theme", QKeySequence("Ctrl+D"), [this] {
        setDark(!theme_.dark);
        QSettings().setValue("dark", theme_.dark);
    });
    dark->setCheckable(true);
    dark->setChecked(theme_.dark);
    addCommand(menu, "&Present", Qt::Key_F5, [this] { setPresenting(!presenting_); });
}

void MainWindow::buildRunMenu() {
    QMenu* menu = menuBar()->addMenu("&Run");
    addCommand(menu, "&Play or Pause", QKeySequence("Ctrl+Return"), [this] { timeline_->togglePlay(); });
    addCommand(menu, "&Next Iterate", QKeySequence("Alt+Right"), [this] { timeline_->stepIterate(1); });
    addCommand(menu, "P&revious Iterate", QKeySequence("Alt+Left"), [this] { timeline_->stepIterate(-1); });
    addCommand(menu, "Next &Stage", QKeySequence("Alt+Down"), [this] { timeline_->stepStage(1); });
    addCommand(menu, "Previous S&tage", QKeySequence("Alt+Up"), [this] { timeline_->stepStage(-1); });
    menu->addSeparator();
    addCommand(menu, "Pro&be a Point…", QKeySequence("Ctrl+B"), [this] { askToProbe(); });
    addCommand(menu, "&Cancel Solving\tEsc", {}, [this] { session_.cancel(); });
}

void MainWindow::buildHelpMenus() {
    QMenu* menu = menuBar()->addMenu("&Lessons");
    int number = 0;
    for (const Lesson& lesson : lessons())
        addCommand(menu, "&" + QString::number(++number) + "  " + qt(lesson.title), {},
                   [this, &lesson] { startLesson(lesson); });
    menu->addSeparator();
    addCommand(menu, "&Open a Lesson…", {}, [this] { workspace_.askToOpen(); });
    // A clicker's keys must work whatever has the focus, but outside lessons and talks they belong to that widget.
    for (const int direction : {1, -1}) {
        QAction* page =
            addCommand(menu, direction > 0 ? "&Next" : "&Back", direction > 0 ? Qt::Key_PageDown : Qt::Key_PageUp,
                       [this, direction] { turnPage(direction); });
        connect(&session_, &Session::viewChanged, page,
                [this, page] { page->setEnabled(presenting_ || lesson_->isRunning()); });
    }

    QMenu* help = menuBar()->addMenu("&Help");
    addCommand(help, "The Problem &Language", Qt::Key_F1, [this] { showLanguageHelp(this); });
    addCommand(help, "&About", {}, [this] { showAbout(this); });
}

void MainWindow::askToProbe() {
    if (!session_.isCurrent()) return;
    const SolutionPointer solution = session_.state().solution;
    const QString text = QInputDialog::getText(
        this, "Probe a Point", "Coordinates, such as x = 0, y = 1. The others keep their values at the limit.");
    if (text.isEmpty() || solution != session_.state().solution) return;
    reportingErrors(this, "probe", [&] {
        const Vector z = pointWith(solution->model(), solution->run().limit, readAssignments(text.toStdString()));
        session_.probe([z](const Solution& solved, const Stop& stop) {
            return examine(solved.model(), z, solved.run().options, stop);
        });
    });
}

} // namespace mpcc
