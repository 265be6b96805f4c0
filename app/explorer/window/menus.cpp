#include "app/explorer/window/menus.h"

#include "app/explorer/export/export_dialogs.h"
#include "app/explorer/panels/plane_panel.h"
#include "app/explorer/panels/text_panel.h"
#include "app/explorer/window/desk.h"
#include "app/explorer/window/exercises.h"
#include "app/explorer/window/help.h"
#include "app/explorer/window/introduction.h"
#include "app/explorer/window/teaching.h"
#include "core/language/mpcc_reader.h"
#include "core/library/exercise.h"
#include "widgets/cards/lesson_panel.h"
#include "widgets/controls/folding_tabs.h"
#include "widgets/controls/timeline_bar.h"
#include "widgets/plots/plane_view.h"
#include "widgets/style/strings.h"
#include "widgets/text/editor.h"

#include <QInputDialog>
#include <QMainWindow>
#include <QMenuBar>
#include <QPushButton>
#include <QSettings>

namespace mpcc {

Menus::Menus(QMainWindow& window, Session& session, Workspace& workspace, Desk& desk, Teaching& teaching,
             Exercises& exercises)
    : QObject(&window), window_(window), session_(session), workspace_(workspace), desk_(desk), teaching_(teaching),
      exercises_(exercises) {
    buildFileMenu();
    buildEditMenu();
    buildViewMenu();
    buildRunMenu();
    buildLessonsMenu();
    buildExercisesMenu();
    buildHelpMenu();
}

QAction* Menus::addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                           const std::function<void()>& action) {
    QAction* command = menu->addAction(text, this, action);
    command->setObjectName(text.section('\t', 0, 0).remove('&').remove(u'…'));
    command->setShortcut(keys);
    window_.addAction(command);
    return command;
}

void Menus::addSwitch(QMenu* menu, const QString& text, const QKeySequence& keys, const std::function<bool()>& isOn,
                      const std::function<void(bool)>& set) {
    QAction* command = addCommand(menu, text, keys, [=] { set(!isOn()); });
    command->setCheckable(true);
    connect(menu, &QMenu::aboutToShow, command, [=] { command->setChecked(isOn()); });
}

void Menus::buildFileMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&File");
    addCommand(menu, "&New", QKeySequence::New, [this] {
        workspace_.openBlank();
        desk_.text->editor().setFocus();
    });
    addCommand(menu, "&Gallery…", QKeySequence("Ctrl+G"), [this] { desk_.gallery->click(); });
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
    addCommand(exports, "&Web Page (HTML)…", {},
               [this] { askToExportPage(&window_, session_, desk_.lesson->lesson()); });
    addCommand(exports, "&Picture (PNG, SVG, PDF)…", QKeySequence("Ctrl+E"),
               [this] { askToExportPicture(desk_.plotInFocus(), session_); });
    addCommand(exports, "&Animation (GIF)…", {}, [this] { askToExportAnimation(desk_.plane->view(), session_); });
    for (const auto& entry : {std::pair("&Stages (CSV)…", Document::Stages),
                              {"&Iterates (CSV)…", Document::Iterates},
                              {"&Report (LaTeX)…", Document::Latex},
                              {"&Model (AMPL)…", Document::Ampl}})
        addCommand(exports, entry.first, {},
                   [this, kind = entry.second] { askToExportDocument(&window_, session_, kind); });
    menu->addSeparator();
    addCommand(menu, "&Quit", QKeySequence("Ctrl+Q"), [this] { window_.close(); });
}

void Menus::buildEditMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Edit");
    Editor* editor = &desk_.text->editor();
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
    addCommand(menu, "Copy P&icture", QKeySequence("Ctrl+Shift+C"), [this] { desk_.plotInFocus().copyToClipboard(); });
    menu->addSeparator();
    addCommand(menu, "Switch Between Te&xt and Plane", Qt::Key_F6,
               [this, editor] { editor->hasFocus() ? desk_.plane->view().setFocus() : editor->setFocus(); });
}

void Menus::buildViewMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&View");
    const QHash<QString, QString> keys{{"Plane", "Ctrl+1"},    {"Pairs", "Ctrl+2"},  {"Compare", "Ctrl+3"},
                                       {"Table 1", "Ctrl+4"},  {"Stages", "Ctrl+5"}, {"Convergence", "Ctrl+6"},
                                       {"Theorems", "Ctrl+7"}, {"Points", "Ctrl+8"}, {"Surface", "Ctrl+9"},
                                       {"Follower", "Ctrl+F"}, {"Sweep", "Ctrl+M"}};
    for (const QTabWidget* tabs : std::initializer_list<QTabWidget*>{desk_.pictures, desk_.details})
        for (int index = 0; index < tabs->count(); ++index) {
            const QString title = tabs->tabText(index);
            QAction* show =
                addCommand(menu, title, QKeySequence(keys.value(title)), [this, title] { desk_.bringForward(title); });
            connect(&session_, &Session::changed, show, [=] { show->setEnabled(tabs->isTabVisible(index)); });
        }
    addCommand(menu, "Fold or Open the &Tables", QKeySequence("Ctrl+T"),
               [this] { desk_.details->setFolded(!desk_.details->isFolded()); });
    menu->addSeparator();
    menu->addMenu(desk_.plane->layersMenu());
    addCommand(menu, "Zoom &In", QKeySequence::ZoomIn, [this] { desk_.plane->view().zoom(0.8); });
    addCommand(menu, "Zoom &Out", QKeySequence::ZoomOut, [this] { desk_.plane->view().zoom(1.25); });
    addCommand(menu, "&Fit", QKeySequence("Ctrl+0"), [this] { session_.fit(); });
    addCommand(menu, "Follo&w the Iterate", QKeySequence("Ctrl+L"),
               [this] { session_.show([](PlaneState& state) { state.follow = !state.follow; }); });
    menu->addSeparator();
    addSwitch(
        menu, "&Dark Theme", QKeySequence("Ctrl+D"), [this] { return desk_.theme().dark; },
        [this](bool dark) {
            desk_.setTheme({dark, desk_.theme().scale});
            QSettings().setValue("dark", dark);
        });
    addCommand(menu, "&Present", Qt::Key_F5, [this] { teaching_.setPresenting(!teaching_.isPresenting()); });
}

