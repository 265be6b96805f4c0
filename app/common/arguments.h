// The command lines of both programs. The parsing library stays behind this header.
#pragma once

#include "core/language/source.h"
#include "core/sweep/axis.h"

namespace mpcc {

enum ExitStatus { Success = 0, NotConverged = 1, BadInput = 2 };

struct Arguments {
    std::string command;
    std::string problem;
    std::string data;
    Overrides overrides;
    std::vector<NamedValue> at;
    std::string output; ///< --output or --export
    bool json = false;
    bool stream = false;
    int mostVariables = 0; ///< 0 for no limit
    std::vector<std::string> axes;
    std::optional<double> eps;    ///< for the shadow of Fε
    std::vector<std::string> box; ///< of prove, as written
    std::optional<std::string> gap;
    std::vector<sweep::AxisChoice> sweep;
    bool everyCell = false; ///< of a sweep's map is to be run
    // The window's
    int stage = 0; ///< 0 for the last
    int width = 1000;
    int height = 800;
    std::string plot = "plane";
    std::string theme;

    /// Set when parsing has already printed help or an error, and the program should end.
    std::optional<int> exitStatus;
};

Arguments parseCommandLine(int argc, char** argv);
Arguments parseExplorerCommandLine(int argc, char** argv);

} // namespace mpcc
