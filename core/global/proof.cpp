#include "core/global/proof.h"

#include "core/global/exact.h"
#include "core/global/search.h"

namespace mpcc {
namespace {

Model confinedTo(Problem problem, const std::vector<AxisRange>& box) {
    Graph& graph = problem.graph;
    for (const AxisRange& range : box) {
        const Expr x = graph.variable(range.variable);
        if (range.low > -infinity) problem.inequalities.push_back({graph.subtract(graph.constant(range.low), x)});
        if (range.high < infinity) problem.inequalities.push_back({graph.subtract(x, graph.constant(range.high))});
    }
    return Model(std::move(problem));
}

/// The fallback, the view, or a range of round numbers; widened to hold the best point, unless that has run away.
AxisRange limitsFor(int variable, const Problem& problem, const ProofRequest& request, rigorous::Range derived,
                    const Proof& soFar) {
    constexpr double farOut = 1e5;
    const bool hasAnchor = soFar.hasPoint() && std::abs(soFar.x[variable]) < farOut;
    const double anchor = hasAnchor ? soFar.x[variable] : derived.nearest(0);
    const double reach = std::pow(10.0, std::ceil(std::log10(2 * std::max(5.0, std::abs(anchor)))));
    for (const auto* ranges : {&request.fallback, &problem.display.ranges}) {
        for (AxisRange range : *ranges) {
            if (range.variable != variable || !std::isfinite(range.high - range.low)) continue;
            if (!hasAnchor && derived.low <= range.high && range.low <= derived.high) return range;
            if (anchor < range.low) range.low = anchor < 0 ? -reach : 0;
            if (anchor > range.high) range.high = anchor > 0 ? reach : 0;
            return range;
        }
    }
    return {variable, -reach, reach};
}

void addLimits(std::vector<AxisRange>& box, const AxisRange& limits) {
    const auto same = std::ranges::find(box, limits.variable, &AxisRange::variable);
    if (same == box.end())
        box.push_back(limits);
    else
        *same = {limits.variable, std::max(same->low, limits.low), std::min(same->high, limits.high)};
    std::ranges::sort(box, {}, &AxisRange::variable);
}

/// Searches everywhere first, and again in a box whenever unbounded variables defeat it.
Proof proveByBranching(const Model& model, const ProofRequest& request) {
    std::vector<AxisRange> box = request.box;
    ProofRequest inner = request;
    if (request.onProgress)
        inner.onProgress = [&](Proof progress) {
            progress.box = box;
            request.onProgress(progress);
        };
    for (long nodes = 0;;) {
        const std::optional<Model> confined =
            box.empty() ? std::nullopt : std::optional(confinedTo(model.problem(), box));
        rigorous::Search search(confined ? *confined : model, inner);
        Proof proof = search.run();
        proof.nodes = nodes += proof.nodes;
        proof.box = proof.result == ProofResult::Unbounded ? request.box : box;
        if (proof.result != ProofResult::Open || search.runaways().empty() || !request.mayConfine) return proof;
        for (const int j : search.runaways())
            addLimits(box, limitsFor(j, model.problem(), request, search.derivedRange(j), proof));
        if (proof.hasPoint()) inner.known.push_back(proof.x);
    }
}

/// Exact arithmetic can be slow where intervals are quick, so it gets a short turn first, and the rest only if they
/// fail.
Proof proveEitherWay(const Model& model, const ProofRequest& request) {
    constexpr double firstTurn = 3;
    if (!request.tryExact) return proveByBranching(model, request);
    ProofRequest brief = request;
    brief.stop = request.stop.within(firstTurn);
    if (std::optional<Proof> exact = proveExactly(model, brief)) return *exact;
    const bool wasCutShort = brief.stop.requested();
    const Proof proof = proveByBranching(model, request);
    const bool isWhole = proof.result != ProofResult::Open && proof.box.size() == request.box.size();
    return wasCutShort && !isWhole ? proveExactly(model, request).value_or(proof) : proof;
}

} // namespace

std::string_view nameOf(ProofResult result) {
    switch (result) {
    case ProofResult::Optimal: return "optimal";
    case ProofResult::Infeasible: return "infeasible";
    case ProofResult::Unbounded: return "unbounded";
    case ProofResult::Open: break;
    }
    return "open";
}

Proof prove(const Model& model, const ProofRequest& request) {
    const Stopwatch watch;
    Proof proof = proveEitherWay(model, request);
    proof.seconds = watch.seconds();
    return proof;
}

} // namespace mpcc
