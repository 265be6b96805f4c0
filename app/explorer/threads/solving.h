// Solving for the window. Ipopt must not be linked into it, so what needs Ipopt runs in `mpcc` as a child process.
// That also keeps Ipopt's crashes out of the window, and makes Cancel certain.
#pragma once

#include "core/solver/continuation.h"
#include "core/study/solution.h"

namespace mpcc {

/// How long the window waits to hear whether a point is a true reply.
inline constexpr double replySeconds = 1;

struct SolveRequest {
    const Source& source;
    const Overrides& overrides;
    const Model& model;
    Options options;
    Stop stop;
    std::function<void(const Run&)> onProgress; ///< the stages so far, when they come slowly
    std::string program;                        ///< the path of mpcc
};

/// The mpcc beside this program, or "" if there is none. Call it on the GUI thread.
std::string commandLineProgram();

/// Blocks until the run ends. If the child dies, the run keeps its stages and ends as stalled, saying why.
Run solveForWindow(const SolveRequest& request);

} // namespace mpcc
