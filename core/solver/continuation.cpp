#include "core/solver/continuation.h"

#include "core/base/text.h"
#include "core/solver/follow.h"
#include "core/solver/limit.h"
#include "core/solver/refine.h"
#include "core/solver/second_look.h"
#include "core/solver/stage_record.h"
#include "core/stationarity/activity.h"
#include "core/stationarity/classify.h"

namespace mpcc {
namespace {

class Continuation {
public:
    Continuation(const Model& model, const Options& options, const RunContext& context)
        : model_(model), options_(options), method_(*options.method), context_(context),
          stop_(context.stop.within(options.timeLimit)), at_(model),
          backends_(chooseBackends(model, options.solver, context.sparse)), solver_(at_, backends_, stop_),
          eps_(options.eps0) {
        run_.options = options;
    }

    Run run(const Vector& start) {
        const Stopwatch watch;
        z_ = start;
        if (checkStart()) iterate();
        if (run_.status == Status::Converged && options_.escape) escape();
        if (run_.status != Status::Converged) run_.limit = z_;
        if (run_.status == Status::Stalled || (run_.status == Status::Limit && !stop_.requested()))
            run_.verdict = classifyAt(z_);
        else if (run_.status != Status::Converged)
            run_.verdict.reset();
        at_.moveTo(z_);
        run_.maxvio = at_.maxViolation();
        at_.moveTo(run_.limit);
        run_.objective = model_.problem().userObjective(at_.value(Model::f));
        run_.seconds = watch.seconds();
        return std::move(run_);
    }

private:
    /// Returns true, so that a step can end the run in one statement.
    bool end(Status status, std::string message) {
        run_.status = status;
        run_.message = std::move(message);
        return true;
    }

    bool checkStart() {
        at_.moveTo(z_);
        if (!at_.valuesAreFinite()) {
            // A variable left at 0 has no start of its own, and may begin at its nearest bound.
            const Vector inside = Subproblem::onBranch(at_, Branch(model_.pairCount(), Held::Neither)).clamped(z_);
            Vector moved = z_;
            for (int j = 0; j < count(moved); ++j) moved[j] = z_[j] == 0 ? inside[j] : z_[j];
            at_.moveTo(moved);
            if (!at_.valuesAreFinite())
                return !end(Status::Undefined,
                            "At the start, " + describeUndefined(model_.problem(), z_) + ". Choose another start.");
            z_ = moved;
        }
        if (backends_.first != nullptr) return true;
        return !end(Status::Stalled, options_.solver == SolverChoice::Ipopt
                                         ? "This program has no Ipopt."
                                         : "The problem is too large for SLSQP: it needs Ipopt.");
    }

    void iterate() {
        for (int stage = 0; stage < options_.stageLimit(); ++stage, eps_ *= options_.beta) {
            solveStage();
            if (endIfStopped() || judgeStage()) return;
            if (stage + 1 == options_.stageLimit()) break;
        }
        end(Status::Limit, "The run reached its limit of " + counted(options_.stageLimit(), "stage") + " with maxvio " +
                               formatNumber(run_.stages.back().maxvio, 3) + ".");
    }

    void solveStage() {
        std::optional<Outcome> followed;
        if (options_.followKkt && last_.kkt.solved() && last_.widening == 0 && !isLarge(model_))
            followed = followKktPoint(at_, method_, last_, eps_ / options_.beta, eps_, stop_);
        last_ = followed ? std::move(*followed)
                         : solver_.solveSmoothed(method_, eps_, z_,
                                                 last_.kkt.residual() < 1e-4 ? last_.kkt.multipliers : Vector());
        if (!followed && !method_.keepsOnlyCorner && last_.kkt.solved()) {
            SecondLook look(at_, solver_, method_, eps_);
            if (run_.stages.empty())
                look.atFirstStage(last_);
            else
                look.atLaterStage(eps_ / options_.beta, last_);
        }
        record(Subproblem::smoothed(at_, method_, eps_, last_.widening), last_, StageKind::Smoothed);
        if (!last_.diverged) z_ = last_.end();
    }

