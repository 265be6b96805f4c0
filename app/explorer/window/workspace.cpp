#include "app/explorer/window/workspace.h"

#include "app/explorer/export/export_dialogs.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/language/nl/conversion.h"
#include "core/language/nl/reader.h"
#include "core/language/rewrite.h"
#include "core/language/writer.h"
#include "core/library/gallery.h"
#include "widgets/style/strings.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <filesystem>

namespace mpcc {
namespace {

constexpr int mostRecentFiles = 8;

bool isData(const QString& path) {
    return path.endsWith(".dat", Qt::CaseInsensitive);
}

bool isNl(const QString& path) {
    return nl::hasEnding(path.toStdString());
}

std::string absolutePath(const std::string& path) {
    std::error_code error;
    return path.empty() || path == "-" ? "" : std::filesystem::absolute(path, error).string();
}

QString fileNameOf(const std::string& path) {
    return QFileInfo(qt(path)).fileName();
}

} // namespace

Workspace::Workspace(Session& session, QWidget* window)
    : session_(session), window_(window), watch_([this] {
          followData();
          followImport();
          followDisk();
      }) {
    backup_.setSingleShot(true);
    backup_.setInterval(800);
    connect(&backup_, &QTimer::timeout, this, &Workspace::keepCopy);
    connect(&session, &Session::rewritten, this, [this] {
        controlledText_ = session_.source().text;
        noticeChange();
    });
    connect(&session, &Session::replaced, this, [this] {
        if (path_.empty() && !import_) session_.rename("untitled");
    });
    connect(&session, &Session::changed, this, &Workspace::noticeChange);
}

void Workspace::keepCopy() {
    if (!isModified()) return recovery_.discard();
    Source source = session_.source();
    if (!dataPath_.empty()) source.dataName = dataPath_;
    if (!recovery_.keep({source, path_, textOnDisk_}))
        emit warned("Cannot write the copy that protects unsaved work from a crash.");
}

void Workspace::loadData(const std::string& path) {
    session_.setData(path, readText(path));
    dataPath_ = absolutePath(path);
    watch_.watch({path_, dataPath_});
}

/// The window never edits the data, so there is nothing to ask.
void Workspace::followData() {
    const auto data = textOfFile(dataPath_);
    if (!data || *data == session_.source().data) return;
    session_.setData(session_.source().dataName, *data);
    emit reloaded(fileNameOf(dataPath_) + " changed on disk, and was read again.");
}

/// A script that writes its model again moves the picture.
void Workspace::followImport() {
    if (!import_ || !path_.empty() || !QFileInfo(qt(import_->path)).isFile()) return;
    Source source;
    try {
        loadSource(source, import_->path);
        const Source& known = import_->source;
        if (source.text == known.text && source.columnNames == known.columnNames && source.rowNames == known.rowNames)
            return;
        import_->source = source;
        Overrides overrides = import_->overrides;
        nl::makeEditable(source, overrides);
    } catch (const InputError& error) {
        emit warned(qt(headline(error.diagnostic(), fileNameOf(import_->path).toStdString())));
        return;
    }
    if (source.text != savedText_ && (!isModified() || wantsReload())) reload(source.text, import_->path);
}

void Workspace::followDisk() {
    if (path_.empty()) return;
    const auto text = textOfFile(path_);
    if (std::exchange(isGone_, !text) != !text) noticeChange();
    if (!text || text == textOnDisk_ || text == declinedText_) return;
    if (*text != session_.source().text && isModified() && !wantsReload()) {
        declinedText_ = text;
        return;
    }
    reload(*text, path_);
}

void Workspace::reload(const std::string& text, const std::string& path) {
    const bool differs = text != session_.source().text;
    textOnDisk_ = savedText_ = controlledText_ = text;
    declinedText_.reset();
    typed_ = false;
    session_.rewrite(text);
    noticeChange();
    if (differs)
        emit reloaded(fileNameOf(path) + " changed on disk, and was read again. Undo brings the earlier text back.");
}

bool Workspace::wantsReload() {
    QMessageBox box(QMessageBox::Question, "MPCC Explorer",
                    fileNameOf(path_.empty() ? import_->path : path_) +
                        " has changed on disk, and has unsaved edits here. Reload it?",
                    QMessageBox::Yes | QMessageBox::No, window_);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Yes)->setText("&Reload");
    box.button(QMessageBox::No)->setText("&Keep My Edits");
    box.setDefaultButton(QMessageBox::No);
    return box.exec() == QMessageBox::Yes;
}

