#include "app/explorer/export/headless.h"

#include "app/explorer/export/export.h"
#include "app/explorer/export/page_export.h"
#include "app/explorer/export/sweep_picture.h"
#include "app/explorer/jobs/searches.h"
#include "app/explorer/threads/solving.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/geometry/overview.h"
#include "core/report/documents.h"
#include "core/report/explain.h"
#include "core/report/text.h"
#include "core/shadow/framing.h"
#include "widgets/plots/multiplier_view.h"
#include "widgets/plots/pair_grid.h"
#include "widgets/plots/plane_view.h"
#include "widgets/plots/surface_view.h"

#include <iostream>

namespace mpcc {
namespace {

/// With the overview, where the window would show it.
Framing frameAsOpened(PlaneState& state, const Arguments& arguments) {
    const Framing framing = framingOf(state);
    if (arguments.stage == 0 && opensAsOverview(state.solution->problem().display)) showOverview(state, framing);
    return framing;
}

void writePicture(PlaneState state, const Arguments& arguments) {
    const std::string& title = state.solution->problem().title;
    const Theme theme{arguments.theme == "dark"};
    const QSize size(arguments.width, arguments.height);
    const Framing framing = frameAsOpened(state, arguments);
    const auto write = [&](auto&& plot) {
        plot.setTheme(theme);
        plot.setState(state);
        exportPicture(plot, arguments.output, size, title);
    };
    if (arguments.plot != "plane" && isAnimation(arguments.output)) fail({}, "only the plane can be animated");
    if (arguments.plot == "multipliers") return write(MultiplierView());
    if (arguments.plot == "pairs") return write(PairGrid(false));
    if (arguments.plot == "sweep") return write(*sweepPicture(state, arguments));
    if (arguments.plot.starts_with("surface")) {
        SurfaceView view;
        if (arguments.plot == "surface-graph") view.setChoice({surface::Subject::Graph});
        if (arguments.plot == "surface-pair") view.setChoice({surface::Subject::Pair});
        if (arguments.plot == "surface-space") view.setChoice({surface::Subject::Space});
        view.setState(state);
        if (!view.figure().hasBox) fail({}, "there is no such surface to draw", view.figure().caption);
        return write(view);
    }
    PlaneView plane;
    plane.setState(state, framing);
    if (state.layers.has(Layer::Basins) || !state.solution->problem().followers.empty())
        plane.toImage(size); // which fixes the part of the plane that the map must cover
    searchNow(state, plane.picture().main().viewport);
    if (isAnimation(arguments.output))
        exportAnimation(state, framing, theme, arguments.output, size);
    else
        write(plane);
}

void requirePlane(const Arguments& arguments) {
    if (arguments.plot != "plane") fail({}, "a page shows the plane", "leave out --plot, or export a picture");
}

void writePage(PlaneState state, const Arguments& arguments) {
    requirePlane(arguments);
    const Framing framing = frameAsOpened(state, arguments);
    writeAtomically(arguments.output, runPage(state, framing, pageSettings(arguments.theme)));
}

void writeText(Document kind, const Solution& solution, const std::string& path) {
    const std::string text = writeDocument(kind, solution.source(), solution.problem(), solution.run());
    writeAtomically(path, text);
    if (const std::string advice = adviceOn(kind, text); !advice.empty())
        std::cerr << path << ": note: " << advice << "\n";
}

} // namespace

ExitStatus exportLessonPage(const Lesson& lesson, Source& source, const Arguments& arguments) {
    source = {arguments.output};
    requirePlane(arguments);
    const Overrides& given = arguments.overrides;
    if (arguments.stage > 0 || !given.options.empty() || !given.start.empty() || !given.parameters.empty())
        fail({}, "a lesson's page takes its settings from the lesson", "write them into its steps, not as flags");
    writeAtomically(arguments.output, solvedLessonPage(lesson, commandLineProgram(), pageSettings(arguments.theme)));
    return Success;
}

ExitStatus exportWithoutWindow(Source& source, const Arguments& arguments, bool printRun) {
    const auto model = std::make_shared<const Model>(readProblem(source, arguments.overrides));
    const Problem& problem = model->problem();
    std::cerr << notesText(source, problem);
    const Run run =
        solveForWindow({source, arguments.overrides, *model, problem.options, {}, {}, commandLineProgram()});
    if (printRun)
        std::cout << runText(problem, source.stem(), run);
    else if (run.status != Status::Converged)
        std::cerr << source.name << ": " << nameOf(run.status) << ": " << messageOf(problem, run) << "\n";
    if (arguments.stage > count(run.stages))
        fail({}, "--stage is " + std::to_string(arguments.stage) + ", but the run has " +
                     counted(count(run.stages), "stage"));

    PlaneState state =
        stateFromDisplay(std::make_shared<const Solution>(std::make_shared<const Source>(source), model, run));
    if (arguments.stage > 0) state.goTo(state.solution->endOf(arguments.stage - 1));
    source = {arguments.output};
    requireExportable(arguments.output);
    if (const auto kind = documentFor(arguments.output))
        writeText(*kind, *state.solution, arguments.output);
    else if (isPage(arguments.output))
        writePage(state, arguments);
    else
        writePicture(state, arguments);
    if (printRun) std::cout << "\nThere is no display, so the picture is in " << arguments.output << "\n";
    return Success;
}

} // namespace mpcc