void Menus::buildRunMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Run");
    addCommand(menu, "&Play or Pause", QKeySequence("Ctrl+Return"), [this] { desk_.timeline->togglePlay(); });
    addCommand(menu, "&Next Iterate", QKeySequence("Alt+Right"), [this] { desk_.timeline->stepIterate(1); });
    addCommand(menu, "P&revious Iterate", QKeySequence("Alt+Left"), [this] { desk_.timeline->stepIterate(-1); });
    addCommand(menu, "Next &Stage", QKeySequence("Alt+Down"), [this] { desk_.timeline->stepStage(1); });
    addCommand(menu, "Previous S&tage", QKeySequence("Alt+Up"), [this] { desk_.timeline->stepStage(-1); });
    addCommand(menu, "&Overview", QKeySequence("Alt+Home"), [this] { desk_.timeline->chooseOverview(); });
    addSwitch(menu, "Play on Openin&g", {}, Introduction::isWanted, Introduction::setWanted);
    menu->addSeparator();
    addCommand(menu, "Pro&be a Point…", QKeySequence("Ctrl+B"), [this] { askToProbe(); });
    addCommand(menu, "&Cancel Solving\tEsc", {}, [this] { session_.cancel(); });
}

void Menus::buildLessonsMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Lessons");
    int number = 0;
    for (const Lesson& lesson : lessons())
        addCommand(menu, "&" + QString::number(++number) + "  " + qt(lesson.title), {},
                   [this, &lesson] { teaching_.startLesson(lesson); });
    menu->addSeparator();
    addCommand(menu, "&Open a Lesson…", {}, [this] { workspace_.askToOpen(); });
    // A clicker's keys must work whatever has the focus, but outside lessons and talks they belong to that widget.
    for (const int direction : {1, -1}) {
        QAction* page =
            addCommand(menu, direction > 0 ? "&Next" : "&Back", direction > 0 ? Qt::Key_PageDown : Qt::Key_PageUp,
                       [this, direction] { teaching_.turnPage(direction); });
        connect(&session_, &Session::viewChanged, page,
                [this, page] { page->setEnabled(teaching_.isPresenting() || desk_.lesson->isRunning()); });
    }
}

void Menus::buildExercisesMenu() {
    QMenu* menu = window_.menuBar()->addMenu("E&xercises");
    addSwitch(
        menu, "&Hide the Verdict", QKeySequence("Ctrl+Shift+H"), [this] { return session_.state().hideVerdict; },
        [this](bool on) { exercises_.setHidden(on); });
    menu->addSeparator();
    addCommand(menu, "&New Exercise", QKeySequence("Ctrl+Shift+N"), [this] { exercises_.openNew({}); });
    QMenu* chosen = menu->addMenu("New Exercise of a &Class");
    for (const Stationarity kind : exerciseClasses)
        addCommand(chosen, "Class &" + qt(nameOf(kind)), {}, [this, kind] { exercises_.openNew(kind); });
    addCommand(menu, "Exercise &by Number…", {}, [this] { exercises_.askForNumber(); });
}

void Menus::buildHelpMenu() {
    QMenu* help = window_.menuBar()->addMenu("&Help");
    addCommand(help, "The Problem &Language", Qt::Key_F1, [this] { showLanguageHelp(&window_); });
    addCommand(help, "&About", {}, [this] { showAbout(&window_); });
}

void Menus::askToProbe() {
    if (!session_.isCurrent()) return;
    const SolutionPointer solution = session_.state().solution;
    const QString text = QInputDialog::getText(
        &window_, "Probe a Point", "Coordinates, such as x = 0, y = 1. The others keep their values at the limit.");
    if (text.isEmpty() || solution != session_.state().solution) return;
    reportingErrors(&window_, "probe", [&] {
        const Vector z = pointWith(solution->model(), solution->run().limit, readAssignments(text.toStdString()));
        session_.probe([z](const Solution& solved, const Stop& stop) {
            return examine(solved.model(), z, solved.run().options, stop);
        });
    });
}

} // namespace mpcc
