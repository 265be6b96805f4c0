#include "core/library/gallery.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/language/nl/reader.h"
#include "core/language/statements.h"
#include "core/library/embedded.h"

namespace mpcc {

const std::vector<Example>& examples() {
    static const std::vector<Example> all = [] {
        std::vector<Example> found;
        for (const EmbeddedFile& file : embeddedFiles()) {
            if (!file.path.ends_with(".mpcc")) continue;
            const std::string stem = Source{std::string(file.path)}.stem();
            const Statements statements = parseStatements(file.text);
            found.push_back({stem.substr(stem.find_first_not_of("0123456789-")),
                             std::string(file.path.substr(0, file.path.find('/'))), statements.title,
                             statements.description, file.text});
        }
        return found;
    }();
    return all;
}

const Example* findExample(std::string_view name) {
    for (const Example& example : examples())
        if (example.name == name) return &example;
    return nullptr;
}

void loadSource(Source& source, const std::string& problem, const std::string& data) {
    source = {.name = problem == "-" ? "<stdin>" : problem, .dataName = data};
    const bool couldBeName = problem != "-" && problem.find_first_of("./") == std::string::npos;
    if (const Example* example = couldBeName ? findExample(problem) : nullptr) {
        source.text = example->text;
    } else if (couldBeName && !isTaken(problem)) {
        fail({}, "there is no such file or gallery problem", "'mpcc list' shows the gallery");
    } else if (std::string bytes = readBytes(problem); nl::hasEnding(problem) || nl::looksLike(bytes)) {
        nl::load(source, std::move(bytes));
    } else {
        source.text = decodeText(bytes);
        source.language =
            data.empty() || problem.ends_with(".mpcc") ? languageOf(problem, source.text) : Language::Ampl;
    }
    try {
        if (!data.empty()) source.data = readText(data);
    } catch (const InputError& error) {
        Diagnostic diagnostic = error.diagnostic();
        diagnostic.place.file = 1;
        throw InputError(diagnostic);
    }
}

} // namespace mpcc
