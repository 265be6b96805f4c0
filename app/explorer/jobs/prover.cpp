#include "app/explorer/jobs/prover.h"

#include "core/bilevel/optimum.h"
#include "core/bilevel/reply.h"
#include "core/report/proof_report.h"
#include "core/solver/stage_solver.h"

namespace mpcc {
namespace {

constexpr int pauseMilliseconds = 120;
constexpr double proofSeconds = 10;

/// Widened to round numbers, since the card names them.
AxisRange roundRange(int variable, double low, double high) {
    const double digits = std::floor(std::log10((high - low) / 2));
    const auto rounded = [&](double steps) {
        return digits < 0 ? steps / std::pow(10, -digits) : steps * std::pow(10, digits);
    };
    const double step = rounded(1);
    return {variable, rounded(std::floor(low / step)), rounded(std::ceil(high / step))};
}

} // namespace

Prover::Prover(Session& session)
    : QObject(&session), session_(session),
      worker_(this, "prover", [this](const std::string& what) { emit session_.jobFailed("The proof", what); }) {
    pause_.setSingleShot(true);
    pause_.setInterval(pauseMilliseconds);
    connect(&pause_, &QTimer::timeout, this, &Prover::start);
    connect(&session, &Session::changed, this, &Prover::update);
}

const Proof* Prover::proof() const {
    const PlaneState& state = session_.state();
    return proof_ && session_.isCurrent() && solution_ == state.solution && !state.hideVerdict ? &*proof_ : nullptr;
}

const Vector* Prover::betterPoint() const {
    const Proof* known = proof();
    if (known == nullptr || !known->hasPoint() || known->result == ProofResult::Unbounded) return nullptr;
    const Finding shown = session_.state().finding();
    return !shown.verdict || isRefuted(shown.reply.get()) || isBetterThan(solution_->problem(), *known, shown.objective)
               ? &known->x
               : nullptr;
}

void Prover::goThere() {
    if (betterPoint() == nullptr) return;
    const Point at = project(session_.state().axes, proof_->x, proof_->objective);
    if (Framing wider = session_.framing(); !wider.box.contains(at)) {
        wider.box = wider.box.with(at);
        wider.box = wider.box.grown(0.1 * wider.box.size());
        session_.frame(wider);
    }
    session_.probe([z = proof_->x](const Solution& solution, const Stop& stop) {
        return examine(solution.model(), z, solution.run().options, stop);
    });
}

void Prover::update() {
    const SolutionPointer current = session_.isCurrent() ? session_.state().solution : nullptr;
    if (std::exchange(solution_, current) == current) return;
    worker_.discard();
    pause_.stop();
    if (!current || isLarge(current->model())) {
        if (current) proof_.reset();
        return;
    }
    std::string problem = session_.landscape();
    for (const Parameter& parameter : current->problem().parameters) problem += " " + formatExact(parameter.value);
    // A proof that is open, or confined to a box, may go further from the new limit.
    if (std::exchange(problem_, problem) == problem && proof_ && isFinished_ && proof_->result != ProofResult::Open &&
        proof_->box.empty())
        return;
    proof_.reset();
    isFinished_ = false;
    pause_.start();
}

void Prover::start() {
    if (!solution_ || !session_.isCurrent()) return;
    ProofRequest request;
    if (solution_->run().verdict) request.known = {solution_->run().limit};
    const Axes axes = session_.state().axes;
    const Box& view = session_.framing().box;
    request.fallback = {roundRange(axes.x, view.low.x, view.high.x)};
    if (solution_->problem().userVariableCount() > 1)
        request.fallback.push_back(roundRange(axes.y, view.low.y, view.high.y));
    worker_.start([this, request, solution = solution_](const Stop& stop, const Worker::Post& post) mutable {
        const auto tell = [&](const Proof& proof, bool isFinished) {
            post([this, proof, isFinished] {
                proof_ = proof;
                isFinished_ = isFinished;
                emit changed();
            });
        };
        request.stop = stop.within(proofSeconds);
        request.onProgress = [&](const Proof& proof) { tell(proof, false); };
        tell(proveAsWritten(solution->model(), request), true);
    });
}

} // namespace mpcc
