// Writes .nl files for tests.
#pragma once

#include "core/language/source.h"

#include <map>

namespace mpcc::test {

struct NlFunction {
    std::string bounds; ///< a row's line of the r segment, or an objective's sense
    std::map<int, double> terms;
    std::string nonlinear = "n0"; ///< with spaces for line ends
};

struct NlSketch {
    std::vector<std::string> columns; ///< their lines of the b segment
    std::vector<NlFunction> rows;
    std::vector<NlFunction> objectives;
    std::string segments; ///< any others, which come first
    int definedVariables = 0;
    std::string integers = "0 0 0 0 0"; ///< the seventh line of the header

    std::string text() const;
};

/// A text file without comments in binary, with the whole numbers below 100 as "s" terms.
std::string binaryNl(const std::string& text, bool isBigEndian);

Source nlSource(const std::string& bytes, const std::string& columnNames = {}, const std::string& rowNames = {});

} // namespace mpcc::test
