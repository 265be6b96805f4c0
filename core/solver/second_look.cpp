#include "core/solver/second_look.h"

#include "core/stationarity/activity.h"

namespace mpcc {

Branch SecondLook::branchAt(const Vector& z) {
    at_.moveTo(z);
    return nearestBranch(at_);
}

bool SecondLook::breaksAnEquality(const Vector& z) {
    const Model& model = at_.model();
    at_.moveTo(z);
    for (int i = 0; i < model.equalityCount(); ++i)
        if (std::abs(relativeValue(at_, model.h(i), 1e-6)) > 1e-3) return true;
    return false;
}

void SecondLook::atFirstStage(Outcome& solved) {
    const Model& model = at_.model();
    if (model.equalityCount() == 0) return;
    Vector travelled = solved.end();
    addScaled(travelled, -1, solved.path.front());
    if (norm(travelled) < 0.5 * norm(solved.end()) || !breaksAnEquality(solved.path.front())) return;

    at_.moveTo(solved.end());
    double size = 0;
    for (int function = model.G(0); function < model.functionCount(); ++function)
        size = std::max(size, at_.value(function));
    if (size < 4 * eps_) return;
    const double widest = pi * size; // the tip of a Chen–Wan bulge is at ε/π
    comeDown(solved, widest, static_cast<int>(std::min(3.0, std::ceil(std::log10(widest / eps_)))), solved);
}

void SecondLook::atLaterStage(double previousEps, Outcome& solved) {
    const Vector& start = solved.path.front();
    if (at_.model().pairCount() < 2 || isLarge(at_.model()) || eps_ > 0.4 * previousEps) return;
    if (relativeDistance(start, solved.end()) < 0.1 || branchAt(start) == branchAt(solved.end())) return;
    comeDown({.path = {start}}, previousEps * std::cbrt(eps_ / previousEps), 2, solved);
}

void SecondLook::comeDown(Outcome way, double fromEps, int steps, Outcome& solved) {
    const Branch known = branchAt(solved.end());
    for (int step = steps; step >= 0; --step) {
        const double eps = eps_ * std::pow(fromEps / eps_, static_cast<double>(step) / steps);
        Outcome next = solver_.solvePlainly(method_, eps, way.end());
        if (next.diverged || branchAt(next.end()) == known) return;
        next.path.insert(next.path.begin(), way.path.begin(), way.path.end() - 1);
        way = std::move(next);
    }
    const double gain = 1e-6 * std::max(std::abs(solved.objective), at_.sensitivity(Model::f));
    if (way.kkt.solved() && way.objective < solved.objective - gain) solved = std::move(way);
}

} // namespace mpcc
