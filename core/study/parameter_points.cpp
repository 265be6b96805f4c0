#include "core/study/parameter_points.h"

#include "core/model/evaluator.h"

namespace mpcc {
namespace {

constexpr int mostVariables = 12;
constexpr int mostParameters = 12;
constexpr std::size_t longestText = 4000;
constexpr int sampleCount = 6;
/// Relative to the values compared: far above rounding, and far below the effect of the step.
constexpr double sameness = 1e-9;

/// Points in general position about the start, near and far, so that some lie where the functions are defined.
std::vector<Vector> samplesOf(const Model& model) {
    std::vector<Vector> samples(sampleCount, model.start());
    for (int k = 0; k < sampleCount; ++k)
        for (int j = 0; j < model.variableCount(); ++j)
            samples[k][j] += std::exp2(k - 3) * std::sin(1 + 2.4 * k + 1.7 * j * (k + 1));
    return samples;
}

/// A constraint's value; the objective's gradient, since a constant added to it changes nothing.
Vector signatureOf(Evaluator& at, int function, const Vector& z) {
    at.moveTo(z);
    if (function != Model::f) return {at.value(function)};
    Vector gradient(z.size());
    at.addGradient(function, 1, gradient);
    return gradient;
}

/// Whether the function of `moved` at z + step along the variable is that of `given` at z.
bool agree(Evaluator& given, Evaluator& moved, int function, int variable, double step) {
    int compared = 0;
    for (Vector z : samplesOf(given.model())) {
        const Vector before = signatureOf(given, function, z);
        z[variable] += step;
        const Vector after = signatureOf(moved, function, z);
        if (!std::all_of(before.begin(), before.end(), [](double value) { return std::isfinite(value); })) continue;
        for (int j = 0; j < count(before); ++j)
            if (!(std::abs(after[j] - before[j]) <= sameness * (maxNorm(before) + std::abs(step)))) return false;
        ++compared;
    }
    return compared > 1;
}

void addShifts(const Model& model, const Model& other, int parameter, double step,
               std::vector<ParameterShift>& shifts) {
    if (other.variableCount() != model.variableCount() || other.functionCount() != model.functionCount()) return;
    Evaluator given(model);
    Evaluator moved(other);
    for (int function = 0; function < model.functionCount(); ++function) {
        if (agree(given, moved, function, 0, 0)) continue;
        std::vector<int> along;
        for (int variable = 0; variable < model.problem().userVariableCount(); ++variable)
            if (agree(given, moved, function, variable, step)) along.push_back(variable);
        if (along.size() == 1) shifts.push_back({function, parameter, along[0]});
    }
}

} // namespace

std::vector<ParameterShift> parameterShifts(const Source& source, const Model& model) {
    const std::vector<Parameter>& parameters = model.problem().parameters;
    if (source.language != Language::Mpcc || source.text.size() > longestText || parameters.size() < 2 ||
        count(parameters) > mostParameters || model.variableCount() > mostVariables)
        return {};
    std::vector<ParameterShift> shifts;
    for (int index = 0; index < count(parameters); ++index) {
        const Parameter& parameter = parameters[index];
        if (parameter.isDerived || parameter.isWhole) continue;
        const double middle = (parameter.low + parameter.high) / 2;
        const double step = std::copysign(0.137 * (parameter.high - parameter.low), middle - parameter.value);
        try {
            const Model other(readProblem(source, {.parameters = {{parameter.name, parameter.value + step}}}));
            addShifts(model, other, index, step, shifts);
        } catch (const InputError&) {
            continue; // a parameter whose other values cannot be read is no coordinate
        }
    }
    return shifts;
}

std::vector<ParameterPoint> parameterPoints(const std::vector<ParameterShift>& shifts, int across, int up) {
    std::vector<ParameterPoint> points;
    const auto isTaken = [&](const ParameterPoint& point) {
        return std::any_of(points.begin(), points.end(), [&](const ParameterPoint& other) {
            return other.across == point.across || other.up == point.up;
        });
    };
    for (const ParameterShift& first : shifts)
        for (const ParameterShift& second : shifts)
            if (first.function == second.function && first.variable == across && second.variable == up &&
                first.parameter != second.parameter && !isTaken({first.parameter, second.parameter}))
                points.push_back({first.parameter, second.parameter});
    return points;
}

} // namespace mpcc
