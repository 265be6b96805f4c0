#include "core/bilevel/reply.h"

#include "core/algebra/dense.h"
#include "core/global/proof.h"
#include "core/stationarity/activity.h"
#include "core/stationarity/classify.h"

namespace mpcc {
namespace {

/// The points with z's decisions and each vertex of the follower's set of multipliers.
std::vector<Vector> atOtherMultipliers(const Model& model, const Follower& follower, Evaluator& own, const Vector& z) {
    constexpr int mostActive = 10;
    constexpr double fit = 1e-7; // of the stationarity equation, relative to its terms
    Tolerance tolerance(Options().classTolerance);
    const auto activity = activityAt(own, tolerance);
    if (!activity || count(activity->inequalities) > mostActive) return {};
    std::vector<int> rows = activity->inequalities;
    for (int k = 0; k < count(follower.equalities); ++k) rows.push_back(count(follower.inequalities) + k);
    Matrix gradients(count(follower.variables), count(rows));
    for (int k = 0; k < count(rows); ++k) own.addGradient(Model::g(rows[k]), 1, gradients.column(k));
    Vector downhill(follower.variables.size());
    own.addGradient(Model::f, -1, downhill);

    std::vector<Vector> points;
    for (unsigned chosen = 0; chosen < 1U << activity->inequalities.size() && !rows.empty(); ++chosen) {
        std::vector<Sign> signs(rows.size(), Sign::Free);
        for (unsigned k = 0; k < activity->inequalities.size(); ++k)
            signs[k] = (chosen >> k & 1U) != 0 ? Sign::NonNegative : Sign::Zero;
        const SignedFit found = fitWithSigns(gradients, downhill, signs, fit);
        if (found.residualNorm > fit * norm(downhill)) continue;
        Vector other = z;
        for (int k = 0; k < count(rows); ++k)
            if (follower.multipliers[rows[k]] >= 0) other[follower.multipliers[rows[k]]] = found.w[k];
        model.completeHelpers(other);
        const auto isSame = [&](const Vector& known) { return relativeDistance(known, other) < tolerance.value(); };
        if (!isSame(z) && std::none_of(points.begin(), points.end(), isSame)) points.push_back(std::move(other));
    }
    return points;
}

std::shared_ptr<const ReplyCheck> replyAt(const Model& model, const Vector& z, const std::optional<Verdict>& verdict,
                                          const Stop& stop) {
    const Problem& problem = model.problem();
    if (problem.followers.empty()) return nullptr;
    if (count(z) != model.variableCount() || !allFinite(z)) return std::make_shared<const ReplyCheck>();
    const ReplyChecker checker(problem);
    ReplyCheck reply = verdict ? checker.check(z, true, stop) : ReplyCheck();
    const bool couldBeMinimiser = verdict && verdict->holds(Stationarity::B) == true &&
                                  verdict->secondOrder != SecondOrder::NotMinimiser && !leaderUsesMultipliers(problem);
    for (int k = 0; k < count(problem.followers) && !stop.requested(); ++k) {
        const Model own(followerProblem(problem, problem.followers[k], z));
        Evaluator at(own);
        at.moveTo(own.start());
        if (!checker.form(k).hasAffineConstraints()) {
            // Where the KKT form has no feasible point, the follower's own minimiser tells why.
            const Proof minimiser = verdict ? Proof() : prove(own, {.stop = stop});
            const auto found = classify(own, minimiser.hasPoint() ? minimiser.x : own.start(), {.stop = stop});
            if (found && found->mfcq == false) reply.withoutQualification = k;
        }
        for (const Vector& other : couldBeMinimiser&& at.gradientsAreFinite()
                                       ? atOtherMultipliers(model, problem.followers[k], at, z)
                                       : std::vector<Vector>())
            if (const auto there = classify(model, other, {.stop = stop});
                there && there->secondOrder == SecondOrder::NotMinimiser)
                reply.otherMultipliers = other;
    }
    return std::make_shared<const ReplyCheck>(std::move(reply));
}

} // namespace

ReplyChecker::ReplyChecker(const Problem& problem) : problem_(problem) {
    for (const Follower& follower : problem.followers) forms_.push_back(formOf(problem, follower));
}

bool ReplyChecker::areAllConvex() const {
    return std::all_of(forms_.begin(), forms_.end(), [](const FollowerForm& form) { return form.isConvex; });
}

ReplyCheck ReplyChecker::check(const Vector& z, bool isKktPoint, const Stop& stop) const {
    ReplyCheck reply{true};
    for (int k = 0; k < count(forms_); ++k) {
        if (isKktPoint && forms_[k].isConvex) continue;
        const Follower& follower = problem_.followers[k];
        // In units of its scale, and minimised, so that the search's gap is relative to the same thing as ours.
        Problem scaled = followerProblem(problem_, follower, z);
        scaled.objective.function =
            scaled.graph.divide(scaled.objective.function, scaled.graph.constant(forms_[k].scale));
        scaled.maximize = false;
        const Model own(std::move(scaled));
        const Expr objective = own.problem().objective.function;
        const double value = own.problem().graph.valuesAt({objective}, own.start())[objective];
        const double enough = value - replyTolerance * std::max(1.0, std::abs(value));
        Proof proof =
            std::isfinite(value)
                ? prove(own, {.gap = replyTolerance / 4, .known = {own.start()}, .cutoff = enough, .stop = stop})
                : Proof();
        const bool isUnbounded = proof.result == ProofResult::Unbounded;
        for (int doublings = 0;
             !proof.ray.empty() && !(proof.objective < enough) && doublings < std::numeric_limits<double>::digits;
             ++doublings) {
            addScaled(proof.x, std::ldexp(1.0, doublings), proof.ray);
            proof.objective = own.problem().graph.valuesAt({objective}, proof.x)[objective];
        }
        if (isUnbounded || (proof.hasPoint() && proof.objective < enough)) {
            const double unit = follower.maximize ? -forms_[k].scale : forms_[k].scale;
            return {false, k, proof.hasPoint() && proof.objective < enough ? withReply(follower, z, proof.x) : Vector(),
                    unit * value, unit * (isUnbounded ? -infinity : proof.objective)};
        }
        if (!(proof.bound >= enough) || !proof.box.empty()) reply.optimal.reset();
    }
    return reply;
}

void checkReply(const Model& model, Run& run, const Stop& stop) {
    run.reply = replyAt(model, run.limit, run.verdict, stop);
}

void checkReply(const Model& model, Finding& finding, const Stop& stop) {
    finding.reply = replyAt(model, finding.z, finding.verdict, stop);
}

} // namespace mpcc
