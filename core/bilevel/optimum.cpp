#include "core/bilevel/optimum.h"

#include "core/bilevel/relaxation.h"

namespace mpcc {
namespace {

/// Early relaxations only find cuts, so they are solved roughly and briefly. Both grow strict when that stops helping.
constexpr double firstGap = 1e-2;
constexpr double firstSeconds = 0.25;
/// Where the relaxation is unbounded and the view gives no range, the claim is confined to this far from 0.
constexpr double usualReach = 100;

/// All values here are of the minimised objective.
class CuttingSearch {
public:
    CuttingSearch(const Model& model, const ReplyChecker& checker, const ProofRequest& request)
        : model_(model), problem_(model.problem()), checker_(checker), request_(request),
          relaxation_(problem_, checker), box_(request.box) {}

    Proof run() {
        for (const Vector& known : request_.known) tryDecisionOf(known);
        double gap = std::max(firstGap, request_.gap / 2);
        while (!request_.stop.requested() && !isClosed()) {
            const Proof relaxed = solveRelaxation(gap, box_);
            if (!relaxed.box.empty()) box_ = relaxed.box;
            if (relaxed.result == ProofResult::Unbounded) {
                if (!confine()) return result("its relaxation is unbounded");
                continue;
            }
            bound_ = std::fmax(bound_, relaxed.bound);
            if (isClosed()) break;
            const bool isNews = relaxed.hasPoint() && relaxed.objective < enough() && examine(relaxed, true);
            if (request_.onProgress) request_.onProgress(result("the search goes on"));
            if (isNews) continue;
            if (relaxed.result == ProofResult::Open && relaxed.seconds >= seconds_)
                seconds_ *= 3;
            else if (gap > request_.gap / 2)
                gap = request_.gap / 2;
            else
                return result(relaxed.result == ProofResult::Open
                                  ? relaxed.reason
                                  : "no cut was found for a point that is not known to be a true reply");
        }
        return result(request_.stop.cancelled() ? "the search was cancelled" : "the time ran out");
    }

private:
    /// What a point must beat to matter.
    double enough() const {
        return best_.hasPoint() ? best_.objective - request_.gap * std::max(1.0, std::abs(best_.objective)) : infinity;
    }
    bool isClosed() const { return bound_ >= enough(); }

    Proof solveRelaxation(double gap, const std::vector<AxisRange>& box) {
        ProofRequest inner{.gap = gap,
                           .box = box,
                           .fallback = request_.fallback,
                           .mayConfine = request_.mayConfine,
                           .stop = request_.stop.within(seconds_)};
        if (best_.hasPoint()) inner.cutoff = enough();
        Proof proof = prove(Model(relaxation_.problem()), inner);
        nodes_ += proof.nodes;
        return proof;
    }

    /// Takes a true reply as the best so far, or cuts another off. Returns whether there is a new cut.
    bool examine(const Proof& relaxed, bool triesDecision) {
        const Vector z = relaxation_.toOriginal(relaxed.x);
        const ReplyCheck reply = checker_.check(z, relaxation_.isKktForm(), request_.stop);
        if (reply.optimal == true && (!best_.hasPoint() || relaxed.objective < best_.objective)) {
            best_ = relaxed;
            best_.x = z;
        }
        if (reply.better.empty()) return false;
        const bool isCut = relaxation_.cut(reply.follower, reply.better, z, request_.stop.within(seconds_));
        if (triesDecision) tryDecisionOf(z);
        return isCut;
    }

    /// The best true reply to this decision of the leader, so that there is one when the time runs out.
    void tryDecisionOf(const Vector& z) {
        constexpr int mostRounds = 3;
        std::vector<AxisRange> held = box_;
        for (const int j : leaderVariables(problem_)) {
            const auto limits =
                std::find_if(held.begin(), held.end(), [j](const AxisRange& range) { return range.variable == j; });
            if (!std::isfinite(z[j]) || (limits != held.end() && (z[j] < limits->low || z[j] > limits->high))) return;
            (limits != held.end() ? *limits : held.emplace_back()) = AxisRange{j, z[j], z[j]};
        }
        for (int round = 0; round < mostRounds && !request_.stop.requested(); ++round) {
            const Proof there = solveRelaxation(firstGap, held);
            if (!there.hasPoint() || there.objective >= enough() || !examine(there, false)) return;
        }
    }

    bool confine() {
        std::vector<int> decisions = leaderVariables(problem_);
        for (const Follower& follower : problem_.followers)
            decisions.insert(decisions.end(), follower.variables.begin(), follower.variables.end());
        const std::size_t before = box_.size();
        for (const int j : request_.mayConfine ? decisions : std::vector<int>()) {
            const auto isOf = [j](const AxisRange& range) { return range.variable == j; };
            if (std::any_of(box_.begin(), box_.end(), isOf)) continue;
            box_.push_back({j, -usualReach, usualReach});
            for (const auto* ranges : {&problem_.display.ranges, &request_.fallback})
                if (const auto given = std::find_if(ranges->begin(), ranges->end(), isOf); given != ranges->end())
                    box_.back() = *given;
        }
        return box_.size() > before;
    }

    Proof result(const std::string& whyOpen) const {
        Proof proof{.result = !isClosed()        ? ProofResult::Open
                              : best_.hasPoint() ? ProofResult::Optimal
                                                 : ProofResult::Infeasible,
                    .x = best_.x,
                    .objective = problem_.userObjective(best_.objective),
                    .bound = problem_.userObjective(std::fmin(bound_, best_.objective)),
                    .violation = best_.hasPoint() ? std::max(best_.violation, replyTolerance) : 0,
                    .reason = isClosed() ? "" : whyOpen,
                    .nodes = nodes_};
        std::copy_if(box_.begin(), box_.end(), std::back_inserter(proof.box),
                     [this](const AxisRange& range) { return range.variable < model_.variableCount(); });
        if (proof.box.size() < box_.size() && isClosed()) {
            proof.result = ProofResult::Open;
            proof.reason = "the followers' multipliers could not be bounded";
        }
        if (proof.box.size() < box_.size()) proof.bound = problem_.userObjective(-infinity);
        if (proof.hasPoint()) model_.completeHelpers(proof.x);
        return proof;
    }

    const Model& model_;
    const Problem& problem_;
    const ReplyChecker& checker_;
    const ProofRequest& request_;
    BilevelRelaxation relaxation_;
    std::vector<AxisRange> box_;
    Proof best_;
    double bound_ = -infinity;
    double seconds_ = firstSeconds;
    long nodes_ = 0;
};

} // namespace

Proof proveAsWritten(const Model& model, const ProofRequest& request) {
    if (model.problem().followers.empty()) return prove(model, request);
    const ReplyChecker checker(model.problem());
    if (checker.areAllConvex()) return prove(model, request);
    const Stopwatch watch;
    Proof proof = CuttingSearch(model, checker, request).run();
    proof.seconds = watch.seconds();
    return proof;
}

} // namespace mpcc
