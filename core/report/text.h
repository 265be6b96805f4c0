// Results as the command line prints them without --json.
#pragma once

#include "core/language/source.h"
#include "core/study/probe.h"

namespace mpcc {

std::string runText(const Problem& problem, std::string_view name, const Run& run);
std::string findingText(const Problem& problem, const Finding& finding);
/// The reader's notes with their places and hints, for standard error.
std::string notesText(const Source& source, const Problem& problem);

} // namespace mpcc
