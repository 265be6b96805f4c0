#include "core/language/source.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/language/ampl/reader.h"
#include "core/language/mpcc_reader.h"
#include "core/language/nl/reader.h"
#include "core/language/nl/translation.h"
#include "core/language/tokens.h"

namespace mpcc {

std::string Source::stem() const {
    const std::string& path = dataName.empty() ? name : dataName;
    const std::string file = path.substr(path.rfind('/') + 1);
    return file.substr(0, file.rfind('.'));
}

std::string Source::describe(const Diagnostic& diagnostic) const {
    return diagnostic.place.file == 0 ? mpcc::describe(diagnostic, name, text)
                                      : mpcc::describe(diagnostic, dataName, data);
}

std::string Source::headline(const Diagnostic& diagnostic) const {
    return mpcc::headline(diagnostic, diagnostic.place.file == 0 ? name : dataName);
}

Problem readProblem(const Source& source, const Overrides& overrides) {
    if (source.text.size() > limits::fileBytes)
        fail({1, 1}, "the text is larger than the limit of " + std::to_string(limits::fileBytes >> 20U) + " MiB");
    if (source.language != Language::Ampl && !source.dataName.empty())
        fail({}, "a data file goes only with an AMPL model (.mod)");
    if (source.language == Language::Nl && !overrides.parameters.empty())
        fail({}, "there is no param " + quote(overrides.parameters[0].name) + " to set",
             "an .nl file holds only the values of its model's params");
    Problem problem = source.language == Language::Mpcc ? readMpcc(source.text, overrides.parameters)
                      : source.language == Language::Nl ? nl::translate(nl::read(source)).problem
                                                        : ampl::read(source.text, source.data, overrides.parameters);
    for (const Setting& option : overrides.options) applySetting(problem.options, option);
    for (const NamedValue& start : overrides.start)
        problem.variables[requireVariable(problem, start.name)].start = start.value;
    return problem;
}

Language languageOf(std::string_view name, std::string_view text) {
    const std::string lowered = lowerCase(name);
    if (lowered.ends_with(".mod")) return Language::Ampl;
    if (lowered.ends_with(".mpcc")) return Language::Mpcc;
    // Only AMPL has data sections, and braces in statements that begin with a keyword and end in ';'.
    bool hasBraces = false;
    bool isDeclaration = false;
    bool hasDeclaration = false;
    for (Tokens tokens(text.substr(0, 100'000), Dialect::Ampl); !tokens.is(TokenKind::End); tokens.take()) {
        if (tokens.is("title")) break;
        hasBraces = hasBraces || tokens.is("{");
        isDeclaration = isDeclaration || tokens.isAnyOf({"var", "param", "set"});
        hasDeclaration = hasDeclaration || (isDeclaration && tokens.is(";"));
        if (hasBraces && !hasDeclaration && (tokens.is("perp") || tokens.is(TokenKind::Invalid))) break;
        if ((hasBraces && hasDeclaration) || (tokens.is("data") && tokens.following().is(";"))) return Language::Ampl;
    }
    return Language::Mpcc;
}

int requireVariable(const Problem& problem, const std::string& name) {
    const int index = problem.findVariable(name);
    if (index >= 0) return index;
    std::vector<std::string> names = problem.variableNames();
    names.resize(problem.userVariableCount());
    fail({}, "there is no variable " + quote(name), "the variables are " + shorten(join(names, ", "), 100));
}

} // namespace mpcc
