#include "app/cli/ampl_command.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/language/nl/reader.h"
#include "core/library/gallery.h"
#include "core/report/sol.h"
#include "core/report/tables.h"

#include <cstdlib>
#include <iostream>

namespace mpcc {
namespace {

constexpr std::string_view marker = "-AMPL";
constexpr const char* variable = "mpcc_options";

/// key=value, key = value and key value, where a value may be in quotes.
std::vector<Setting> settingsIn(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const auto skipBlanks = [&] { text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size())); };
    const auto takeUntil = [&](std::string_view ends) {
        const std::string_view word = text.substr(0, text.find_first_of(ends));
        text.remove_prefix(word.size());
        return std::string(word);
    };
    std::vector<Setting> settings;
    for (skipBlanks(); !text.empty(); skipBlanks()) {
        const std::string name = takeUntil(" \t\r\n=");
        skipBlanks();
        if (text.starts_with('=')) text.remove_prefix(1);
        skipBlanks();
        if (!text.starts_with('"') && !text.starts_with('\'')) {
            settings.push_back({name, takeUntil(blanks)});
            continue;
        }
        const std::string_view mark = text.substr(0, 1);
        text.remove_prefix(1);
        settings.push_back({name, takeUntil(mark)});
        if (text.empty()) fail({}, "the quotation mark after " + quote(name) + " is never closed");
        text.remove_prefix(1);
    }
    return settings;
}

/// Pyomo gives a value with spaces as one argument, without quotes.
std::vector<Setting> settingsIn(std::vector<std::string> words) {
    for (std::string& word : words) {
        const std::size_t equals = word.find('=');
        if (equals < word.find(' ') && word.find(' ') != std::string::npos &&
            word.find_first_of("=\"'", equals + 1) == std::string::npos)
            word.insert(equals + 1, "\"").append("\"");
    }
    return settingsIn(join(words, " "));
}

struct SolverCall {
    Options options;
    std::optional<int> objective;
    bool showsStages = false;

    void apply(const Setting& setting) {
        const std::string name = canonicalOptionName(setting.name);
        if (name == "objno")
            objective = wholeNumber(setting) - 1;
        else if (name == "outlev")
            showsStages = wholeNumber(setting) > 0;
        else if (name == "wantsol") // which solvers ignore after -AMPL
            wholeNumber(setting);
        else // Pyomo keeps the option "solver" for itself
            applySetting(options, name == "backend" ? Setting{"solver", setting.value} : setting);
    }

    static int wholeNumber(const Setting& setting) {
        const double value = parseNumber(setting.value).value_or(-1);
        if (!(value >= 0 && value <= std::numeric_limits<int>::max() && value == std::floor(value)))
            fail({}, setting.name + " must be a whole number from 0, not " + quote(setting.value));
        return static_cast<int>(value);
    }
};

/// Errors are described in the name of `source`, which this changes as it goes.
void solveFile(std::vector<std::string> words, const RunContext& context, Source& source) {
    std::erase(words, marker);
    if (words.empty()) fail({}, "-AMPL needs a file", "write mpcc FILE.nl -AMPL");
    SolverCall call;
    const char* fromEnvironment = std::getenv(variable);
    source = {variable};
    for (const Setting& setting : settingsIn(fromEnvironment != nullptr ? fromEnvironment : "")) call.apply(setting);
    source = {"mpcc"};
    for (const Setting& setting : settingsIn(std::vector(words.begin() + 1, words.end()))) call.apply(setting);
    if (call.options.solver == SolverChoice::Ipopt && context.sparse == nullptr)
        fail({}, "this build has no Ipopt", "install coinor-libipopt-dev and build again");

    const std::string path = nl::hasEnding(words[0]) ? words[0] : words[0] + ".nl";
    const std::string output = path.substr(0, path.rfind('.')) + ".sol";
    loadSource(source, path);
    requireNotAnInput(output, {path});
    const nl::File file = nl::read(source);
    if (call.objective >= count(file.objectives))
        fail({}, "objno is " + std::to_string(*call.objective + 1) + ", but the file has " +
                     counted(count(file.objectives), "objective"));
    const nl::Translation translation = nl::translate(file, call.objective);
    const Model model(translation.problem);
    const Run run = solve(model, call.options, model.start(), context);
    const SolverAnswer answer = answerOf(file, translation, run, "mpcc " MPCC_VERSION);
    source = {output};
    writeAtomically(output, solText(file, answer));
    if (call.showsStages && !run.stages.empty()) std::cout << toText(stageTable(model.problem(), run)) << "\n";
    std::cout << answer.message << "\n";
}

} // namespace

bool isSolverCall(const std::vector<std::string>& words) {
    return std::ranges::find(words, marker) != words.end();
}

ExitStatus actAsSolver(const std::vector<std::string>& words, const RunContext& context) {
    Source source{"mpcc"};
    try {
        solveFile(words, context, source);
        return Success;
    } catch (const InputError& error) {
        std::cerr << source.describe(error.diagnostic());
        return BadInput;
    }
}

} // namespace mpcc
