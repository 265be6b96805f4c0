#include "tests/fuzz/exercise.h"

#include "core/base/text.h"
#include "core/language/rewrite.h"
#include "core/language/writer.h"
#include "core/model/evaluator.h"
#include "core/report/typeset.h"

namespace mpcc::test {
namespace {

std::string readBack(const Source& copy, const std::string& what) {
    try {
        readProblem(copy);
        return {};
    } catch (const InputError& error) {
        return what + " does not read back: " + copy.describe(error.diagnostic());
    }
}

std::string use(const Source& source, const Model& model) {
    const Problem& problem = model.problem();
    Evaluator at(model);
    at.moveTo(model.start());
    at.hessians();
    describeUndefined(problem, model.start());
    for (const Markup markup : {Markup::Html, Markup::Latex}) typeset(source, problem, markup);

    std::string faults;
    for (const Language language : {Language::Ampl, Language::Mpcc})
        faults += readBack({"export", writeProblem(problem, language), language}, "the export");
    if (source.language == Language::Ampl) return faults;
    const std::string moved = withOption(withStart(source.text, {{problem.variables[0].name, 1}}), {"beta", "0.5"});
    return faults + readBack({"saved", withDisplay(moved, problem.display, problem.variableNames())}, "the saved text");
}

} // namespace

std::string exercise(std::string_view bytes, Language language) {
    Source source{"input", decodeText(bytes), language};
    if (const std::size_t mark = source.text.find("\n%%\n"); language == Language::Ampl && mark != std::string::npos)
        source = {"input", source.text.substr(0, mark), language, "data", source.text.substr(mark + 4)};
    std::optional<Model> model;
    try {
        model.emplace(readProblem(source));
    } catch (const InputError& error) {
        const std::string message = source.describe(error.diagnostic());
        return error.diagnostic().place.line > 0 && message.size() < 2000 ? "" : "a poor message: " + message;
    }
    return model->problem().graph.size() < 5000 ? use(source, *model) : "";
}

} // namespace mpcc::test
