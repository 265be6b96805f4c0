#include "core/solver/ending.h"

#include "core/base/text.h"
#include "core/solver/evidence.h"
#include "core/solver/limit.h"
#include "core/solver/remedies/definitions.h"

namespace mpcc {
namespace {

Ending stalled(Course& course, std::string message) {
    return {Status::Stalled, std::move(message), course.z, course.classifyAt(course.z)};
}

Ending unboundedAt(Vector witness) {
    return {Status::Unbounded,
            "The objective keeps improving along feasible points that run off to infinity, or into a pole.",
            std::move(witness)};
}

std::optional<Ending> unboundedAtPole(Course& course, const Vector& z) {
    Subproblem branch = Subproblem::onBranch(course.at, branchAt(course.at, z));
    auto witness = fallIntoPole(branch, z, course.options.tolerance);
    return witness ? std::optional(unboundedAt(std::move(*witness))) : std::nullopt;
}

std::optional<Ending> unboundedBeyond(Course& course, const Branch& branch, const Outcome& outcome) {
    const auto anchor = course.feasiblePointOn(branch);
    if (!anchor) return std::nullopt;
    Subproblem problem = Subproblem::onBranch(course.at, branch);
    auto witness =
        fallToInfinity(problem, *anchor, outcome.path, outcome.diverged, course.options.tolerance, course.stop);
    return witness ? unboundedAt(std::move(*witness)) : unboundedAtPole(course, outcome.end());
}

/// Whether f at the far point z is worse than nearer home on the same branch. The gradient out there is so large that
/// the slope back down can pass for rounding.
bool ranUphill(Course& course, const Vector& z) {
    const auto anchor = course.feasiblePointOn(branchAt(course.at, z));
    if (!anchor) return false;
    course.at.moveTo(*anchor);
    const double nearer = course.at.value(Model::f);
    course.at.moveTo(z);
    return course.at.value(Model::f) > nearer + course.options.tolerance * std::max(1.0, std::abs(nearer));
}

/// Affine constraints are a constraint qualification of their own.
bool lacksQualification(const Model& model, const Verdict& verdict) {
    const SecondDerivatives& second = model.secondDerivatives();
    return verdict.mfcq == false && second.begin[1] < count(second.entries);
}

/// B-stationarity speaks for itself. Anything less needs the solver's word that the method leads here: a solved stage,
/// or, where multipliers need not exist, a point that no solve moves.
bool isStationaryOrDegenerate(const Course& course, const Verdict& verdict, bool isSolved, bool stoodStill) {
    const Answer isWeak = verdict.holds(Stationarity::W);
    if (verdict.holds(Stationarity::B) == true) return true;
    if (isWeak == false && !lacksQualification(course.model, verdict)) return false;
    if (isSolved || (isWeak == true && course.method.keepsOnlyCorner)) return true;
    return stoodStill && verdict.mfcq != true && verdict.secondOrder != SecondOrder::NotMinimiser &&
           !isLarge(course.model);
}

} // namespace

std::optional<Ending> cannotStart(Course& course) {
    course.at.moveTo(course.z);
    if (!course.at.valuesAreFinite())
        return Ending{Status::Undefined,
                      "At the start, " + describeUndefined(course.model.problem(), course.z) +
                          ". Choose another start.",
                      course.z};
    if (course.solver.backends().first != nullptr) return std::nullopt;
    return stalled(course, course.options.solver == SolverChoice::Ipopt
                               ? "This program has no Ipopt."
                               : "The problem is too large for SLSQP: it needs Ipopt.");
}

std::optional<Ending> interrupted(const Course& course) {
    if (course.stop.cancelled()) return Ending{Status::Cancelled, "The run was cancelled.", course.z};
    if (course.stop.expired()) return Ending{Status::Limit, "The run reached its time limit.", course.z};
    return std::nullopt;
}

std::optional<Ending> converged(Course& course, const Outcome& outcome, bool stoodStill) {
    if (outcome.diverged || !course.isOnBranch(outcome.end())) return std::nullopt;
    Limit limit = settleLimit(course.at, outcome.end(), course.options, course.stop);
    if (auto ending = interrupted(course)) return ending;
    if (!limit.verdict) return std::nullopt;
    if (limit.pole == Pole::Bottomless) return unboundedAt(outcome.end());
    if (limit.pole == Pole::Possible || !limit.verdict->holds(Stationarity::W))
        if (auto ending = unboundedAtPole(course, outcome.end())) return ending;
    if (limit.pole == Pole::Possible)
        return stalled(course, "The run ended beside a point where the objective has no finite slope, perhaps a pole.");

    // Far out, a runaway passes every relative test. A limit has no ever better points beyond it, and unless curvature
    // holds it in place, it is stationary by more than the tolerance's leave: f may only be levelling off, as 1/x does.
    if (course.isFarOut(limit.z)) {
        if (auto ending = unbounded(course, branchAt(course.at, limit.z), outcome)) return ending;
        if (limit.verdict->secondOrder != SecondOrder::StrictMinimiser &&
            (limit.verdict->toleranceDecided || ranUphill(course, limit.z)))
            return std::nullopt;
    } else if (!outcome.kkt.solved() && limit.verdict->toleranceDecided &&
               limit.verdict->secondOrder != SecondOrder::StrictMinimiser) {
        // In small units a runaway is not far out. It shows as a failed solve that only the tolerance calls stationary.
        if (auto ending = unboundedBeyond(course, branchAt(course.at, limit.z), outcome)) return ending;
    }
    if (!isStationaryOrDegenerate(course, *limit.verdict, outcome.kkt.solved(), stoodStill)) return std::nullopt;
    return Ending{Status::Converged,
                  "maxvio fell below " + formatNumber(course.options.tolerance) + " after " +
                      counted(count(course.stages()), "stage") + ".",
                  std::move(limit.z), std::move(limit.verdict)};
}

std::optional<Ending> unbounded(Course& course, const Branch& branch, const Outcome& outcome) {
    if (!outcome.diverged && !course.isFarOut(outcome.end())) return std::nullopt;
    return unboundedBeyond(course, branch, outcome);
}

std::optional<Ending> unbounded(Course& course) {
    if (!course.last.diverged) return std::nullopt;
    const Branch branch = branchAt(course.at, course.last.end());
    if (auto ending = unbounded(course, branch, course.last)) return ending;
    if (!mayAct(branchRemedy(), course.options, &course.method)) return std::nullopt;
    Outcome along = course.solver.solveBranch(branch, course.z, true);
    auto ending = unbounded(course, branch, along);
    credit(along, branchRemedy().name, 1);
    if (ending) course.record(branch, std::move(along), StageKind::Branch);
    return ending;
}

std::optional<Ending> infeasible(Course& course) {
    if (course.isOnBranch(course.z) || course.isOnBranch(course.start) || course.hasFeasiblePoint) return std::nullopt;
    const Stage& stage = course.stages().back();
    const bool isNear = course.isNearlyFeasible(course.z);
    const double maxvio = course.at.maxViolation();
    if (course.hasEmptyBranch && (course.last.diverged || course.isFarOut(course.z)))
        return Ending{Status::Infeasible,
                      "No feasible point was found from this start: the iterates run off without reaching one.",
                      course.z};
    const bool searchFailed = stage.status == StageStatus::Infeasible || course.hasEmptyBranch;
    if (!searchFailed || isNear || !(maxvio > tolerances::clearViolation)) return std::nullopt;
    return Ending{Status::Infeasible,
                  "No feasible point was found from this start; the least violation reached is " +
                      formatNumber(maxvio, 3) + ".",
                  course.z};
}

Ending outOfStages(Course& course) {
    return {Status::Limit,
            "The run reached its limit of " + counted(course.options.stageLimit(), "stage") + " with maxvio " +
                formatNumber(course.stages().back().maxvio, 3) + ".",
            course.z, course.classifyAt(course.z)};
}

Ending failed(Course& course) {
    if (auto ending = interrupted(course)) return *ending;
    if (auto ending = unboundedAtPole(course, course.z)) return *ending;
    if (auto ending = unbounded(course, branchAt(course.at, course.last.end()), course.last)) return *ending;
    if (auto ending = infeasible(course)) return *ending;
    return stalled(
        course,
        course.last.diverged
            ? "The subproblems' iterates run off, but no feasible points were found along which the objective improves "
              "without bound."
            : "The solver could not solve the last stages, so this point is not known to be a limit of the method.");
}

} // namespace mpcc
