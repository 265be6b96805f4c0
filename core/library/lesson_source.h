// The way from a lesson's name to its text.
#pragma once

#include <string>

namespace mpcc {

/// The file's text. If there is no such file, that of the built-in lesson with this name, with or without its number,
/// or with this number: "4-the-ladder.lesson", "the-ladder.lesson" or "4.lesson". Throws InputError.
std::string lessonText(const std::string& name);

} // namespace mpcc
