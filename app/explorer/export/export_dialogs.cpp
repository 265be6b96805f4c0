#include "app/explorer/export/export_dialogs.h"

#include "app/explorer/export/export.h"
#include "app/explorer/export/page_export.h"
#include "core/base/files.h"
#include "widgets/style/strings.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QMessageBox>
#include <QProgressDialog>
#include <QSpinBox>

namespace mpcc {
namespace {

QString endingOf(const QString& filter) {
    return filter.section('*', 1, 1).section(')', 0, 0);
}

std::optional<QSize> askForSize(QWidget* parent, QSize suggestion) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Size");
    auto* form = new QFormLayout(&dialog);
    const auto side = [&](const char* name, int value) {
        auto* box = new QSpinBox;
        box->setRange(16, 16000);
        box->setValue(value);
        box->setSuffix(" px");
        form->addRow(name, box);
        return box;
    };
    const QSpinBox* width = side("&Width", suggestion.width());
    const QSpinBox* height = side("&Height", suggestion.height());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted) return std::nullopt;
    return QSize(width->value(), height->value());
}

/// Empty if the user cancels, or chooses a file that the problem is read from.
std::string askForExportPath(QWidget* parent, const Session& session, const QString& title, const QStringList& filters,
                             const QString& suffix = {}) {
    const std::string path = askForPath(parent, title, qt(session.source().stem()) + suffix, filters);
    const auto check = [&] { requireNotAnInput(path, {session.source().name, session.source().dataName}); };
    return reportingErrors(parent, path, check) ? path : "";
}

/// Runs `make` off the GUI thread, behind a dialog. Absent if the user cancels, or it fails and has said so.
std::optional<std::string> makeWhileWaiting(QWidget* parent, const std::function<std::string(const Stop&)>& make) {
    QProgressDialog dialog("Recording the frames…", "Cancel", 0, 0, parent);
    std::optional<std::string> made;
    std::string failure;
    Worker worker(nullptr, "page", [&](const std::string& what) {
        failure = what;
        dialog.reject();
    });
    worker.start([&](const Stop& stop, const Worker::Post& post) {
        post([&, text = make(stop)] {
            made = text;
            dialog.accept();
        });
    });
    dialog.exec();
    worker.discard();
    parent->activateWindow(); // a dialog that closes just as it is mapped can leave no window active
    if (!failure.empty()) showProblem(parent, "The page could not be made: " + qt(failure));
    return made;
}

constexpr const char* nothingToExport = "There is nothing to export until the text has been solved.";

} // namespace

void showProblem(QWidget* parent, const QString& text) {
    QMessageBox box(QMessageBox::Warning, "MPCC Explorer", text, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

bool reportingErrors(QWidget* parent, const std::string& path, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const InputError& error) {
        showProblem(parent, qt(describe(error.diagnostic(), path, {})));
        return false;
    }
}

std::string askForPath(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters) {
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.selectFile(suggestion);
    const auto useEnding = [&](const QString& filter) { dialog.setDefaultSuffix(endingOf(filter).mid(1)); };
    useEnding(filters[0]);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useEnding);
    if (dialog.exec() != QDialog::Accepted) return {};
    const QString path = dialog.selectedFiles()[0];
    const bool hasEnding = std::any_of(filters.begin(), filters.end(), [&](const QString& filter) {
        return path.endsWith(endingOf(filter), Qt::CaseInsensitive);
    });
    const QString full = hasEnding ? path : path + endingOf(dialog.selectedNameFilter());
    if (!hasEnding && QFileInfo::exists(full) &&
        QMessageBox::question(parent, title, "With its ending added, that file exists. Replace it?") !=
            QMessageBox::Yes)
        return {};
    return full.toStdString();
}

void askToExportPicture(Plot& plot, const Session& session) {
    if (!session.state().solution) return;
    const std::string path = askForExportPath(&plot, session, "Export Picture",
                                              {"PNG image (*.png)", "SVG drawing (*.svg)", "PDF drawing (*.pdf)"});
    if (const auto size = path.empty() ? std::nullopt : askForSize(&plot, plot.size()))
        reportingErrors(&plot, path,
                        [&] { exportPicture(plot, path, *size, session.state().solution->problem().title); });
}

void askToExportAnimation(Plot& plane, const Session& session) {
    if (!session.state().solution) return;
    const std::string path = askForExportPath(&plane, session, "Export Animation", {"Looping GIF (*.gif)"});
    const auto size = path.empty() ? std::nullopt : askForSize(&plane, plane.size());
    if (!size) return;
    QProgressDialog dialog("Drawing the frames…", "Cancel", 0, 1000, &plane);
    dialog.setWindowModality(Qt::WindowModal);
    dialog.setMinimumDuration(0);
    const Progress progress = [&](double done) {
        dialog.setValue(static_cast<int>(1000 * done)); // which also lets the window answer
        return !dialog.wasCanceled();
    };
    const PlaneState state = session.state();
    reportingErrors(&plane, path,
                    [&] { exportAnimation(state, session.framing(), plane.theme(), path, *size, progress); });
}

void askToExportDocument(QWidget* parent, const Session& session, Document kind) {
    if (!session.isCurrent()) return showProblem(parent, nothingToExport);
    const SolutionPointer solution = session.state().solution;
    const QString filter = kind == Document::Ampl    ? "AMPL model (*.mod)"
                           : kind == Document::Latex ? "LaTeX (*.tex)"
                                                     : "CSV (*.csv)";
    const QString suffix = kind == Document::Iterates ? "-iterates" : kind == Document::Stages ? "-stages" : "";
    const std::string path = askForExportPath(parent, session, "Export", {filter}, suffix);
    if (path.empty()) return;
    reportingErrors(parent, path, [&] {
        const std::string text = writeDocument(kind, solution->source(), solution->problem(), solution->run());
        writeAtomically(path, text);
        if (const std::string advice = adviceOn(kind, text); !advice.empty())
            showProblem(parent, "The file is written. " + qt(advice));
    });
}

void askToExportPage(QWidget* parent, const Session& session, const Lesson* lesson) {
    if (lesson == nullptr && !session.isCurrent()) return showProblem(parent, nothingToExport);
    // It holds copies, since the session goes on while the dialogs are open.
    const auto make = [lesson, state = session.state(), framing = session.framing(),
                       program = session.program()](const Stop& stop) {
        return lesson != nullptr ? solvedLessonPage(*lesson, program, pageSettings({}, stop))
                                 : runPage(state, framing, pageSettings({}, stop));
    };
    const std::string path =
        askForExportPath(parent, session, lesson != nullptr ? "Export Lesson" : "Export Page", {"Web page (*.html)"});
    if (path.empty()) return;
    const auto page = makeWhileWaiting(parent, make);
    if (page) reportingErrors(parent, path, [&] { writeAtomically(path, *page); });
}

} // namespace mpcc
