// Short ways from text to a model, a run, a verdict or an error.
#pragma once

#include "core/language/source.h"
#include "core/study/probe.h"
#include "core/study/solution.h"

namespace mpcc::test {

/// A gallery name, or .mpcc text.
Source sourceOf(const std::string& problem);
Source ampl(const std::string& model, const std::string& data = {});
Model modelOf(const std::string& problem);
/// `options` as on an `option` line, such as "method = scholtes, beta = 0.5".
Run runOf(const std::string& problem, const std::string& options = {});
SolutionPointer solutionOf(const std::string& problem, const std::string& options = {});
/// `at` as on the command line, such as "x=0,y=1".
Finding findingAt(const std::string& problem, const std::string& at);
/// All functions of a problem, in the model's order, at its start changed by `at`.
Vector valuesAt(const Source& source, const std::string& at = {});
/// "line:column: message (hint)", or "no error".
std::string errorOf(const Source& source);
/// The classes that hold, such as "WACMB". An undecided one is followed by "?".
std::string classesOf(const std::optional<Verdict>& verdict);
std::string repeated(const std::string& piece, int times);
/// `pattern` for 1 … last, with the number in place of each "#".
std::string numbered(const std::string& pattern, int last);

} // namespace mpcc::test
