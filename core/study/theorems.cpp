#include "core/study/theorems.h"

#include "core/stationarity/tolerances.h"

namespace mpcc {
namespace {

std::string foundClass(const Verdict& verdict, Stationarity kind) {
    const std::string name(nameOf(kind));
    const Answer answer = verdict.holds(kind);
    return !answer   ? name + " is undecided"
           : *answer ? name + " holds"
                     : name + " fails (the class is " + std::string(verdict.label()) + ")";
}

/// Whether a quantity of one pair tends to 0 with ε. No size can tell, since it has the pair's units, so it must be
/// rounding beside `scale`, or fall like a power of ε over the last two solved stages.
template <class Quantity>
bool tendsToZero(const Run& run, int pair, double scale, Quantity quantity) {
    const Stage& last = run.stages.back();
    const double value = quantity(last.pairs[pair]);
    if (value <= threshold::vanishedMultiplier * scale) return true;
    const auto before = std::find_if(run.stages.rbegin(), run.stages.rend(), [&](const Stage& stage) {
        return stage.kind == StageKind::Smoothed && stage.status == StageStatus::Solved && stage.eps > last.eps;
    });
    return before != run.stages.rend() &&
           value <= quantity(before->pairs[pair]) * std::pow(last.eps / before->eps, threshold::slowestDecay);
}

} // namespace

bool TheoremCheck::applies() const {
    return std::all_of(hypotheses.begin(), hypotheses.end(),
                       [](const Hypothesis& hypothesis) { return hypothesis.met; });
}

TheoremReport checkTheorems(const Run& run) {
    const Method& method = *run.options.method;
    if (run.status != Status::Converged || !run.verdict)
        return {{}, "The theorems speak of a limit, and this run has none."};
    if (run.verdict->label() == "undecided")
        return {{}, "The class of this limit is undecided, so the theorems cannot be checked against it."};
    if (!method.isChenWan) return {{}, "Theorems 4.1–4.4 are about the Chen–Wan forms. " + std::string(method.summary)};
    const Stage& last = run.stages.back();
    if (last.kind != StageKind::Smoothed)
        return {{},
                "The run ended with a solve on one branch, so its limit is not the one that the theorems speak of."};

    const Verdict& verdict = *run.verdict;
    double gamma = 0;   // largest on a biactive pair, at the last stage
    double etaZeta = 0; // the same, where γ is not 0
    bool gammaVanishes = true;
    bool etaZetaVanishes = true;
    double largest = std::max(maxNorm(last.lambda), maxNorm(last.mu));
    for (int i = 0; i < count(verdict.pairs); ++i) {
        const StagePair& pair = last.pairs[i];
        largest = std::max({largest, std::abs(pair.u), std::abs(pair.v), pair.gamma});
        if (verdict.pairs[i].set != IndexSet::Biactive) continue;
        gamma = std::max(gamma, pair.gamma);
        const double scale = std::max(std::abs(pair.u), std::abs(pair.v));
        gammaVanishes = gammaVanishes && tendsToZero(run, i, scale, [](const StagePair& p) { return p.gamma; });
        if (pair.gamma <= 0) continue;
        const auto product = [](const StagePair& p) { return p.eta * p.zeta; };
        etaZeta = std::max(etaZeta, product(pair));
        etaZetaVanishes =
            etaZetaVanishes && (product(pair) < threshold::oneSidedProduct || tendsToZero(run, i, 1, product));
    }
    const bool collapses = method.keepsOnlyCorner && verdict.biactiveCount() > 0;
    const Hypothesis mfcq{"MPCC-MFCQ at the limit", verdict.mfcq == true};
    const Hypothesis separate{"step (4.1): Φε is never active together with G or H", !collapses};
    const Hypothesis stationary{"the last stage is a KKT point", last.status == StageStatus::Solved};
    const Hypothesis oneSided{"ηζ → 0 on biactive pairs with γ > 0 (last: " + formatNumber(etaZeta, 3) + ")",
                              etaZetaVanishes};
    const Hypothesis vanishing{"γ → 0 on biactive pairs (last: " + formatNumber(gamma, 3) + ")", gammaVanishes};

    TheoremReport report;
    report.theorems = {
        {"4.1",
         {mfcq, separate},
         "MFCQ in the subproblems, so they have multipliers",
         collapses                            ? "MFCQ fails: ∇Φε = (∇G + ∇H)/2 at the corner"
         : last.status == StageStatus::Solved ? "multipliers exist, the largest " + formatNumber(largest, 3)
                                              : "no multipliers were found"},
        {"4.2", {mfcq, separate, stationary}, "C-stationary", foundClass(verdict, Stationarity::C)},
        {"4.3", {mfcq, separate, stationary, oneSided}, "M-stationary", foundClass(verdict, Stationarity::M)},
        {"4.4", {mfcq, separate, stationary, vanishing}, "strongly stationary", foundClass(verdict, Stationarity::S)}};
    report.argumentFails = collapses;
    if (collapses)
        report.remark = "Step (4.1) of the argument fails here. It says that Φε ≤ 0 is never active together with G ≥ "
                        "0 or H ≥ 0, but at G = H = 0 all three are. "
                        "Then u = α − γ/2 and v = β − γ/2 can have any signs, and Theorem 4.2 does not follow.";
    else
        report.remark = "The hypotheses are sufficient, not necessary, and are judged from the last stages.";
    if (!method.keepsOnlyCorner)
        report.remark += " The paper states the theorems for its printed form; this form is ours.";
    return report;
}

Traces tracesOf(const Run& run, int pair) {
    Traces traces;
    for (const Stage& stage : run.stages) {
        if (stage.kind != StageKind::Smoothed) continue;
        traces.eps.push_back(stage.eps);
        traces.maxvio.push_back(stage.maxvio);
        traces.objective.push_back(stage.objective);
        if (pair < 0 || pair >= count(stage.pairs)) continue;
        const StagePair& values = stage.pairs[pair];
        traces.u.push_back(values.u);
        traces.v.push_back(values.v);
        traces.gamma.push_back(values.gamma);
        traces.etaZeta.push_back(values.eta * values.zeta);
    }
    return traces;
}

} // namespace mpcc