    void record(Subproblem problem, const Outcome& outcome, StageKind kind) {
        Stage stage = describeStage(problem, outcome, method_, stop_.requested());
        stage.kind = kind;
        stage.eps = eps_;
        stage.evaluations = at_.evaluations() - std::exchange(counted_, at_.evaluations());
        if (context_.onStage) context_.onStage(stage);
        run_.stages.push_back(std::move(stage));
    }

    bool endIfStopped() {
        if (stop_.cancelled()) return end(Status::Cancelled, "The run was cancelled.");
        return stop_.expired() && end(Status::Limit, "The run reached its time limit.");
    }

    /// Returns true when the run is over.
    bool judgeStage() {
        const Stage& stage = run_.stages.back();
        if (stage.status == StageStatus::Unbounded) return judgeDivergence();
        if (stage.maxvio < options_.tolerance && acceptLimit(stage.status == StageStatus::Solved)) return true;
        if (endIfStopped()) return true;

        // A stage makes progress when it is solved, or when what it misses by is explained by ε.
        const bool missesByMoreThanEps = stage.maxvio > 10 * eps_ * std::sqrt(model_.pairCount());
        const bool isStuck = stage.maxvio < options_.tolerance
                                 ? stage.status != StageStatus::Solved || isNearlyFeasible(1e-6)
                                 : stage.status != StageStatus::Solved && (missesByMoreThanEps || stage.maxvio < 1e-5);
        const bool printedFormGoesOn = method_.keepsOnlyCorner && eps_ > 1e-3 * options_.tolerance &&
                                       (!missesByMoreThanEps || stage.maxvio < options_.tolerance);
        stuck_ = isStuck && !printedFormGoesOn ? stuck_ + 1 : 0;
        if (stuck_ < 2 && eps_ > 1e-14 * std::min(options_.tolerance, options_.eps0)) return false;
        const bool wasInfeasible = stage.status == StageStatus::Infeasible && stage.maxvio > 1e-6;
        if (!method_.keepsOnlyCorner && count(run_.stages) < options_.stageLimit() && finishOnBranch()) return true;
        if (endIfStopped()) return true;
        if (wasInfeasible && !isNearlyFeasible(1e-6))
            return end(Status::Infeasible,
                       "No feasible point was found from this start; the least violation reached is " +
                           formatNumber(at_.maxViolation(), 3) + ".");
        return end(
            Status::Stalled,
            "The solver could not solve the last stages, so this point is not known to be a limit of the method.");
    }

    bool isNearlyFeasible(double tolerance) {
        at_.moveTo(z_);
        return relativeViolation(at_) < tolerance;
    }

    /// A subproblem can be unbounded where the MPCC is not, so the branch that it ran off along must be unbounded too.
    bool judgeDivergence() {
        at_.moveTo(last_.end());
        const Branch branch = nearestBranch(at_);
        const bool onBranch = at_.maxViolation() < options_.tolerance;
        const Outcome along = onBranch ? last_ : solver_.solveBranch(branch, z_);
        if (!along.diverged)
            return ++divergences_ > 12 &&
                   end(Status::Stalled,
                       "Every subproblem was unbounded, though no unbounded branch of the problem was found.");
        if (!onBranch) record(Subproblem::onBranch(at_, branch), along, StageKind::Branch);
        return endUnbounded(along);
    }

    bool endUnbounded(const Outcome& outcome) {
        z_ = outcome.end();
        return end(Status::Unbounded,
                   "The objective keeps improving along feasible points that run off to infinity, or into a pole.");
    }

    std::optional<Verdict> classifyAt(const Vector& z) {
        at_.moveTo(z);
        return classify(at_, {.tolerance = options_.classTolerance, .stop = stop_});
    }

    /// Refines and classifies z. An unsolved stage ends the run only if the verdict vouches for its point.
    bool acceptLimit(bool solved) {
        Limit limit = settleLimit(at_, z_, options_, stop_);
        run_.limit = std::move(limit.z);
        run_.verdict = std::move(limit.verdict);
        if (!run_.verdict || stop_.requested()) return false;
        if (limit.pole == Pole::Bottomless) return endUnbounded(last_);
        if (limit.pole == Pole::Possible)
            return end(Status::Stalled,
                       "The run ended beside a point where the objective has no finite slope, perhaps a pole.");
        const bool isWeak = run_.verdict->holds(Stationarity::W) == true;
        const bool provesNoLimit = run_.verdict->holds(Stationarity::W) == false && run_.verdict->mfcq == true;
        const bool vouched = run_.verdict->holds(Stationarity::B) == true || (method_.keepsOnlyCorner && isWeak);
        if (!vouched && (!solved || (provesNoLimit && !run_.verdict->toleranceDecided))) return false;
        return converge();
    }

