#include "app/explorer/document/session.h"

#include "app/explorer/threads/solving.h"
#include "core/bilevel/reply.h"
#include "core/geometry/overview.h"
#include "core/language/rewrite.h"
#include "core/shadow/framing.h"
#include "core/solver/stage_solver.h"

namespace mpcc {
namespace {

constexpr int typingPause = 90; // milliseconds

template <class Item>
void setItem(std::vector<Item>& items, const Item& item) {
    std::erase_if(items, [&](const Item& other) { return other.name == item.name; });
    items.push_back(item);
}

std::vector<NamedValue> startOnAxes(const Problem& problem, Axes axes, Point at) {
    std::vector<NamedValue> start{{problem.variables[axes.x].name, at.x}};
    if (axes.y >= 0) start.push_back({problem.variables[axes.y].name, at.y});
    return start;
}

/// Whether an edit leaves less than a quarter of the text at its two ends.
bool replacesMost(const std::string& before, const std::string& after) {
    const auto head = std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin();
    const auto tail =
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin();
    return 4 * (head + tail) < count(before);
}

std::string displayLines(const Problem& problem) {
    return withDisplay({}, problem.display, problem.variableNames());
}

} // namespace

void absorbOverrides(Source& source, Overrides& overrides) {
    if (source.language != Language::Mpcc ||
        (overrides.options.empty() && overrides.start.empty() && overrides.parameters.empty()))
        return;
    const Problem problem = readProblem(source, overrides);
    for (const Setting& option : overrides.options) source.text = withOption(source.text, option);
    for (const Parameter& parameter : problem.parameters)
        for (const NamedValue& given : overrides.parameters)
            if (given.name == parameter.name) source.text = withParameter(source.text, parameter);
    source.text = withStart(source.text, overrides.start);
    overrides = {};
}

Session::Session(QObject* parent)
    : QObject(parent), program_(commandLineProgram()), solver_(this, "solver",
                                                               [this](const std::string& what) {
                                                                   error_ = Diagnostic{{}, "the solve failed: " + what};
                                                                   failed_ = true;
                                                                   emit changed();
                                                                   emit jobFailed("The solve", what);
                                                               }),
      prober_(this, "prober", [this](const std::string& what) { emit jobFailed("The probe", what); }) {
    pause_.setSingleShot(true);
    pause_.setInterval(typingPause);
    connect(&pause_, &QTimer::timeout, this, &Session::solve);
}

void Session::open(Source source, const Overrides& overrides, std::function<void()> whenSolved) {
    source_ = std::make_shared<const Source>(std::move(source));
    overrides_ = overrides;
    whenSolved_ = std::move(whenSolved);
    isNew_ = true;
    state_ = {.hideVerdict = state_.hideVerdict};
    emit opened();
    solve();
    if (!state_.solution) emit viewChanged();
}

void Session::whenSolved(std::function<void()> action) {
    if (current_)
        action();
    else
        whenSolved_ = std::move(action);
}

void Session::rename(const std::string& name) {
    Source renamed = *source_;
    renamed.name = name;
    source_ = std::make_shared<const Source>(std::move(renamed));
    emit changed();
}

void Session::setData(const std::string& name, const std::string& text) {
    source_ = std::make_shared<const Source>(Source{source_->name, source_->text, source_->language, name, text});
    isNew_ = true;
    solve();
}

void Session::setText(const std::string& text) {
    source_ = std::make_shared<const Source>(
        Source{source_->name, text, source_->language, source_->dataName, source_->data});
}

void Session::markStale() {
    solver_.discard();
    prober_.discard();
    pause_.stop();
    current_ = failed_ = false;
    error_.reset();
}

void Session::type(const std::string& text) {
    if (text == source_->text) return;
    if (replacesMost(source_->text, text)) {
        framedByUser_ = false;
        emit replaced();
    }
    setText(text);
    keepsFraming_ = false;
    markStale();
    pause_.start();
    emit changed();
}

void Session::rewrite(const std::string& text) {
    if (text == source_->text) return;
    setText(text);
    emit rewritten(false);
    keepsFraming_ = false;
    solve();
}

void Session::adjust(const std::string& text, bool continues) {
    if (source_->language == Language::Mpcc) {
        if (text == source_->text && current_ && state_.solution->run().status != Status::Cancelled) return;
        setText(text);
        emit rewritten(continues);
    }
    keepsFraming_ = true;
    solve();
}

void Session::setOption(const Setting& option) {
    Options checked;
    applySetting(checked, option);
    const bool isAmpl = source_->language == Language::Ampl;
    if (isAmpl) setItem(overrides_.options, option);
    adjust(isAmpl ? "" : withOption(source_->text, option), false);
}

void Session::setParameter(const Parameter& parameter, bool continues) {
    setParameters({parameter}, continues);
}

void Session::setParameters(const std::vector<Parameter>& parameters, bool continues) {
    std::string text = source_->text;
    for (const Parameter& parameter : parameters) text = withParameter(text, parameter);
    adjust(text, continues);
}

std::vector<ParameterPoint> Session::parameterPoints() const {
    return state_.solution ? mpcc::parameterPoints(shifts_, state_.axes.x, state_.axes.y)
                           : std::vector<ParameterPoint>();
}

void Session::moveStart(Point to, bool continues) {
    const std::vector<NamedValue> start = startOnAxes(state_.solution->problem(), state_.axes, to);
    const bool isAmpl = source_->language == Language::Ampl;
    for (const NamedValue& coordinate : start)
        if (isAmpl) setItem(overrides_.start, coordinate);
    adjust(isAmpl ? "" : withStart(source_->text, start), continues);
}

void Session::recordDisplay() {
    if (!current_ || source_->language != Language::Mpcc) return;
    const std::string text =
        withDisplay(source_->text, displayOf(state_, framing_), state_.solution->problem().variableNames());
    if (text == source_->text) return;
    setText(text); // the problem is the same, so its solution stands
    display_ = displayLines(readProblem(*source_));
    emit rewritten(false);
}

std::string Session::landscape() const {
    const Solution& solution = *state_.solution;
    const Source& source = solution.source();
    std::string key = source.language == Language::Ampl ? source.text + source.data
                                                        : withStart(withDisplay(source.text, {}, {}),
                                                                    startOnAxes(solution.problem(), state_.axes, {}));
    for (const Setting& setting : changedSettings(solution.run().options)) key += setting.name + setting.value;
    return key + std::to_string(state_.axes.x) + " " + std::to_string(state_.axes.y);
}

void Session::solveNow() {
    if (pause_.isActive()) solve();
}

void Session::cancel() {
    solveNow();
    solver_.interrupt();
}

void Session::solve() {
    markStale();
    solver_.start([this, source = source_, overrides = overrides_, program = program_](const Stop& stop,
                                                                                       const Worker::Post& post) {
        try {
            const auto model = std::make_shared<const Model>(readProblem(*source, overrides));
            const std::vector<ParameterShift> shifts = parameterShifts(*source, *model);
            const auto publish = [&](Run run, bool finished) {
                post([this, shifts,
                      solution = std::make_shared<const Solution>(source, model, std::move(run), finished)] {
                    accept(solution, shifts);
                });
            };
            if (isLarge(*model))
                publish({model->problem().options}, false); // so that the problem shows while it is solved
            publish(solveForWindow({*source, overrides, *model, model->problem().options, stop,
                                    [&](const Run& partial) { publish(partial, false); }, program}),
                    true);
        } catch (const InputError& error) {
            post([this, diagnostic = error.diagnostic()] {
                error_ = diagnostic;
                emit changed();
            });
        }
    });
    solver_.awaitBriefly();
    if (isSolving()) emit changed();
}

void Session::accept(const SolutionPointer& solution, const std::vector<ParameterShift>& shifts) {
    const Problem& problem = solution->problem();
    const std::string display = displayLines(problem);
    const bool sameVariables = state_.solution &&
                               state_.solution->problem().variableNames() == problem.variableNames() &&
                               state_.solution->problem().userVariableCount() == problem.userVariableCount();
    const bool obeysText = isNew_ || display != display_ || !sameVariables;
    const bool textWantsOverview = problem.display.overview || (overviewByDefault_ && opensAsOverview(problem.display));
    // A drag or a control keeps the kind of picture; typing returns to the overview, unless an ε or a zoom was chosen.
    const bool wantsOverview =
        obeysText ? textWantsOverview
                  : state_.overview || (textWantsOverview && !keepsFraming_ && !state_.eps && !state_.follow);

    shifts_ = shifts;
    if (obeysText) {
        PlaneState fresh = stateFromDisplay(solution);
        if (!isNew_ && problem.display.layers == Layers::usual()) fresh.layers = state_.layers;
        fresh.hideVerdict |= state_.hideVerdict;
        state_ = fresh;
        framedByUser_ = keepsFraming_ = false;
    } else {
        state_.solution = solution;
        state_.position = solution->lastPosition();
        state_.probe.reset();
    }
    if (state_.pair >= solution->model().pairCount()) state_.pair = 0;
    if (!framedByUser_ && !keepsFraming_) framing_ = framingOf(state_);
    if (wantsOverview) mpcc::showOverview(state_, framing_);
    current_ = solution->isFinished();
    if (current_) {
        display_ = display;
        isNew_ = false;
    }
    emit changed();
    emit viewChanged();
    if (current_ && whenSolved_) std::exchange(whenSolved_, {})();
}

void Session::show(const std::function<void(PlaneState&)>& change) {
    const PlaneState before = state_;
    change(state_);
    if (state_.follow && state_.overview) state_.goTo(state_.position); // it is the iterate's ε that is followed
    if (state_.probe != before.probe || state_.hideVerdict != before.hideVerdict) emit changed();
    emit viewChanged();
}

void Session::setAxes(Axes axes) {
    state_.axes = axes;
    fit();
}

void Session::frame(const Framing& framing) {
    framing_ = framing;
    framedByUser_ = true;
    state_.follow = false;
    emit viewChanged();
}

void Session::fit() {
    if (!state_.solution) return;
    frame(framingOf(state_, true));
}

void Session::showOverview() {
    if (state_.solution) show([this](PlaneState& state) { mpcc::showOverview(state, framing_); });
}

void Session::probe(std::function<Finding(const Solution&, const Stop&)> examine) {
    if (!current_) return;
    prober_.start(
        [this, examine = std::move(examine), solution = state_.solution](const Stop& stop, const Worker::Post& post) {
            Finding found = examine(*solution, stop);
            checkReply(solution->model(), found, stop.within(replySeconds));
            post([this, finding = std::make_shared<const Finding>(std::move(found))] {
                show([&](PlaneState& state) { state.probe = finding; });
            });
        });
    prober_.awaitBriefly();
}

void Session::dismissProbe() {
    prober_.discard();
    if (state_.probe) show([](PlaneState& state) { state.probe.reset(); });
}

} // namespace mpcc
