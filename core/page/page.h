// A run or a lesson as one HTML page that needs nothing else. It replays what the core computed.
#pragma once

#include "core/base/stop.h"
#include "core/geometry/picture.h"
#include "core/library/lesson.h"

namespace mpcc {

struct PageColour {
    std::string name; ///< of a custom property in page.css, without its dashes
    std::string light;
    std::string dark;
};

struct PageSettings {
    std::vector<PageColour> colours;
    std::function<std::string(const std::string& symbol)> glossary;
    std::string theme; ///< "light" or "dark"; when empty, the reader's own
    Stop stop;         ///< what comes of a page that was cancelled is to be thrown away
};

/// The page opens as the state is. If that hides the verdict, the reader can reveal it.
std::string runPage(const PlaneState& state, const Framing& framing, const PageSettings& settings);

/// `solve` is called for each step in turn. Throws InputError.
std::string lessonPage(const Lesson& lesson, const std::function<SolutionPointer(const Source&)>& solve,
                       const PageSettings& settings);

} // namespace mpcc
