// The exports that are text, chosen by the ending of a file's name.
#pragma once

#include "core/language/source.h"
#include "core/solver/run.h"

namespace mpcc {

enum class Document { Ampl, Mpcc, Latex, Stages, Iterates };

/// .mod, .mpcc, .tex, .csv, or iterates.csv.
std::optional<Document> documentFor(std::string_view path);
/// Only the first two kinds can do without a run.
std::string writeDocument(Document kind, const Source& source, const Problem& problem, const Run& run);
/// What the user must be told about a document that was written, if anything.
std::string adviceOn(Document kind, std::string_view written);

} // namespace mpcc
