#include "core/language/nl/conversion.h"

#include "core/language/writer.h"

namespace mpcc::nl {

std::string editableText(const Problem& problem) {
    std::string text = "# Converted from an .nl file.\n";
    for (const Diagnostic& note : problem.notes) text += "# Note: " + note.message + ".\n";
    return text + writeProblem(problem, Language::Mpcc);
}

void makeEditable(Source& source, Overrides& overrides) {
    if (source.language != Language::Nl) return;
    source = {source.name, editableText(readProblem(source, overrides))};
    overrides = {};
}

} // namespace mpcc::nl
