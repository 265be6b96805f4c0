#include "core/stationarity/classify.h"

#include "core/stationarity/second_order.h"
#include "core/stationarity/settle.h"
#include "core/stationarity/smoothness.h"
#include "core/stationarity/tolerances.h"
#include "core/stationarity/witness.h"

namespace mpcc {
namespace {

using enum Stationarity;

class Classifier {
public:
    Classifier(Evaluator& at, const Activity& activity, Tolerance& tolerance, const ClassifyOptions& options,
               Verdict& verdict)
        : at_(at), activity_(activity), tolerance_(tolerance), verdict_(verdict), system_(at, activity, tolerance),
          search_(system_, tolerance, options.budget, options.stop) {}

    void run(bool withSecondOrder) {
        if (!system_.isComplete()) {
            verdict_.cautions.emplace_back("The active constraints are too many and too tightly coupled to factorise.");
            return;
        }
        verdict_.constraintsAreAffine = system_.isPolyhedral();
        verdict_.licq = system_.hasLicq();
        verdict_.mfcq = system_.hasLicq() || system_.hasMfcq(tolerance_);
        const Vector strong = decide(S, {W, A, C, M});
        if (verdict_.holds(S) == true)
            answer(B) = true;
        else
            decideBelowStrong();
        if (leavesDomain_) return leaveOpenAtEdge();
        if (std::find(verdict_.answers.begin(), verdict_.answers.end(), std::nullopt) != verdict_.answers.end())
            verdict_.cautions.emplace_back(
                "A search ran out of its budget or failed its check, so some classes are undecided.");
        if (verdict_.holds(W) == false && system_.isNearlyDependent()) verdict_.multipliersBlowUp = true;
        if (withSecondOrder) testSecondOrder(at_, system_, search_, strong, verdict_);
    }

private:
    Answer& answer(Stationarity kind) { return verdict_.answers[static_cast<std::size_t>(kind)]; }

    void decideBelowStrong() {
        decide(W, {});
        if (verdict_.holds(W) == false)
            answer(A) = answer(C) = answer(M) = false;
        else
            decide(M, {A, C});
        for (const Stationarity kind : {C, A})
            if (!verdict_.holds(kind)) decide(kind, {});
        if (verdict_.holds(C) == false || verdict_.holds(A) == false) answer(M) = false;
        decideDescent();
    }

    /// Searches for one class. Its witness also proves the `implied` ones. Returns the system's solution, if any.
    Vector decide(Stationarity kind, std::initializer_list<Stationarity> implied) {
        MultiplierSearch::Found found = search_.exists(kind);
        answer(kind) = found.answer;
        if (found.answer != true) return {};
        const auto witness = std::make_shared<const Multipliers>(system_.multipliers(found.w));
        if (!provesClass(at_, activity_, *witness, kind, system_.allowance(found.w, tolerance_.value()),
                         system_.scales())) {
            answer(kind) = std::nullopt;
            return {};
        }
        verdict_.multipliersBlowUp = areHuge(found.w);
        verdict_.witnesses[static_cast<std::size_t>(kind)] = witness;
        for (const Stationarity weaker : implied) {
            answer(weaker) = true;
            verdict_.witnesses[static_cast<std::size_t>(weaker)] = witness;
        }
        return std::move(found.w);
    }

    bool areHuge(const Vector& w) const {
        const double bound = threshold::hugeMultiplier * at_.gradientNorm(Model::f);
        for (int k = 0; k < count(w); ++k)
            if (std::abs(w[k]) * system_.unitOf(k) * at_.gradientNorm(system_.columns()[k].function) > bound)
                return true;
        return false;
    }

    void decideDescent() {
        Branch branch(activity_.pairs.size());
        for (int i = 0; i < count(branch); ++i)
            branch[i] = activity_.pairs[i] == IndexSet::HPositive ? Held::G : Held::H;
        MultiplierSearch::Found found = search_.everyBranch(branch);
        answer(B) = found.answer;
        if (found.answer != false) return;
        const bool isCut = !staysInDomain(at_, activity_, found.direction);
        if (isCut) cutToDomain(found.direction);
        const double slack = threshold::witnessMargin * tolerance_.value();
        if (provesDescent(at_, activity_, found.direction, slack, system_.scales()) &&
            (!isCut || staysInDomain(at_, activity_, found.direction))) {
            verdict_.descent = std::move(found.direction);
            verdict_.descentBranch = std::move(branch);
        } else {
            answer(B) = std::nullopt;
            leavesDomain_ = isCut;
        }
    }

