// The window's menus. Their shortcuts belong to the window, so that they work while the menu bar is hidden.
#pragma once

#include <QKeySequence>
#include <QObject>
#include <functional>

class QAction;
class QMainWindow;
class QMenu;

namespace mpcc {

class Desk;
class Exercises;
class Session;
class Teaching;
class Workspace;

class Menus : public QObject {
public:
    Menus(QMainWindow& window, Session& session, Workspace& workspace, Desk& desk, Teaching& teaching,
          Exercises& exercises);

private:
    QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& action);
    /// A command with a tick, which `isOn` gives whenever the menu opens.
    void addSwitch(QMenu* menu, const QString& text, const QKeySequence& keys, const std::function<bool()>& isOn,
                   const std::function<void(bool)>& set);
    void buildFileMenu();
    void buildEditMenu();
    void buildViewMenu();
    void buildRunMenu();
    void buildLessonsMenu();
    void buildExercisesMenu();
    void buildHelpMenu();
    void askToProbe();

    QMainWindow& window_;
    Session& session_;
    Workspace& workspace_;
    Desk& desk_;
    Teaching& teaching_;
    Exercises& exercises_;
};

} // namespace mpcc
