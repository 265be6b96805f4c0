#include "core/global/search.h"

#include "core/global/propagation.h"
#include "core/global/relaxation.h"

namespace mpcc::rigorous {
namespace {

constexpr int mostColumns = 1200;
constexpr double mostBytes = 4e8;
constexpr double horizon = 1e9;
constexpr double patience = 1500;

} // namespace

Search::Search(const Model& model, const ProofRequest& request)
    : model_(model), request_(request), terms_(model), incumbent_(terms_, request.stop), derived_(terms_.wholeBox()),
      effortAtInfinity_(model.variableCount()) {
    int columns = 0;
    for (int term = 0; term < terms_.size(); ++term) columns += terms_[term].kind == Kind::Sum ? 0 : 1;
    isRelaxable_ = columns <= mostColumns;
}

/// Points with f above this are of no interest. It stays a little within the gap, so that rounding cannot exceed it.
double Search::cut() const {
    const double asked = request_.cutoff ? model_.problem().userObjective(*request_.cutoff) : infinity;
    if (incumbent_.point().empty()) return asked;
    const double best = incumbent_.ceiling();
    return std::min(asked, best - 0.9 * request_.gap * std::max(1.0, std::abs(best)));
}

void Search::lookForPoints(const Vector& point) {
    const Vector z(point.begin(), point.begin() + model_.variableCount());
    // Local solves grow rarer as the search goes on, and start again when one succeeds.
    const auto isDue = [&](long done) { return done * done <= 4 * nodes_ + 4; };
    if (incumbent_.isPromising(z, cut()) && isDue(promises_ / 4))
        promises_ = incumbent_.descendFrom(z) ? promises_ / 2 : promises_ + 1;
    else if (isDue(descents_))
        descents_ = incumbent_.descendFrom(z) ? descents_ * 3 / 4 : descents_ + 1;
}

/// Propagation and relaxation in turn, while they pay. False if nothing of interest is left.
bool Search::tighten(Ranges& box, Vector& point, Vector& reliance, int depth) {
    const auto applyCut = [&] {
        Range& f = box[terms_.objective()];
        f = meet(f, {-infinity, cut()});
        return !f.isEmpty() && propagate(terms_, box);
    };
    if (!applyCut()) return false;
    if (!isRelaxable_) {
        std::transform(box.begin(), box.end(), point.begin(), std::mem_fn(&Range::middle));
        return true;
    }
    const int mostRounds = depth == 0 ? 8 : 3;
    for (int round = 0; round < mostRounds; ++round) {
        const Ranges before = box;
        Relaxation relaxation(terms_, box, request_.stop);
        if (!relaxation.boundObjective()) return false;
        point = relaxation.point();
        reliance = relaxation.reliance();
        if (round == 0) lookForPoints(point);
        const bool isLast = round + 1 == mostRounds;
        const bool squeezes = depth == 0 || branching_->choose(box, point, reliance, 0).pair < 0;
        if ((squeezes && !isLast && !relaxation.squeeze(branching_->operands())) || !applyCut()) return false;
        const auto hasGained = [&](int term) { return hasShrunk(before[term], box[term], 0.3); };
        const std::vector<int>& operands = branching_->operands();
        if (!squeezes || request_.stop.requested() || std::none_of(operands.begin(), operands.end(), hasGained)) break;
    }
    return true;
}

void Search::examine(Ranges box, int depth) {
    ++nodes_;
    Vector point(terms_.size());
    Vector reliance(terms_.size());
    if (!tighten(box, point, reliance, depth)) return;
    for (int term = 0; term < terms_.size(); ++term) point[term] = box[term].nearest(point[term]);
    if (depth == 0) branching_.emplace(terms_, box);
    const double bound = box[terms_.objective()].low;
    const Split split = branching_->choose(box, point, reliance, depth);
    if (!split.isPossible()) {
        incumbent_.offer({point.begin(), point.begin() + model_.variableCount()});
        stuck_ = std::min(stuck_, bound);
        countEffortAtInfinity({bound, depth, split, std::move(box)});
        return;
    }
    if (bound == -infinity && nodes_ < 200)
        incumbent_.lookBeyond({point.begin(), point.begin() + model_.variableCount()});
    open_.push_back({bound, depth, split, std::move(box)});
    std::push_heap(open_.begin(), open_.end());
}

void Search::divide(Node node) {
    const Split& split = node.split;
    Ranges other = node.box;
    if (split.pair >= 0) {
        node.box[terms_.G(split.pair)] = meet(node.box[terms_.G(split.pair)], 0);
        other[terms_.H(split.pair)] = meet(other[terms_.H(split.pair)], 0);
    } else {
        node.box[split.variable].high = other[split.variable].low = split.at;
    }
    examine(std::move(node.box), node.depth + 1);
    examine(std::move(other), node.depth + 1);
}

/// Counts the work spent far out in each variable that has no bounds.
void Search::countEffortAtInfinity(const Node& node) {
    if (node.split.pair >= 0) return;
    for (int j = 0; j < model_.problem().userVariableCount(); ++j) {
        const Range range = node.box[j];
        if (derived_[j].isBounded() || range.magnitude() < horizon) continue;
        if (j == node.split.variable || !node.split.isPossible())
            effortAtInfinity_[j] += std::abs(range.nearest(0)) > horizon ? patience : node.bound == -infinity ? 10 : 1;
        else
            effortAtInfinity_[j] += node.bound == -infinity ? 1 : 0.1;
    }
    const double most = maxNorm(effortAtInfinity_);
    for (int j = 0; j < model_.variableCount() && most >= patience; ++j)
        if (effortAtInfinity_[j] >= most / 2 && std::ranges::count(runaways_, j) == 0) runaways_.push_back(j);
}

Proof Search::state() const {
    const Problem& problem = model_.problem();
    const double lowest = std::min(stuck_, open_.empty() ? infinity : open_.front().bound);
    Proof proof;
    proof.bound = problem.userObjective(std::max(floor_, std::min(lowest, cut())));
    proof.nodes = nodes_;
    if (incumbent_.point().empty()) return proof;
    proof.x = incumbent_.point();
    proof.objective = problem.userObjective(incumbent_.value());
    proof.bound = problem.userObjective(std::min(incumbent_.value(), problem.userObjective(proof.bound)));
    proof.isShownFeasible = incumbent_.isShownFeasible();
    proof.violation = incumbent_.violation();
    return proof;
}

void Search::report() {
    if (!request_.onProgress || (incumbent_.value() == reportedValue_ && watch_.seconds() < reportedAt_ + 0.25)) return;
    reportedAt_ = watch_.seconds();
    reportedValue_ = incumbent_.value();
    request_.onProgress(state());
}

Proof Search::run() {
    const auto isFull = [&] {
        return static_cast<double>(open_.size() * (derived_.size() + 5) * sizeof(Range)) > mostBytes;
    };
    if (propagate(terms_, derived_)) {
        floor_ = derived_[terms_.objective()].low;
        for (const Vector& z : request_.known)
            if (!incumbent_.offer(z)) incumbent_.descendFrom(z);
        incumbent_.descendFrom(model_.start());
        branching_.emplace(terms_, derived_);
        examine(derived_, 0);
    }
    while (!open_.empty() && open_.front().bound < cut() && !incumbent_.ray() && !request_.stop.requested() &&
           !isFull() && runaways_.empty()) {
        report();
        std::pop_heap(open_.begin(), open_.end());
        Node node = std::move(open_.back());
        open_.pop_back();
        countEffortAtInfinity(node);
        divide(std::move(node));
    }

    Proof proof = state();
    const Problem& problem = model_.problem();
    const double bound = problem.userObjective(proof.bound);
    if (const std::optional<Ray>& ray = incumbent_.ray()) {
        Evaluator evaluator(model_);
        evaluator.moveTo(ray->start);
        return {.result = ProofResult::Unbounded,
                .x = ray->start,
                .objective = problem.userObjective(evaluator.value(Model::f)),
                .bound = problem.userObjective(-infinity),
                .isShownFeasible = true,
                .ray = ray->direction,
                .nodes = nodes_};
    }
    if (bound == infinity)
        proof.result = ProofResult::Infeasible;
    else if (proof.hasPoint() &&
             incumbent_.ceiling() - bound <= request_.gap * std::max(1.0, std::abs(incumbent_.value())))
        proof.result = ProofResult::Optimal;
    else if (bound >= cut())
        proof.reason = "the bound reached the cutoff";
    else if (request_.stop.requested())
        proof.reason = request_.stop.cancelled() ? "the search was cancelled" : "the time ran out";
    else if (isFull())
        proof.reason = "the search's memory was full";
    else
        proof.reason = runaways_.empty() ? "rounding hides the rest" : "some variables have no bounds";
    return proof;
}

} // namespace mpcc::rigorous