    /// Drops the components that leave the domain on their own.
    void cutToDomain(Vector& direction) const {
        Vector single(direction.size());
        for (int j = 0; j < count(direction); ++j) {
            single[j] = direction[j];
            if (single[j] != 0 && !staysInDomain(at_, activity_, single)) direction[j] = 0;
            single[j] = 0;
        }
        if (maxNorm(direction) > 0) toUnitDirection(direction, {});
    }

    /// The edge acts as a constraint that has no multiplier, so a class that fails proves nothing.
    void leaveOpenAtEdge() {
        for (Answer& holds : verdict_.answers)
            if (holds == false) holds = std::nullopt;
        verdict_.cautions.emplace_back("The objective improves towards points where a function has no value. State the "
                                       "edge of its domain as a constraint to get a class.");
    }

    Evaluator& at_;
    const Activity& activity_;
    Tolerance& tolerance_;
    Verdict& verdict_;
    MultiplierSystem system_;
    MultiplierSearch search_;
    bool leavesDomain_ = false;
};

std::optional<Verdict> classifyAt(Evaluator& at, Tolerance& tolerance, const ClassifyOptions& options,
                                  bool withSecondOrder) {
    const auto activity = activityAt(at, tolerance);
    if (!activity) return std::nullopt;
    const Model& model = at.model();
    Verdict verdict;
    verdict.tolerance = tolerance.value();
    verdict.pairs.reserve(model.pairCount());
    for (int i = 0; i < model.pairCount(); ++i)
        verdict.pairs.push_back({at.value(model.G(i)), at.value(model.H(i)), activity->pairs[i]});
    if (const int function = functionWithoutGradient(at, *activity); function >= 0)
        verdict.cautions.push_back(model.problem().nameOf(function) +
                                   " has no gradient here, and the classes are defined by gradients.");
    else
        Classifier(at, *activity, tolerance, options, verdict).run(withSecondOrder);
    if (withSecondOrder) settleSecondOrder(model, at.point(), *activity, options.stop, verdict);
    return verdict;
}

void compareWithOtherTolerances(Evaluator& at, const ClassifyOptions& options, Verdict& verdict) {
    for (const double factor : {Tolerance::tighter, Tolerance::looser}) {
        Tolerance other(options.tolerance * factor);
        if (other.value() < threshold::tightestTolerance || other.value() > threshold::loosestTolerance) continue;
        const auto again = classifyAt(at, other, options, false);
        if (again && (again->label() == "undecided" ||
                      (again->label() == verdict.label() && again->holds(B) == verdict.holds(B))))
            continue;
        verdict.toleranceDecided = true;
        const std::string outcome = !again ? "the point would be infeasible"
                                    : again->label() != verdict.label()
                                        ? "the class would be " + std::string(again->label())
                                    : again->holds(B) == true ? "B would hold"
                                                              : "B would not be proved";
        verdict.cautions.push_back("The tolerance " + formatNumber(options.tolerance) + " decided this: at " +
                                   formatNumber(other.value()) + " " + outcome + ".");
    }
}

} // namespace

std::optional<Verdict> classify(Evaluator& at, const ClassifyOptions& options) {
    Tolerance tolerance(options.tolerance);
    auto verdict = classifyAt(at, tolerance, options, true);
    if (!verdict) return verdict;
    if (tolerance.hadCloseCall() && verdict->label() != "undecided") compareWithOtherTolerances(at, options, *verdict);
    if (at.maxViolation() > threshold::surprisingViolation * options.tolerance)
        verdict->cautions.push_back(
            "maxvio is " + formatNumber(at.maxViolation(), 3) +
            ". The point counts as feasible only because a tiny move would mend each constraint.");
    if (verdict->multipliersBlowUp)
        verdict->cautions.emplace_back(
            "The multipliers blow up here: the active gradients are almost dependent, or one almost vanishes.");
    return verdict;
}

std::optional<Verdict> classify(const Model& model, const Vector& z, const ClassifyOptions& options) {
    Evaluator at(model);
    at.moveTo(z);
    return classify(at, options);
}

} // namespace mpcc
