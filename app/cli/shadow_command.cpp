#include "app/cli/shadow_command.h"

#include "core/base/text.h"
#include "core/report/shadow_report.h"
#include "core/shadow/framing.h"

#include <iostream>

namespace mpcc {
namespace {

constexpr double printedPixels = 2000;

Axes axesNamed(const Problem& problem, const std::vector<std::string>& names) {
    if (problem.userVariableCount() < 2) fail({}, "a shadow needs two variables, and this problem has only one");
    if (names.empty()) return usualAxes(problem);
    if (names.size() != 2 || names[0] == names[1])
        fail({}, "--axes must name two different variables, not " + quote(join(names, ",")));
    for (const std::string& name : names) requireVariable(problem, name);
    return {problem.findVariable(names[0]), problem.findVariable(names[1])};
}

/// What the window would show, and all of the shadow that is bounded.
Box boxToPrint(const Solution& solution, Axes axes) {
    const Box seen = framingFor(solution, axes).box;
    const Box around = boxAroundShadow(solution.model(), axes, seen, shadowStarts(solution));
    return around.with(seen.low).with(seen.high);
}

} // namespace

ExitStatus printShadow(const Source& source, const Model& model, const Arguments& arguments,
                       const RunContext& context) {
    const Problem& problem = model.problem();
    const Axes axes = axesNamed(problem, arguments.axes);
    Shadow shadow{axes, {}, {}, {}, Coverage::TooLarge};
    if (!isTooLargeForShadow(model)) {
        const Solution solution(std::make_shared<const Source>(source), {std::shared_ptr<void>(), &model},
                                solve(model, context));
        ShadowRequest request{model,
                              axes,
                              {boxToPrint(solution, axes), printedPixels, printedPixels},
                              shadowStarts(solution),
                              context.stop.within(problem.options.timeLimit),
                              10 * usualShadowEffort};
        shadow = shadowOfFeasibleSet(request);
        // Fε reaches beyond F, so it gets a larger box.
        if (arguments.eps) {
            const Box& box = request.viewport.world;
            request.viewport = {box.grown(0.5 * box.size()), 2 * printedPixels, 2 * printedPixels};
            shadow = shadowOfSmoothedSet(request, shadow, *problem.options.method, *arguments.eps);
        }
    }
    std::cout << (arguments.json ? shadowJson(problem, shadow, arguments.eps)
                                 : shadowText(problem, shadow, arguments.eps));
    return shadow.coverage == Coverage::TooLarge || context.stop.cancelled() ? NotConverged : Success;
}

} // namespace mpcc
