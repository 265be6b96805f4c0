#include "tests/fuzz/exercise.h"

#include "core/base/text.h"
#include "core/language/nl/conversion.h"
#include "core/language/nl/reader.h"
#include "core/language/rewrite.h"
#include "core/language/writer.h"
#include "core/model/evaluator.h"
#include "core/report/sol.h"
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
    if (source.language != Language::Mpcc) return faults;
    const std::string moved = withOption(withStart(source.text, {{problem.variables[0].name, 1}}), {"beta", "0.5"});
    return faults + readBack({"saved", withDisplay(moved, problem.display, problem.variableNames())}, "the saved text");
}

std::string poorMessage(const Source& source, const Diagnostic& diagnostic) {
    const std::string message = source.describe(diagnostic);
    const bool hasPlace = diagnostic.place.line > 0 || diagnostic.message.starts_with("at byte ");
    return hasPlace && message.size() < 2000 ? "" : "a poor message: " + message;
}

std::string compareWithText(const Problem& problem) {
    const Source copy{"converted", nl::editableText(problem)};
    if (std::string fault = readBack(copy, "the editable text"); !fault.empty()) return fault;
    const Problem other = readProblem(copy);
    const std::vector<Expr> ours = problem.functions();
    const std::vector<Expr> theirs = other.functions();
    if (ours.size() != theirs.size() || problem.variables.size() != other.variables.size())
        return "the editable text has another size:\n" + copy.text;
    Random random(1);
    Vector z(problem.variables.size());
    for (double& value : z) value = random.uniform(0.1, 0.9);
    const Vector a = problem.graph.valuesAt(ours, z);
    const Vector b = other.graph.valuesAt(theirs, z);
    for (int k = 0; k < count(ours); ++k)
        if (std::abs(a[ours[k]] - b[theirs[k]]) > 1e-9 * std::max(1.0, std::abs(a[ours[k]])))
            return "the editable text changes " + problem.nameOf(k) + ":\n" + copy.text;
    return {};
}

std::string exerciseNl(std::string_view bytes) {
    const auto takePart = [&] {
        const std::size_t mark = bytes.find("%%\n");
        const std::string_view part = bytes.substr(0, mark);
        bytes.remove_prefix(std::min(part.size() + 3, bytes.size()));
        return part;
    };
    Source source{"input"};
    nl::load(source, std::string(takePart()));
    source.columnNames = decodeText(takePart());
    source.rowNames = decodeText(takePart());
    try {
        const nl::File file = nl::read(source);
        const nl::Translation translation = nl::translate(file);
        const Problem& problem = translation.problem;
        if (problem.graph.size() >= 5000) return {};
        // Any multipliers will do to follow every share to its row.
        Run run{.status = Status::Converged, .limit = Model(problem).start(), .verdict = Verdict()};
        run.verdict->answers.fill(true);
        run.verdict->witnesses.fill(std::make_shared<const Multipliers>(
            Multipliers{Vector(problem.inequalities.size(), 1), Vector(problem.equalities.size(), 1),
                        Vector(problem.pairs.size(), 1), Vector(problem.pairs.size(), 1)}));
        const SolverAnswer answer = answerOf(file, translation, run, "mpcc");
        if (solText(file, answer).find("\n\n") != answer.message.size()) return "the message has an empty line";
        return compareWithText(problem) + use(source, Model(problem));
    } catch (const InputError& error) {
        return poorMessage(source, error.diagnostic());
    }
}

} // namespace

std::string exercise(std::string_view bytes, Language language) {
    if (language == Language::Nl) return exerciseNl(bytes);
    Source source{"input", decodeText(bytes), language};
    if (const std::size_t mark = source.text.find("\n%%\n"); language == Language::Ampl && mark != std::string::npos)
        source = {"input", source.text.substr(0, mark), language, "data", source.text.substr(mark + 4)};
    std::optional<Model> model;
    try {
        model.emplace(readProblem(source));
    } catch (const InputError& error) {
        return poorMessage(source, error.diagnostic());
    }
    return model->problem().graph.size() < 5000 ? use(source, *model) : "";
}

} // namespace mpcc::test
