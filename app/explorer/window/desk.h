// The window's panels around one session, and where each stands.
#pragma once

#include "app/explorer/document/session.h"
#include "app/explorer/jobs/prover.h"
#include "app/explorer/jobs/searches.h"
#include "widgets/style/theme.h"

#include <QWidget>

class QPushButton;
class QSettings;
class QSplitter;
class QTabWidget;

namespace mpcc {

class FoldingTabs;
class LessonPanel;
class Notice;
class PlanePanel;
class Plot;
class SettingsBar;
class Table1Panel;
class TextPanel;
class TimelineBar;
class VerdictPanel;

class Desk : public QWidget {
public:
    Desk(Session& session, Searches& searches, Prover& prover);

    QPushButton* const gallery;
    SettingsBar* const settings;
    LessonPanel* const lesson;
    TextPanel* const text;
    PlanePanel* const plane;
    Table1Panel* const table1;
    VerdictPanel* const verdict;
    TimelineBar* const timeline;
    Notice* const news;
    QTabWidget* const pictures;
    FoldingTabs* const details;

    const Theme& theme() const { return theme_; }
    void setTheme(const Theme& theme);
    /// A tab by its title, in any case. Returns whether it is one of the details.
    bool bringForward(const QString& title) const;
    Plot& plotInFocus() const;
    /// For a talk the editor and the controls go, and the plane gets their column unless a lesson's words need it.
    void arrange(bool forTalk);
    void fitTypesetProblem();
    void restoreLayout(const QSettings& remembered);
    void saveLayout(QSettings& remembered) const;

private:
    void addTabs(Searches& searches);
    /// A tab that is there only for problems of which `applies` holds.
    void addTabIf(QWidget* panel, const QString& title, bool (*applies)(const Problem&));
    void layOut();
    void connectTimeline();
    void connectSettings();
    void markBetterPoints(Prover& prover);
    void setOption(const Setting& option);
    void showResults();
    void showDetailsIfRoom();
    void makeRoomForDetails();

    Session& session_;
    Theme theme_;
    Notice* cornerNotice_;
    QSplitter* columns_;
    QSplitter* left_;
    QSplitter* middle_;
    QSplitter* right_;
    QWidget* firstColumn_ = nullptr;
    QByteArray columnsBeforeTalk_;
    int detailsHeight_ = 170;
    bool isTalk_ = false;
    bool choosesTab_ = false; // the next solution decides between the plane and the pairs
    bool newsIsOfOption_ = false;
};

} // namespace mpcc
