// Web pages, in the window's colours and with its solvers. Any thread may make one. Failures throw InputError.
#pragma once

#include "core/page/page.h"

namespace mpcc {

bool isPage(const std::string& path);

/// `theme` is "light", "dark", or empty for the reader's own.
PageSettings pageSettings(const std::string& theme = {}, const Stop& stop = {});

/// Solves each step as the window would. `program` is the path of mpcc.
std::string solvedLessonPage(const Lesson& lesson, const std::string& program, const PageSettings& settings);

} // namespace mpcc
