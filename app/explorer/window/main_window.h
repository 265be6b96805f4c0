// The window: it lays the panels out around one session. main_window_menus.cpp holds its actions, and
// main_window_teaching.cpp what changes for a lecture.
#pragma once

#include "app/explorer/jobs/prover.h"
#include "app/explorer/jobs/searches.h"
#include "app/explorer/window/workspace.h"
#include "widgets/style/theme.h"

#include <QMainWindow>

class QLabel;
class QSplitter;
class QTabWidget;

namespace mpcc {

class LessonPanel;
class Notice;
class Panel;
class PlanePanel;
class Plot;
class SettingsBar;
class TextPanel;
class TimelineBar;
class VerdictPanel;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return session_; }
    Workspace& workspace() { return workspace_; }
    void startLesson(const Lesson& lesson);
    /// Brings back work that a crash left: at once, or else by a button.
    void offerRecovery(bool atOnce);
    void setDark(bool dark);
    void setPresenting(bool presenting);

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    template <class Kind>
    Kind* keep(Kind* panel) {
        panels_.push_back(panel);
        return panel;
    }
    void layOut();
    void buildStatusBar();
    void connectParts();
    void showStatus();
    void showTitle();
    void enterLessonStep(const LessonStep& step);
    void bringForward(const QString& name);
    void showDetailsIfRoom();
    void arrangeForTalk();
    void fitTypesetProblem();
    void setOption(const Setting& option);
    void applyTheme();
    void turnPage(int direction);
    Plot& plotInFocus() const;

    QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& action);
    void buildFileMenu();
    void buildEditMenu();
    void buildViewMenu();
    void buildRunMenu();
    void buildHelpMenus();
    void askToProbe();

    Session session_;
    Workspace workspace_;
    Searches searches_;
    Prover prover_;
    Theme theme_;
    bool presenting_ = false;
    bool choosesTab_ = false; // the next solution decides between the plane and the pairs
    bool talkShowsDetails_ = false;
    bool newsIsOfOption_ = false;
    QByteArray columnsBeforePresenting_;
    std::vector<Panel*> panels_;
    SettingsBar* settings_;
    LessonPanel* lesson_;
    TextPanel* text_;
    PlanePanel* plane_;
    VerdictPanel* verdict_;
    TimelineBar* timeline_;
    Notice* cornerNotice_;
    Notice* news_;
    QTabWidget* pictures_;
    QTabWidget* details_;
    QSplitter* columns_;
    QSplitter* left_;
    QSplitter* middle_;
    QSplitter* right_;
    QLabel* readout_;
    QWidget* solving_;
    QTimer slowSolve_;
};

} // namespace mpcc
