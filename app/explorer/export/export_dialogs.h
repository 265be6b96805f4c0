// The exports of the File menu: each asks where to, and reports a failure.
#pragma once

#include "app/explorer/document/session.h"
#include "core/library/lesson.h"
#include "core/report/documents.h"
#include "widgets/plots/plot.h"

namespace mpcc {

void askToExportPicture(Plot& plot, const Session& session);
void askToExportAnimation(Plot& plane, const Session& session);
void askToExportDocument(QWidget* parent, const Session& session, Document kind);
/// Of the lesson, if there is one, and else of the run as it is shown.
void askToExportPage(QWidget* parent, const Session& session, const Lesson* lesson);

/// Asks for a file to write. The filter's ending, such as ".png" in "PNG (*.png)", is added if the name has none of
/// those offered.
std::string askForPath(QWidget* parent, const QString& title, const QString& suggestion, const QStringList& filters);
/// Runs `work`, and if it throws InputError shows the message as being about `path`.
bool reportingErrors(QWidget* parent, const std::string& path, const std::function<void()>& work);
void showProblem(QWidget* parent, const QString& text);

} // namespace mpcc
