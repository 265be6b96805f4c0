// mpcc-explorer, the window.
#include "app/explorer/export/headless.h"
#include "app/explorer/export/page_export.h"
#include "app/explorer/window/main_window.h"
#include "core/base/files.h"
#include "core/base/platform.h"
#include "core/language/nl/conversion.h"
#include "core/library/gallery.h"
#include "core/library/lesson_source.h"
#include "core/report/text.h"
#include "widgets/style/strings.h"

#include <QApplication>
#include <QFileInfo>
#include <QLoggingCategory>
#include <iostream>

namespace mpcc {
namespace {

int openWindow(Source& source, Arguments& arguments, const std::optional<Lesson>& lesson) {
    const bool isFile = !lesson && findExample(source.name) == nullptr && QFileInfo(qt(source.name)).isFile();
    const std::string textOnDisk = source.text;
    absorbOverrides(source, arguments.overrides);
    MainWindow window;
    if (!arguments.theme.empty()) window.setDark(arguments.theme == "dark");
    window.workspace().adopt(source, isFile ? source.name : "", arguments.overrides, [&] {
        if (arguments.stage > 0)
            window.session().show([&](PlaneState& state) { state.goTo(state.solution->endOf(arguments.stage - 1)); });
    });
    if (isFile) window.workspace().setTextOnDisk(textOnDisk);
    window.offerRecovery(arguments.problem.empty());
    window.show();
    if (lesson) window.startLesson(*lesson);
    return QApplication::exec();
}

int run(Arguments& arguments, bool withoutWindow) {
    Source source{arguments.problem};
    try {
        std::optional<Lesson> lesson;
        if (arguments.problem.ends_with(".lesson")) lesson = readLesson(source.text = lessonText(arguments.problem));
        if (lesson)
            source = {"lesson", lesson->steps[0].problem};
        else
            loadSource(source, arguments.problem.empty() ? examples()[0].name : arguments.problem, arguments.data);
        if (!withoutWindow) return openWindow(source, arguments, lesson);
        const bool wasAsked = !arguments.output.empty();
        if (!wasAsked) arguments.output = unusedPath(arguments.problem == "-" ? "problem" : source.stem(), ".png");
        requireNotAnInput(arguments.output, {arguments.problem, arguments.data});
        if (lesson && isPage(arguments.output)) return exportLessonPage(*lesson, source, arguments);
        if (source.language == Language::Nl) std::cerr << notesText(source, readProblem(source));
        nl::makeEditable(source, arguments.overrides);
        return exportWithoutWindow(source, arguments, !wasAsked);
    } catch (const InputError& error) {
        std::cerr << source.describe(error.diagnostic());
        return BadInput;
    }
}

} // namespace
} // namespace mpcc

int main(int argc, char** argv) {
    mpcc::Arguments arguments = mpcc::parseExplorerCommandLine(argc, argv);
    if (arguments.exitStatus) return *arguments.exitStatus;
    const bool withoutWindow = !arguments.output.empty() || !mpcc::platform::hasDisplay();
    if (withoutWindow) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        QLoggingCategory::setFilterRules("default.warning=false"); // Qt's remarks on the missing desktop
    }
    int noArguments = 1;
    const QApplication application(noArguments, argv);
    QApplication::setOrganizationName("mpcc-explorer");
    QApplication::setApplicationName("mpcc-explorer");
    QApplication::setDesktopFileName("mpcc-explorer");
    QApplication::setStyle("Fusion"); // the one style that follows our palettes everywhere
    return mpcc::run(arguments, withoutWindow);
}
