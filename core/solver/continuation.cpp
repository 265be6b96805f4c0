#include "core/solver/continuation.h"

#include "core/solver/ending.h"
#include "core/solver/escape.h"
#include "core/solver/remedies/remedy.h"

namespace mpcc {
namespace {

Ending algorithm1(Course& course) {
    const Options& options = course.options;
    double eps = options.eps0;
    for (int k = 1; k <= options.stageLimit(); ++k) {
        const double maxvio = course.solveStage(eps).maxvio; // from the last point, and recorded
        if (auto ending = interrupted(course)) return *ending;
        if (auto ending = unbounded(course)) return *ending;
        if (maxvio < options.tolerance)
            if (auto ending = converged(course, course.last)) return *ending;
        if (course.isStuck()) {
            const auto rescued = rescueRun(course);
            return rescued ? *rescued : failed(course);
        }
        eps *= options.beta;
    }
    return outOfStages(course);
}

} // namespace

Run solve(const Model& model, const Options& options, const Vector& start, const RunContext& context) {
    Course course(model, options, start, context);
    if (auto ending = cannotStart(course)) return course.finish(std::move(*ending));
    Ending ending = algorithm1(course);
    return course.finish(options.escape ? escape(course, std::move(ending)) : std::move(ending));
}

Run solve(const Model& model, const RunContext& context) {
    return solve(model, model.problem().options, model.start(), context);
}

} // namespace mpcc
