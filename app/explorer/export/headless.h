// mpcc-explorer without a window: solve, and write one export.
#pragma once

#include "app/common/arguments.h"
#include "core/library/lesson.h"

namespace mpcc {

/// With `printRun` it also prints the run, as `mpcc solve` does. Throws InputError, with `source` naming what to blame.
ExitStatus exportWithoutWindow(Source& source, const Arguments& arguments, bool printRun);
/// All of a lesson as one web page. Throws as the above does.
ExitStatus exportLessonPage(const Lesson& lesson, Source& source, const Arguments& arguments);

} // namespace mpcc
