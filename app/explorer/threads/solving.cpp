#include "app/explorer/threads/solving.h"

#include "core/base/files.h"
#include "core/base/platform.h"
#include "core/bilevel/reply.h"
#include "core/report/json.h"
#include "core/solver/stage_solver.h"
#include "core/study/probe.h"
#include "widgets/style/strings.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace mpcc {
namespace {

constexpr double progressSeconds = 0.1;

Run solveHere(const SolveRequest& request) {
    const Stopwatch watch;
    double reported = 0;
    Run partial{request.options};
    const auto onStage = [&](const Stage& stage) {
        partial.stages.push_back(stage);
        if (watch.seconds() < reported + progressSeconds) return;
        request.onProgress(partial);
        reported = watch.seconds();
    };
    RunContext context{request.stop};
    if (request.onProgress) context.onStage = onStage;
    return solve(request.model, request.options, request.model.start(), context);
}

/// Writes the text as it is in the editor, which may differ from any saved file.
QStringList childArguments(const SolveRequest& request, const QTemporaryDir& folder) {
    const Source& source = request.source;
    QStringList arguments{"solve", "--stream"};
    const auto addFile = [&](const char* name, const std::string& text) {
        arguments << folder.filePath(name);
        writeAtomically(arguments.back().toStdString(), text);
    };
    addFile(source.language == Language::Ampl ? "problem.mod" : "problem.mpcc", source.text);
    if (!source.data.empty()) addFile("problem.dat", source.data);
    std::vector<Setting> options = request.overrides.options;
    options.push_back({"method", std::string(request.options.method->name)});
    for (const Setting& option : options) arguments << qt("--" + option.name + "=" + option.value);
    for (const NamedValue& start : request.overrides.start)
        arguments << qt("--start=" + start.name + "=" + formatExact(start.value));
    for (const NamedValue& parameter : request.overrides.parameters)
        arguments << qt("--set=" + parameter.name + "=" + formatExact(parameter.value));
    return arguments;
}

void endEarly(Run& run, const SolveRequest& request, Status status, const std::string& why) {
    run.status = status;
    run.message = why + (run.stages.empty() ? "" : " The stages that finished are kept.");
    run.limit = run.stages.empty() ? request.model.start() : run.stages.back().end();
    run.objective = run.stages.empty() ? undefined : run.stages.back().objective;
    run.maxvio = run.stages.empty() ? undefined : run.stages.back().maxvio;
}

Run solveInChild(const SolveRequest& request) {
    Run run{request.options};
    const QTemporaryDir folder;
    if (!folder.isValid()) fail({}, "cannot make a temporary folder: " + folder.errorString().toStdString());
    QProcess child;
#ifdef Q_OS_UNIX
    child.setChildProcessModifier(platform::endWithParent);
#endif
    child.start(qt(request.program), childArguments(request, folder), QIODevice::ReadOnly);
    Streamed last = Streamed::Stage;
    while (last == Streamed::Stage && !request.stop.cancelled() &&
           (child.state() != QProcess::NotRunning || child.canReadLine())) {
        if (!child.canReadLine()) child.waitForReadyRead(20);
        if (!child.canReadLine()) continue;
        last = readStreamLine(child.readLine().toStdString(), request.model, run);
        if (last == Streamed::Stage && request.onProgress && !child.canReadLine()) request.onProgress(run);
    }
    child.kill();
    child.waitForFinished();
    if (last == Streamed::EndingToClassify)
        run.verdict = examine(request.model, run.limit, run.options, request.stop).verdict;
    if (request.stop.cancelled()) {
        run.verdict.reset();
        endEarly(run, request, Status::Cancelled, "The run was cancelled.");
    } else if (last == Streamed::Stage || last == Streamed::Garbage) {
        const std::string said = QString::fromUtf8(child.readAllStandardError()).trimmed().right(200).toStdString();
        endEarly(run, request, Status::Stalled,
                 "The solver's process died before it finished" + (said.empty() ? "." : ": " + said + "."));
    }
    return run;
}

Run solveHereOrInChild(const SolveRequest& request) {
    const SolverChoice choice = request.options.solver;
    if (choice == SolverChoice::Slsqp || !QFileInfo(qt(request.program)).isExecutable()) return solveHere(request);
    if (choice == SolverChoice::Ipopt || isLarge(request.model)) return solveInChild(request);
    // A small problem needs Ipopt only when SLSQP fails. In the plane, a failure is plain to see and is shown at once.
    Run run = solveHere(request);
    const bool mayBeSolverFailure =
        run.status == Status::Stalled || (run.status == Status::Infeasible && request.model.variableCount() > 2);
    return mayBeSolverFailure ? solveInChild(request) : run;
}

} // namespace

std::string commandLineProgram() {
    return QStandardPaths::findExecutable("mpcc", {QCoreApplication::applicationDirPath()}).toStdString();
}

Run solveForWindow(const SolveRequest& request) {
    Run run = solveHereOrInChild(request);
    checkReply(request.model, run, request.stop.within(replySeconds));
    return run;
}

} // namespace mpcc
