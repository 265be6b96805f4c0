#include "core/stationarity/settle.h"

#include "core/exact/local.h"

namespace mpcc {
namespace {

// About 2 ms, since every drag in the window asks for a verdict.
constexpr double settlingWork = 5e4;
constexpr int mostVariablesToSettle = 30;

} // namespace

void settleSecondOrder(const Model& model, const Vector& z, const Activity& activity, const Stop& stop,
                       Verdict& verdict) {
    if (verdict.secondOrder != SecondOrder::Inconclusive || verdict.holds(Stationarity::B) != true ||
        !model.problem().hasObjective || model.variableCount() > mostVariablesToSettle)
        return;
    std::vector<int> active(activity.inequalities.size());
    std::transform(activity.inequalities.begin(), activity.inequalities.end(), active.begin(), Model::g);
    for (int i = 0; i < model.pairCount(); ++i) {
        if (activity.pairs[i] != IndexSet::GPositive) active.push_back(model.G(i));
        if (activity.pairs[i] != IndexSet::HPositive) active.push_back(model.H(i));
    }
    const auto shape = exact::localShapeNear(model, z, active, verdict.tolerance, stop, settlingWork);
    if (!shape) return;

    BranchReport report{Branch(model.pairCount(), Held::Neither), SecondOrder::Inconclusive, shape->direction};
    if (shape->kind == exact::LocalShape::StrictMinimiser) report.order = SecondOrder::StrictMinimiser;
    if (shape->kind == exact::LocalShape::NotMinimiser) report.order = SecondOrder::NotMinimiser;
    for (int i = 0; i < model.pairCount(); ++i) {
        if (activity.pairs[i] != IndexSet::Biactive)
            report.branch[i] = activity.pairs[i] == IndexSet::GPositive ? Held::H : Held::G;
        else if (report.order == SecondOrder::NotMinimiser)
            report.branch[i] = shape->raisesG[i] ? Held::H : Held::G;
    }
    for (const double length = norm(report.direction); double& entry : report.direction) entry /= length;
    verdict.secondOrder = report.order;
    verdict.branches = {report};
}

const Vector* levelDirection(const Verdict& verdict) {
    const bool isLevel = verdict.secondOrder == SecondOrder::Inconclusive && verdict.branches.size() == 1 &&
                         !verdict.branches[0].direction.empty();
    return isLevel ? &verdict.branches[0].direction : nullptr;
}

} // namespace mpcc