    bool converge() {
        return end(Status::Converged, "maxvio fell below " + formatNumber(options_.tolerance) + " after " +
                                          counted(count(run_.stages), "stage") + ".");
    }

    /// When the subproblems have become too hard, the branch that they point to is still an ordinary program.
    bool finishOnBranch() {
        at_.moveTo(z_);
        if (!at_.valuesAreFinite()) return false;
        const Branch branch = nearestBranch(at_);
        const bool wasSettling = relativeDistance(last_.path.front(), z_) < 1;
        const Outcome outcome = solver_.solveBranch(branch, z_);
        at_.moveTo(outcome.end());
        if (!outcome.diverged && !(at_.maxViolation() < options_.tolerance)) return false;
        record(Subproblem::onBranch(at_, branch), outcome, StageKind::Branch);
        if (outcome.diverged) return endUnbounded(outcome);
        const bool stoodStill = wasSettling && relativeDistance(z_, outcome.end()) < 1e-3;
        z_ = outcome.end();
        if (acceptLimit(outcome.kkt.solved())) return true;
        // Where gradients are dependent, a minimiser need not be a KKT point; then standing still is all that can be
        // asked.
        const auto& verdict = run_.verdict;
        return stoodStill && verdict && verdict->mfcq == false && verdict->secondOrder != SecondOrder::NotMinimiser &&
               !isLarge(model_) && converge();
    }

    void escape() {
        for (int round = 0; round < 100 && !stop_.requested(); ++round) {
            const auto way = run_.verdict->wayDown();
            if (!way || !escapeAlong(*way)) break;
        }
        if (stop_.cancelled()) endIfStopped();
        if (run_.status == Status::Converged && run_.verdict->holds(Stationarity::B) == false)
            run_.message += stop_.expired() ? " The time limit ended the escape."
                                            : " No lower point was found along the descent direction.";
    }

    bool escapeAlong(const BranchReport& way) {
        const Vector trap = run_.limit;
        at_.moveTo(trap);
        const double before = at_.value(Model::f);
        const double gain = 1e-10 * std::max(std::abs(before), at_.sensitivity(Model::f));
        Vector stepped = trap;
        addScaled(stepped, 1e-3 * std::max(1.0, maxNorm(trap)) / norm(way.direction), way.direction);
        Outcome outcome = solver_.solveBranch(way.branch, stepped);
        outcome.path.insert(outcome.path.begin(), trap);
        if (outcome.diverged) {
            record(Subproblem::onBranch(at_, way.branch), outcome, StageKind::Escape);
            return !endUnbounded(outcome);
        }
        at_.moveTo(outcome.end());
        if (!(at_.maxViolation() < options_.tolerance)) return false;
        const Vector limit = refineLimit(at_, outcome.end(), stop_);
        auto verdict = classifyAt(limit);
        if (!verdict || stop_.requested() || !(at_.value(Model::f) < before - gain)) return false;
        if (!outcome.kkt.solved() && verdict->holds(Stationarity::W) != true) return false;
        record(Subproblem::onBranch(at_, way.branch), outcome, StageKind::Escape);
        z_ = outcome.end();
        run_.limit = limit;
        run_.verdict = std::move(verdict);
        return end(Status::Converged, "The run went on along a descent direction from a limit that was no minimiser.");
    }

    const Model& model_;
    const Options& options_;
    const Method& method_;
    const RunContext& context_;
    Stop stop_;
    Evaluator at_;
    Backends backends_;
    StageSolver solver_;
    Run run_;
    Outcome last_;
    Vector z_;
    double eps_;
    long counted_ = 0;
    int stuck_ = 0;
    int divergences_ = 0;
};

} // namespace

Run solve(const Model& model, const Options& options, const Vector& start, const RunContext& context) {
    return Continuation(model, options, context).run(start);
}

Run solve(const Model& model, const RunContext& context) {
    return solve(model, model.problem().options, model.start(), context);
}

} // namespace mpcc