bool Workspace::saveWithCare(const std::string& path) {
    const auto text = textOfFile(path);
    if (isSameFile(path, path_) && (!text || (text != textOnDisk_ && text != session_.source().text))) {
        QMessageBox box(QMessageBox::Warning, "MPCC Explorer",
                        fileNameOf(path) +
                            " has changed on disk since it was read. Saving would replace those changes.",
                        QMessageBox::Yes | QMessageBox::Save | QMessageBox::Cancel, window_);
        box.setTextFormat(Qt::PlainText);
        box.button(QMessageBox::Yes)->setText("&Overwrite");
        box.button(QMessageBox::Save)->setText("Save &As…");
        box.setDefaultButton(QMessageBox::Cancel);
        const int answer = box.exec();
        if (answer != QMessageBox::Yes) {
            declinedText_ = text;
            return answer == QMessageBox::Save && saveAs();
        }
    }
    return reportingErrors(window_, path, [&] { saveTo(path); });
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
    Source shown = source;
    Overrides remaining = overrides;
    nl::makeEditable(shown, remaining);
    import_.reset();
    if (source.language == Language::Nl && !path.empty()) import_ = {absolutePath(path), source, overrides};
    path_ = import_ ? "" : absolutePath(path);
    dataPath_ = absolutePath(source.dataName);
    textOnDisk_ = savedText_ = controlledText_ = shown.text;
    declinedText_.reset();
    typed_ = askedForData_ = isGone_ = false;
    watch_.watch({import_ ? import_->path : path_, dataPath_});
    if (!path.empty()) remember(path);
    session_.open(shown, remaining, std::move(whenSolved));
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
    auto problem = std::find_if(paths.begin(), paths.end(), isNl); // which may come with its .col and .row
    if (problem == paths.end()) problem = std::find_if_not(paths.begin(), paths.end(), isData);
    const auto data = std::find_if(paths.begin(), paths.end(), isData);
    const std::string path = problem != paths.end() ? problem->toStdString() : "";
    const std::string dataPath = data != paths.end() ? data->toStdString() : "";
    Source source{path.empty() ? dataPath : path};
    try {
        if (path.empty() && session_.source().language != Language::Ampl)
            fail({}, "a data file goes with an AMPL model", "open the .mod file first");
        if (path.empty()) return loadData(dataPath);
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
        QFileDialog::getOpenFileNames(window_, "Open", QFileInfo(qt(import_ ? import_->path : path_)).path(),
                                      "Problems and lessons (*.mpcc *.mod *.dat *.nl *.lesson);;All files (*)");
    if (!paths.isEmpty()) openFiles(paths);
}

void Workspace::askForData() {
    const QString path = QFileDialog::getOpenFileName(window_, "Choose the Data for " + qt(session_.source().stem()),
                                                      QFileInfo(qt(path_)).path(), "AMPL data (*.dat);;All files (*)");
    if (!path.isEmpty()) reportingErrors(window_, path.toStdString(), [&] { loadData(path.toStdString()); });
}

bool Workspace::save() {
    return path_.empty() ? saveAs() : saveWithCare(path_);
}

bool Workspace::saveAs() {
    QStringList filters{"MPCC problem, with its settings and view (*.mpcc)"};
    if (session_.source().language == Language::Ampl) filters.prepend("AMPL model (*.mod)");
    const QString stem = qt(session_.source().stem()).remove('<').remove('>');
    const QString suggestion = !path_.empty() ? qt(path_)
                               : import_      ? QFileInfo(qt(import_->path)).dir().filePath(stem + ".mpcc")
                                              : stem;
    const std::string path = askForPath(window_, "Save As", suggestion, filters);
    return !path.empty() && saveWithCare(path);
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
    requireNotAnInput(path, {dataPath_, import_ ? import_->path : ""});
    if (nl::hasEnding(path)) fail({}, "an .nl file cannot be written", "end the name in .mpcc");
    const std::string text = textToSave(path);
    if (text != session_.source().text) requireNotAnInput(path, {path_}); // a conversion must not replace its model
    writeAtomically(path, text);
    recovery_.discard();
    if (text != session_.source().text) return adopt({path, text}, path);
    path_ = absolutePath(path);
    savedText_ = text;
    textOnDisk_ = decodeText(text);
    declinedText_.reset();
    isGone_ = false;
    watch_.watch({path_, dataPath_});
    remember(path);
    session_.rename(path);
}

bool Workspace::recover() {
    if (!mayReplace()) return false;
    const auto work = recovery_.adoptOrphan();
    if (!work) return false;
    adopt(work->source, work->path);
    if (QFileInfo(qt(work->source.dataName)).isRelative()) dataPath_.clear();
    textOnDisk_ = work->textOnDisk;
    declinedText_ = textOfFile(path_); // if that has changed meanwhile, saving asks
    savedText_.clear();
    typed_ = true;
    emit statusChanged();
    return true;
}

} // namespace mpcc
