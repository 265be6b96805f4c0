#include "core/sweep/axis.h"

#include "core/base/text.h"
#include "core/sweep/tolerances.h"

namespace mpcc::sweep {
namespace {

/// Nothing when the text cannot be read with that value.
std::optional<int> variableCountAt(const Source& source, Overrides overrides, const NamedValue& given) {
    overrides.parameters.push_back(given);
    try {
        return count(readProblem(source, overrides).variables);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

[[noreturn]] void refuseUnknown(const Problem& problem, const std::string& name) {
    std::vector<std::string> names;
    for (const Parameter& parameter : problem.parameters) {
        if (parameter.name.starts_with(name + "["))
            fail({}, quote(name) + " has several entries", "sweep one of them, such as " + parameter.name);
        names.push_back(parameter.name);
    }
    if (problem.findVariable(name) >= 0)
        fail({}, quote(name) + " is a variable, not a param", "declare it as in: param " + name + " = 1 in [0, 2]");
    fail({}, "there is no param " + quote(name) + " to sweep",
         names.empty() ? "" : "the params are " + shorten(join(names, ", "), 100));
}

/// A param that can be set but is not listed: an AMPL model's, or an entry of a large matrix.
Parameter unlisted(const Source& source, Overrides overrides, const Problem& problem, const AxisChoice& choice) {
    const auto sizeAt = [&](double value) { return variableCountAt(source, overrides, {choice.name, value}); };
    const double low = choice.from.value_or(1);
    const double high = choice.to.value_or(2);
    const auto atLow = sizeAt(low);
    const auto atHigh = sizeAt(high);
    if (!atLow && !atHigh) {
        if (source.language == Language::Mpcc) refuseUnknown(problem, choice.name);
        overrides.parameters.push_back({choice.name, low});
        readProblem(source, overrides); // which throws, and says why
    }
    if (!choice.from || !choice.to)
        fail({}, "the param " + quote(choice.name) + " has no range", "give --from and --to");
    const bool isSize = atLow && atHigh && atLow != atHigh;
    const bool isWhole = isSize || (sizeAt(std::ceil(low)) && !sizeAt(std::ceil(low) + 0.5) && high - low >= 1);
    return {.name = choice.name, .low = low, .high = high, .isWhole = isWhole};
}

Axis axisFor(const Parameter& parameter, const AxisChoice& choice, bool isMap) {
    const double from = choice.from.value_or(parameter.low);
    const double to = choice.to.value_or(parameter.high);
    const std::string range = "from " + formatNumber(from, 15) + " to " + formatNumber(to, 15);
    const int most = isMap ? threshold::mostMapSteps : threshold::mostSteps;
    const int steps = choice.steps.value_or(isMap ? usualMapSteps : usualSteps);
    if (!std::isfinite(to - from)) fail({}, quote(choice.name) + " cannot go " + range, "give finite ends");
    if (from >= to) fail({}, quote(choice.name) + " cannot go " + range, "--from must be less than --to");
    if (steps < 2 || steps > most)
        fail({}, "--steps must be from 2 to " + std::to_string(most) + (isMap ? " in a map" : "") + ", not " +
                     std::to_string(steps));
    if (parameter.isWhole && std::ceil(from) >= std::floor(to))
        fail({}, quote(choice.name) + " is a size or a subscript, and there are no two whole numbers " + range);
    return {choice.name, spread(from, to, steps, parameter.isWhole), parameter.isWhole};
}

} // namespace

int Axis::indexOf(double value) const {
    const int above = static_cast<int>(std::lower_bound(values.begin() + 1, values.end() - 1, value) - values.begin());
    return value - values[above - 1] < values[above] - value ? above - 1 : above;
}

Vector spread(double low, double high, int steps, bool isWhole) {
    constexpr double dust = 1e-13; // of the ends' size: without it, −1 + 3 · 0.1 is not −0.7
    if (isWhole) std::tie(low, high) = std::pair(std::ceil(low), std::floor(high));
    Vector values{low};
    for (int k = 1; k + 1 < steps; ++k) {
        const double exact = low + (high - low) / (steps - 1) * k;
        const double value = isWhole ? std::round(exact) : roundToResolution(exact, dust * std::max(-low, high));
        if (value > values.back() && value < high) values.push_back(value);
    }
    values.push_back(high);
    return values;
}

std::vector<Parameter> movableParameters(const Problem& problem) {
    std::vector<Parameter> movable = problem.parameters;
    std::erase_if(movable, [](const Parameter& parameter) { return parameter.isDerived; });
    return movable;
}

std::vector<Axis> axesFor(const Source& source, const Overrides& overrides, const Problem& problem,
                          std::vector<AxisChoice> choices) {
    if (choices.empty())
        for (const Parameter& parameter : movableParameters(problem))
            if (choices.size() < 2) choices.push_back({parameter.name});
    if (choices.empty())
        fail({}, "there is no param to sweep",
             source.language == Language::Ampl ? "name one, as in --param a --from 0 --to 1"
                                               : "add one, as in: param a = 1 in [0, 2]");
    if (choices.size() > 2) fail({}, "a sweep moves one param or two, not " + std::to_string(choices.size()));
    if (choices.size() == 2 && choices[0].name == choices[1].name)
        fail({}, "a map needs two different params, not " + quote(choices[0].name) + " twice");
    std::vector<Axis> axes;
    for (const AxisChoice& choice : choices) {
        const auto listed = std::ranges::find(problem.parameters, choice.name, &Parameter::name);
        axes.push_back(
            axisFor(listed != problem.parameters.end() ? *listed : unlisted(source, overrides, problem, choice), choice,
                    choices.size() == 2));
    }
    return axes;
}

} // namespace mpcc::sweep
