// Small changes to a .mpcc text that keep everything else, comments included, as it was typed.
#pragma once

#include "core/model/problem.h"

namespace mpcc {

std::string withStart(std::string text, const std::vector<NamedValue>& start);
std::string withOption(std::string text, const Setting& option);
/// Also writes the slider's range if the text has none, so that the range stays put.
std::string withParameter(std::string text, const Parameter& parameter);
/// Makes a variable a param with this value, and takes it out of the lines that only variables can stand in.
std::string withSlider(std::string text, const NamedValue& variable);
/// Replaces the `view` and `show` lines, and states the format version.
std::string withDisplay(std::string text, const Display& display, const std::vector<std::string>& variableNames);

} // namespace mpcc
