#include "app/explorer/workspace.h"

#include "app/explorer/export_dialogs.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/language/rewrite.h"
#include "core/language/writer.h"
#include "core/library/gallery.h"
#include "widgets/strings.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace mpcc {
namespace {

constexpr int mostRecentFiles = 8;

bool isData(const QString& path) {
    return path.endsWith(".dat", Qt::CaseInsensitive);
}

} // namespace

Workspace::Workspace(Session& session, QWidget* window) : session_(session), window_(window) {
    backup_.setSingleShot(true);
    backup_.setInterval(800);
    connect(&backup_, &QTimer::timeout, this, [this] {
        if (!isModified())
            recovery_.discard();
        else if (!recovery_.keep({session_.source(), path_}))
            emit warned("Cannot write the copy that protects unsaved work from a crash.");
    });
    connect(&session, &Session::rewritten, this, [this] {
        controlledText_ = session_.source().text;
        noticeChange();
    });
    connect(&session, &Session::replaced, this, [this] {
        if (path_.empty()) session_.rename("untitled");
    });
    connect(&session, &Session::changed, this, &Workspace::noticeChange);
}

void Workspace::noticeChange() {
    typed_ = typed_ || session_.source().text != controlledText_;
    if (!backup_.isActive()) backup_.start();
    const auto& error = session_.error();
    if (error && error->needsData && session_.source().dataName.empty() && !typed_ &&
        !std::exchange(askedForData_, true))
        QTimer::singleShot(0, this, &Workspace::askForData);
    emit statusChanged();
}

QStringList Workspace::recentFiles() {
    return QSettings().value("recent").toStringList();
}

void Workspace::remember(const std::string& path) {
    const QString absolute = QFileInfo(qt(path)).absoluteFilePath();
    QStringList recent = recentFiles();
    recent.removeAll(absolute);
    recent.prepend(absolute);
    QSettings().setValue("recent", recent.mid(0, mostRecentFiles));
}

void Workspace::adopt(const Source& source, const std::string& path, const Overrides& overrides,
                      std::function<void()> whenSolved) {
    path_ = path;
    savedText_ = controlledText_ = source.text;
    typed_ = askedForData_ = false;
    if (!path.empty()) remember(path);
    session_.open(source, overrides, std::move(whenSolved));
}

bool Workspace::settleUnsavedWork() {
    QMessageBox box(QMessageBox::Question, "MPCC Explorer", "Save the changes to " + qt(session_.source().stem()) + "?",
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool Workspace::mayReplace() {
    return !isModified() || (!typed_ && path_.empty()) || settleUnsavedWork();
}

bool Workspace::mayClose() {
    if (isModified() && !settleUnsavedWork()) return false;
    backup_.stop();
    recovery_.discard();
    return true;
}

void Workspace::openBlank() {
    if (mayReplace())
        adopt({"untitled", "minimize (x - 1)^2 + (y - 2)^2\nsubject to\n  0 <= x perp y >= 0\nstart x = 2, y = 2\n"},
              {});
}

void Workspace::openExample(const std::string& name, const std::vector<Setting>& settings) {
    Source source = findExample(name)->source();
    Overrides overrides{settings};
    absorbOverrides(source, overrides);
    if (mayReplace())
        adopt(source, {});
    else
        emit statusChanged();
}

void Workspace::openFiles(const QStringList& paths) {
    const auto problem = std::find_if_not(paths.begin(), paths.end(), isData);
    const auto data = std::find_if(paths.begin(), paths.end(), isData);
    const std::string path = problem != paths.end() ? problem->toStdString() : "";
    const std::string dataPath = data != paths.end() ? data->toStdString() : "";
    Source source{path.empty() ? dataPath : path};
    try {
        if (path.empty() && session_.source().language != Language::Ampl)
            fail({}, "a data file goes with an AMPL model", "open the .mod file first");
        if (path.empty()) return session_.setData(dataPath, readText(dataPath));
        if (lowerCase(path).ends_with(".lesson")) {
            emit lessonOpened(readLesson(source.text = readText(path)));
            return remember(path);
        }
        loadSource(source, path, dataPath);
        if (mayReplace()) adopt(source, path);
    } catch (const InputError& error) {
        showProblem(window_, qt(source.describe(error.diagnostic())));
    }
}

void Workspace::askToOpen() {
    const QStringList paths =
        QFileDialog::getOpenFileNames(window_, "Open", QFileInfo(qt(path_)).path(),
                                      "Problems and lessons (*.mpcc *.mod *.dat *.lesson);;All files (*)");
    if (!paths.isEmpty()) openFiles(paths);
}

void Workspace::askForData() {
    const QString path = QFileDialog::getOpenFileName(window_, "Choose the Data for " + qt(session_.source().stem()),
                                                      QFileInfo(qt(path_)).path(), "AMPL data (*.dat);;All files (*)");
    if (!path.isEmpty())
        reportingErrors(window_, path.toStdString(),
                        [&] { session_.setData(path.toStdString(), readText(path.toStdString())); });
}

bool Workspace::save() {
    return path_.empty() ? saveAs() : reportingErrors(window_, path_, [this] { saveTo(path_); });
}

bool Workspace::saveAs() {
    QStringList filters{"MPCC problem, with its settings and view (*.mpcc)"};
    if (session_.source().language == Language::Ampl) filters.prepend("AMPL model (*.mod)");
    const std::string path = askForPath(
        window_, "Save As", path_.empty() ? qt(session_.source().stem()).remove('<').remove('>') : qt(path_), filters);
    return !path.empty() && reportingErrors(window_, path, [&] { saveTo(path); });
}

std::string Workspace::textToSave(const std::string& path) {
    const Source& source = session_.source();
    if (source.language == Language::Mpcc || !lowerCase(path).ends_with(".mpcc")) {
        session_.recordDisplay();
        return session_.source().text;
    }
    if (!session_.isCurrent()) fail({}, "the model must be read and solved before it can be saved as .mpcc");
    const Problem& problem = session_.state().solution->problem();
    return withDisplay(writeProblem(problem, Language::Mpcc), displayOf(session_.state(), session_.framing()),
                       writtenNames(problem, Language::Mpcc));
}

void Workspace::saveTo(const std::string& path) {
    const std::string text = textToSave(path);
    writeAtomically(path, text);
    recovery_.discard();
    if (text != session_.source().text) return adopt({path, text}, path);
    path_ = path;
    savedText_ = text;
    remember(path);
    session_.rename(path);
}

bool Workspace::recover() {
    if (!mayReplace()) return false;
    const auto work = recovery_.adoptOrphan();
    if (!work) return false;
    adopt(work->source, work->path);
    savedText_.clear();
    typed_ = true;
    emit statusChanged();
    return true;
}

} // namespace mpcc
