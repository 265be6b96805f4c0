// Which file the session's text belongs to: opening, saving, recent files, and never losing what was typed.
#pragma once

#include "app/explorer/document/file_watch.h"
#include "app/explorer/document/recovery.h"
#include "app/explorer/document/session.h"
#include "core/library/lesson.h"

class QWidget;

namespace mpcc {

class Workspace : public QObject {
    Q_OBJECT

public:
    Workspace(Session& session, QWidget* window);

    bool isModified() const { return isGone_ || session_.source().text != savedText_; }
    /// Absolute, or empty.
    const std::string& path() const { return path_; }
    static QStringList recentFiles();

    /// Replaces the session's problem without asking. `path` is empty for one that has no file. An .nl file becomes
    /// text that has no file yet; if it cannot be read, this throws InputError and changes nothing.
    void adopt(const Source& source, const std::string& path, const Overrides& overrides = {},
               std::function<void()> whenSolved = {});
    /// For an adopted text that is not quite its file's, because flags were written into it.
    void setTextOnDisk(const std::string& text) { textOnDisk_ = text; }
    /// Whether the problem may be replaced; asks about unsaved work. An example changed only by its controls just goes.
    bool mayReplace();
    bool mayClose();

    void openBlank();
    void openExample(const std::string& name, const std::vector<Setting>& settings = {});
    /// A problem, a lesson, data for the current model, or a model with its data.
    void openFiles(const QStringList& paths);
    void askToOpen();
    void askForData();
    bool save();
    bool saveAs();
    /// Throws InputError. An AMPL model saved under a .mpcc name is converted.
    void saveTo(const std::string& path);

    bool canRecover() const { return recovery_.hasOrphan(); }
    bool recover();

signals:
    void statusChanged();
    void lessonOpened(const mpcc::Lesson& lesson);
    void reloaded(const QString& text);
    void warned(const QString& text);

private:
    void noticeChange();
    void keepCopy();
    void loadData(const std::string& path);
    void followDisk();
    void followData();
    void followImport();
    void reload(const std::string& text, const std::string& path);
    bool wantsReload();
    /// Asks first if that would replace what someone else wrote.
    bool saveWithCare(const std::string& path);
    bool settleUnsavedWork();
    std::string textToSave(const std::string& path);
    static void remember(const std::string& path);

    Session& session_;
    QWidget* window_;
    std::string path_;
    std::string dataPath_;                    // absolute, or empty
    std::optional<std::string> textOnDisk_;   // as this window last read or wrote it
    std::optional<std::string> declinedText_; // a later text of the file, which the user chose not to load
    bool isGone_ = false;                     // the file was removed, so the window has the only copy
    std::string savedText_;
    std::string controlledText_; // the text as last loaded or rewritten by a control
    bool typed_ = false;
    bool askedForData_ = false;
    Recovery recovery_;
    QTimer backup_;
    FileWatch watch_;

    /// The .nl file that the text was made from. It is followed, and never written.
    struct Import {
        std::string path; // absolute
        Source source;    // as last read
        Overrides overrides;
    };
    std::optional<Import> import_;
};

} // namespace mpcc
