#include "tests/support/problems.h"

#include "core/base/text.h"
#include "core/mpcc.h"

namespace mpcc::test {

Source sourceOf(const std::string& problem) {
    const Example* example = findExample(problem);
    return example != nullptr ? example->source() : Source{"test", problem};
}

Source ampl(const std::string& model, const std::string& data) {
    return {"test.mod", model, Language::Ampl, data.empty() ? "" : "test.dat", data};
}

Model modelOf(const std::string& problem) {
    return Model(readProblem(sourceOf(problem)));
}

SolutionPointer solutionOf(const std::string& problem, const std::string& options) {
    const auto source = std::make_shared<Source>(sourceOf(problem));
    if (!options.empty()) source->text += "\noption " + options;
    const auto model = std::make_shared<const Model>(readProblem(*source));
    return std::make_shared<const Solution>(source, model, solve(*model));
}

Run runOf(const std::string& problem, const std::string& options) {
    return solutionOf(problem, options)->run();
}

Finding findingAt(const std::string& problem, const std::string& at) {
    const Model model = modelOf(problem);
    return examine(model, pointWith(model, model.start(), readAssignments(at)), model.problem().options);
}

Vector valuesAt(const Source& source, const std::string& at) {
    const Model model(readProblem(source));
    Evaluator evaluator(model);
    evaluator.moveTo(pointWith(model, model.start(), readAssignments(at)));
    Vector values(model.functionCount());
    for (int k = 0; k < count(values); ++k) values[k] = evaluator.value(k);
    return values;
}

std::string errorOf(const Source& source) {
    try {
        readProblem(source);
        return "no error";
    } catch (const InputError& error) {
        const Diagnostic& found = error.diagnostic();
        return std::to_string(found.place.line) + ":" + std::to_string(found.place.column) + ": " + found.message +
               " (" + found.hint + ")";
    }
}

std::string classesOf(const std::optional<Verdict>& verdict) {
    if (!verdict) return "no verdict";
    std::string classes;
    for (const Stationarity kind : allClasses)
        if (verdict->holds(kind) != false) classes.append(nameOf(kind)).append(verdict->holds(kind) ? "" : "?");
    return classes;
}

std::string repeated(const std::string& piece, int times) {
    std::string all;
    for (int k = 0; k < times; ++k) all += piece;
    return all;
}

std::string numbered(const std::string& pattern, int last) {
    const std::vector<std::string> parts = split(pattern, '#');
    std::string all;
    for (int k = 1; k <= last; ++k) all += join(parts, std::to_string(k));
    return all;
}

} // namespace mpcc::test
