#include "app/cli/sweep_command.h"

#include "core/bilevel/reply.h"
#include "core/report/sweep_report.h"

#include <iostream>
#include <mutex>

namespace mpcc {
namespace {

constexpr int printedMapSteps = 41; // a terminal's worth
constexpr double replySeconds = 1;  // for each run

/// Lets threads take turns with Ipopt, whose linear solver keeps global state.
class OneAtATime final : public Backend {
public:
    explicit OneAtATime(const Backend* backend) : backend_(backend) {}

    std::string_view name() const override { return backend_->name(); }
    Proposal minimise(Subproblem& problem, const Request& request) const override {
        const std::lock_guard lock(mutex_);
        return backend_->minimise(problem, request);
    }

private:
    const Backend* backend_;
    mutable std::mutex mutex_;
};

} // namespace

ExitStatus printSweep(const Source& source, const Arguments& arguments, const RunContext& context) {
    const OneAtATime sparse(context.sparse);
    const auto solver = [&](const Model& model, const Overrides&, const Stop& stop) {
        Run run = solve(model, {stop, context.sparse != nullptr ? &sparse : nullptr});
        checkReply(model, run, stop.within(replySeconds));
        return run;
    };
    std::vector<sweep::AxisChoice> choices = arguments.sweep;
    for (sweep::AxisChoice& choice : choices)
        if (choices.size() == 2 && !choice.steps) choice.steps = printedMapSteps;
    const sweep::Family family(source, arguments.overrides, choices, solver);
    const Problem& problem = family.model().problem();

    if (family.axes().size() == 2) {
        const sweep::ClassMap map = sweep::mapClasses(
            {.family = family, .stop = context.stop, .spareSeconds = arguments.everyCell ? infinity : 0});
        std::cout << (arguments.json ? sweepJson(source.stem(), map) : sweepText(map));
        return !context.stop.cancelled() && std::ranges::any_of(map.states, &sweep::State::hasLimit) ? Success
                                                                                                     : NotConverged;
    }
    const sweep::Line line = sweep::followLimit({family, context.stop});
    std::cout << (arguments.json ? sweepJson(problem, source.stem(), line) : sweepText(problem, line));
    return line.isComplete && std::ranges::any_of(line.samples, &sweep::State::hasLimit, &sweep::Sample::state)
               ? Success
               : NotConverged;
}

} // namespace mpcc
