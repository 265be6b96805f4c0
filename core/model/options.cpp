#include "core/model/options.h"

#include "core/base/text.h"

#include <array>

namespace mpcc {
namespace {

struct Reading {
    std::string name;
    std::string value;
    Place place;

    [[noreturn]] void refuse(const std::string& expected, std::string hint = {}) const {
        fail(place, name + " must be " + expected + ", not " + quote(value), std::move(hint));
    }

    /// A number strictly between the two.
    double number(double low, double high, const std::string& expected) const {
        const auto parsed = parseNumber(value);
        if (!parsed || !(*parsed > low && *parsed < high))
            refuse(expected, value.find(',') != std::string::npos ? "write decimals with a point, as in 0.5" : "");
        return *parsed;
    }

    bool truth() const {
        if (value == "true" || value == "yes" || value == "on" || value == "1") return true;
        if (value == "false" || value == "no" || value == "off" || value == "0") return false;
        refuse("true or false");
    }

    const Method* method() const {
        if (const Method* found = findMethod(value)) return found;
        std::vector<std::string> names;
        for (const Method& known : methods()) names.emplace_back(known.name);
        fail(place, "unknown method " + quote(value), "the methods are " + join(names, ", "));
    }

    SolverChoice solver() const {
        for (const SolverChoice choice : {SolverChoice::Auto, SolverChoice::Slsqp, SolverChoice::Ipopt})
            if (nameOf(choice) == value) return choice;
        refuse("auto, slsqp or ipopt");
    }

    /// "all", "none", or names separated by commas, spaces or plus signs.
    std::optional<std::vector<std::string>> remedies() const {
        if (value == "all") return std::nullopt;
        std::vector<std::string> chosen;
        if (value == "none") return chosen;
        const std::vector<std::string> known(remedyNames().begin(), remedyNames().end());
        const std::string hint = "write all, none, or some of " + join(known, ", ");
        std::string list = value;
        std::ranges::replace_if(
            list, [](char c) { return c == ',' || c == '+'; }, ' ');
        const std::vector<std::string> words = split(list, ' ');
        for (const std::string& word : words)
            if (!word.empty() && std::ranges::count(known, word) == 0)
                fail(place, "unknown remedy " + quote(word), hint);
        for (const std::string& remedy : known)
            if (std::ranges::count(words, remedy) > 0) chosen.push_back(remedy);
        if (chosen.empty()) fail(place, "remedies needs a value", hint);
        return chosen == known ? std::nullopt : std::optional(chosen);
    }

    int stages() const {
        const std::string expected = "a whole number from 1 to 10000";
        const double stages = number(0, 10001, expected);
        if (stages != std::floor(stages)) refuse(expected);
        return static_cast<int>(stages);
    }
};

} // namespace

std::span<const std::string_view> remedyNames() {
    static constexpr auto names = std::to_array<std::string_view>(
        {"room", "restart", "least-violation", "go-on", "other-solver", "other-starts", "lower-f", "wide-start",
         "short-steps", "branch", "other-branches", "scholtes", "descend"});
    return names;
}

bool Options::allowsRemedy(std::string_view name) const {
    return !remedies || std::ranges::find(*remedies, name) != remedies->end();
}

int Options::stageLimit() const {
    if (maxStages > 0) return maxStages;
    const double needed = (std::log(tolerance) - std::log(eps0) + std::log(1e-4)) / std::log(beta);
    return static_cast<int>(std::clamp(std::ceil(needed), 30.0, 10000.0));
}

std::string canonicalOptionName(std::string_view name) {
    std::string result = lowerCase(name);
    std::replace(result.begin(), result.end(), '_', '-');
    if (result == "β") return "beta";
    if (result == "eps" || result == "eps1" || result == "ε" || result == "ε0" || result == "ε1") return "eps0";
    return result == "tolerance" ? "tol" : result;
}

void applySetting(Options& options, const Setting& setting, const Place& place) {
    const Reading reading{canonicalOptionName(setting.name), lowerCase(trim(setting.value)), place};
    const std::string& name = reading.name;
    if (name == "method")
        options.method = reading.method();
    else if (name == "solver")
        options.solver = reading.solver();
    else if (name == "eps0")
        options.eps0 = reading.number(1e-100, 1e100, "a positive number (from 1e-100 to 1e100)");
    else if (name == "beta")
        options.beta = reading.number(0, 1, "a number strictly between 0 and 1");
    else if (name == "tol")
        options.tolerance = reading.number(0, infinity, "a positive number");
    else if (name == "class-tol")
        options.classTolerance = reading.number(0, 1, "a number strictly between 0 and 1");
    else if (name == "max-stages")
        options.maxStages = reading.stages();
    else if (name == "time-limit")
        options.timeLimit = reading.number(0, infinity, "a positive number of seconds");
    else if (name == "follow-kkt")
        options.followKkt = reading.truth();
    else if (name == "escape")
        options.escape = reading.truth();
    else if (name == "remedies")
        options.remedies = reading.remedies();
    else
        fail(place, "unknown option " + quote(setting.name),
             "the options are method, solver, eps0, beta, tol, class-tol, max-stages, time-limit, follow-kkt, escape, "
             "remedies");
}

std::vector<Setting> changedSettings(const Options& options) {
    const Options usual;
    std::vector<Setting> changed;
    const auto number = [&](const char* name, double value, double usualValue) {
        if (value != usualValue) changed.push_back({name, formatExact(value)});
    };
    if (options.method != usual.method) changed.push_back({"method", std::string(options.method->name)});
    if (options.solver != usual.solver) changed.push_back({"solver", std::string(nameOf(options.solver))});
    number("eps0", options.eps0, usual.eps0);
    number("beta", options.beta, usual.beta);
    number("tol", options.tolerance, usual.tolerance);
    number("class-tol", options.classTolerance, usual.classTolerance);
    number("max-stages", options.maxStages, usual.maxStages);
    number("time-limit", options.timeLimit, usual.timeLimit);
    if (options.followKkt) changed.push_back({"follow-kkt", "true"});
    if (options.escape) changed.push_back({"escape", "true"});
    if (options.remedies)
        changed.push_back({"remedies", options.remedies->empty() ? "none" : join(*options.remedies, " ")});
    return changed;
}

std::string_view nameOf(SolverChoice solver) {
    return solver == SolverChoice::Auto ? "auto" : solver == SolverChoice::Slsqp ? "slsqp" : "ipopt";
}

} // namespace mpcc
