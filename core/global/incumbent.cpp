#include "core/global/incumbent.h"

#include "core/global/existence.h"
#include "core/solver/backend.h"
#include "core/solver/refine.h"

namespace mpcc::rigorous {
namespace {

constexpr double feasibilityTolerance = 1e-9;
constexpr int largestLocalSolve = 200;
constexpr double farOut = 1e6;

/// Entries within `reach` of a number with three decimals become that number.
Vector tidied(Vector z, double reach) {
    for (double& entry : z) {
        const double round = std::round(entry * 1e3) / 1e3 + 0.0;
        if (std::abs(entry) < farOut && std::abs(entry - round) <= reach) entry = round;
    }
    return z;
}

} // namespace

/// A constraint that is flat or written in small units must hold that much more closely.
bool Incumbent::isWithin(const Vector& z, double tolerance) {
    if (!allFinite(z)) return false;
    evaluator_.moveTo(z);
    if (!evaluator_.valuesAreFinite()) return false;
    const Model& model = terms_.model();
    const auto liesIn = [&](int function, Range range) {
        const double excess = std::abs(evaluator_.value(function) - range.nearest(evaluator_.value(function)));
        return excess == 0 || excess <= tolerance * std::min(1.0, evaluator_.sensitivity(function)) ||
               excess <= std::min(100 * tolerance, 4 * evaluator_.rounding(function));
    };
    for (int function = 1; function < model.functionCount(); ++function)
        if (!liesIn(function, terms_.allowed(function))) return false;
    for (int pair = 0; pair < model.pairCount(); ++pair)
        if (!liesIn(model.G(pair), 0) && !liesIn(model.H(pair), 0)) return false;
    return true;
}

bool Incumbent::isPromising(const Vector& z, double level) {
    return isWithin(z, 1e-4) && evaluator_.value(Model::f) < level;
}

void Incumbent::take(const Vector& z, std::optional<Range> shown) {
    evaluator_.moveTo(z);
    point_ = z;
    if (firstPoint_.empty()) firstPoint_ = z;
    value_ = evaluator_.value(Model::f);
    ceiling_ = shown ? std::max(value_, shown->high) : value_;
    isShown_ = shown.has_value();
    violation_ = evaluator_.maxViolation();
}

bool Incumbent::takeIfShown(const Vector& z) {
    if (!isWithin(z, feasibilityTolerance)) return false;
    const std::optional<Range> objective = objectiveOfFeasiblePointNear(terms_, z);
    if (!objective) return false;
    if (objective->high < ceiling_) take(z, objective);
    return true;
}

bool Incumbent::offer(const Vector& z) {
    const double before = ceiling_;
    const double level = point_.empty() ? infinity : value_ - 1e-11 * std::max(1.0, std::abs(value_));
    if (count(z) != terms_.variableCount() || !isPromising(z, level)) return false;
    const Vector refined = count(z) <= largestLocalSolve ? refineLimit(evaluator_, z, stop_) : z;
    if (takeIfShown(tidied(refined, 1e-12)) || takeIfShown(refined)) {
        if (ceiling_ == before && isPromising(z, level - 1e-8 * std::max(1.0, std::abs(level)))) takeIfShown(z);
        return ceiling_ < before;
    }
    if (takeIfShown(z)) return ceiling_ < before;
    // Where constraints only touch, points that all but meet them look better than the one that does. So a point beside
    // one that is shown feasible is doubted, though not for ever.
    constexpr int mostDoubts = 50;
    if (takeIfShown(tidied(refined, 1e-3)) || (isShown_ && relativeDistance(point_, refined) < 1e-3))
        if (++doubts_ <= mostDoubts) return ceiling_ < before;
    for (const Vector& candidate : {tidied(refined, 1e-12), refined, z}) {
        if (!isWithin(candidate, feasibilityTolerance) || evaluator_.value(Model::f) >= std::min(level, value_))
            continue;
        take(candidate, std::nullopt);
        break;
    }
    return ceiling_ < before;
}

bool Incumbent::descendFrom(const Vector& z) {
    const Model& model = terms_.model();
    if (count(z) != model.variableCount() || !allFinite(z)) return false;
    if (count(z) > largestLocalSolve) return offer(z);
    evaluator_.moveTo(z);
    Branch branch(model.pairCount());
    for (int pair = 0; pair < model.pairCount(); ++pair)
        branch[pair] = evaluator_.value(model.G(pair)) <= evaluator_.value(model.H(pair)) ? Held::G : Held::H;
    Subproblem problem = Subproblem::onBranch(evaluator_, branch);
    const Proposal proposal = slsqp().minimise(problem, {.start = problem.clamped(z), .stop = stop_});
    const Vector& end = proposal.path.empty() ? problem.clamped(z) : proposal.path.back();
    if (proposal.diverged || maxNorm(end) > farOut) {
        for (const Vector& iterate : proposal.path)
            if (!ray_ && maxNorm(iterate) < farOut && isWithin(iterate, feasibilityTolerance)) {
                ray_ = findRay(terms_, iterate, end);
                break;
            }
        lookBeyond(end);
    }
    return (!proposal.diverged && offer(end)) || offer(z);
}

void Incumbent::lookBeyond(const Vector& z) {
    if (!ray_ && !firstPoint_.empty()) ray_ = findRay(terms_, firstPoint_, z);
    if (!ray_) ray_ = findRay(terms_, Vector(z.size()), z);
}

} // namespace mpcc::rigorous
