#include "core/stationarity/second_order.h"

#include "core/stationarity/curvature.h"
#include "core/stationarity/smoothness.h"
#include "core/stationarity/tolerances.h"

namespace mpcc {
namespace {

class BranchTester {
public:
    BranchTester(Evaluator& at, const MultiplierSystem& system, const Verdict& verdict)
        : at_(at), system_(system), verdict_(verdict) {}

    BranchReport test(const Branch& branch, const MultiplierSearch::Found& found) {
        if (found.answer == false && (system_.isPolyhedral() || verdict_.mfcq == true))
            return wayDown(branch, found.direction);
        if (found.answer != true) return {branch};
        const Curvature curvature = curvatureOnBranch(at_, system_, found.w, branch, verdict_.tolerance, spent_);
        if (curvature.sign == Curvature::Positive) return {branch, SecondOrder::StrictMinimiser};
        if (curvature.sign == Curvature::Negative && (system_.isPolyhedral() || verdict_.licq == true))
            return wayDown(branch, curvature.direction);
        return {branch};
    }

private:
    BranchReport wayDown(const Branch& branch, const Vector& direction) const {
        if (!staysInDomain(at_, system_.activity(), direction)) return {branch};
        return {branch, SecondOrder::NotMinimiser, direction};
    }

    Evaluator& at_;
    const MultiplierSystem& system_;
    const Verdict& verdict_;
    double spent_ = 0;
};

} // namespace

void testSecondOrder(Evaluator& at, const MultiplierSystem& system, MultiplierSearch& search, const Vector& strong,
                     Verdict& verdict) {
    Branch branch(verdict.pairs.size(), Held::Neither);
    std::vector<int> open; // biactive pairs whose branches differ: all but those with u, v > 0 under S
    for (int i = 0; i < count(branch); ++i)
        if (verdict.pairs[i].set != IndexSet::Biactive)
            branch[i] = verdict.pairs[i].set == IndexSet::GPositive ? Held::H : Held::G;
    for (const auto& block : system.blocks()) {
        auto column = block.columns.begin();
        for (const int pair : block.pairs) {
            if (strong.empty() || std::min(strong[column[0]], strong[column[1]]) <= verdict.tolerance)
                open.push_back(pair);
            column += 2;
        }
    }

    BranchTester tester(at, system, verdict);
    const bool isSmall = at.model().variableCount() <= threshold::mostVariablesForBranches;
    const bool listsAll = count(open) <= (isSmall ? threshold::mostOpenPairs : 1);
    for (unsigned choice = 0; listsAll && choice < 1U << open.size(); ++choice) {
        for (unsigned k = 0; k < open.size(); ++k) branch[open[k]] = (choice >> k & 1U) == 0 ? Held::H : Held::G;
        verdict.branches.push_back(
            tester.test(branch, strong.empty() ? search.onBranch(branch) : MultiplierSearch::Found{true, strong}));
    }
    if (!listsAll && !verdict.descent.empty()) {
        verdict.branches.push_back(tester.test(verdict.descentBranch, {false, {}, verdict.descent}));
    } else if (!listsAll && !strong.empty()) {
        // With neither function held, the cone contains every branch's, so only a positive result carries over.
        if (BranchReport relaxed = tester.test(branch, {true, strong}); relaxed.order == SecondOrder::StrictMinimiser)
            verdict.branches.push_back(relaxed);
    }

    const auto countOf = [&](SecondOrder order) {
        return std::count_if(verdict.branches.begin(), verdict.branches.end(),
                             [&](const BranchReport& report) { return report.order == order; });
    };
    const bool isQualified = system.isPolyhedral() || verdict.mfcq == true;
    if (countOf(SecondOrder::NotMinimiser) > 0 || (isQualified && !verdict.descent.empty()))
        verdict.secondOrder = SecondOrder::NotMinimiser;
    else if (!verdict.branches.empty() && countOf(SecondOrder::Inconclusive) == 0)
        verdict.secondOrder = SecondOrder::StrictMinimiser;
}

} // namespace mpcc
