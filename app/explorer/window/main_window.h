// The window: it joins one session to the desk, the menus and the files, and takes the keys that no panel wants.
#pragma once

#include "app/explorer/window/desk.h"
#include "app/explorer/window/exercises.h"
#include "app/explorer/window/introduction.h"
#include "app/explorer/window/teaching.h"
#include "app/explorer/window/workspace.h"

#include <QMainWindow>

namespace mpcc {

class GalleryDialog;

class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return session_; }
    Workspace& workspace() { return workspace_; }
    void startLesson(const Lesson& lesson) { teaching_.startLesson(lesson); }
    /// Brings back work that a crash left: at once, or else by a button.
    void offerRecovery(bool atOnce);
    void setDark(bool dark) { desk_->setTheme({dark, desk_->theme().scale}); }

protected:
    void closeEvent(QCloseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void connectFiles();
    void showGallery();
    void showTitle();

    Session session_;
    Workspace workspace_;
    Searches searches_;
    Prover prover_;
    Desk* desk_;
    Teaching teaching_;
    Exercises exercises_;
    Introduction introduction_;
    GalleryDialog* gallery_ = nullptr; // made when it is first wanted
};

} // namespace mpcc
