#include "core/stationarity/second_order.h"

#include "core/stationarity/smoothness.h"

namespace mpcc {
namespace {

constexpr int mostOpenPairs = 6;
constexpr int largestSubspace = 300;
constexpr double faceBudget = 3e7;

/// The least curvature over a cone is an eigenvalue on one of its faces, with its eigenvector inside the cone.
class ConeSearch {
public:
    ConeSearch(const Matrix& hessian, const std::vector<Vector>& walls, double& spent)
        : hessian_(hessian), walls_(walls), spent_(spent) {}

    /// Returns false when the budget ran out. Stops early below `enough`.
    bool run(double enough, int firstWall = 0) {
        spent_ += 20 * std::pow(hessian_.rows(), 3) + 20'000;
        if (spent_ > faceBudget && !face_.empty()) return false;
        const std::vector<Eigenpair> pairs = eigenpairs(hessian_, face_);
        for (const Eigenpair& pair : pairs) consider(pair);
        // Smaller faces cannot go below the least eigenvalue of this one.
        if (pairs.empty() || pairs[0].value >= least_.value) return true;
        for (int wall = firstWall; wall < count(walls_) && least_.value >= enough; ++wall) {
            face_.push_back(walls_[wall]);
            const bool finished = count(face_) >= hessian_.rows() || run(enough, wall + 1);
            face_.pop_back();
            if (!finished) return false;
        }
        return true;
    }

    /// The value is infinite when the cone holds only 0.
    const Eigenpair& least() const { return least_; }

private:
    void consider(Eigenpair pair) {
        for (int side = 0; side < 2 && pair.value < least_.value; ++side) {
            if (std::all_of(walls_.begin(), walls_.end(),
                            [&](const Vector& wall) { return dot(wall, pair.vector) <= 1e-8; }))
                least_ = pair;
            for (double& component : pair.vector) component = -component;
        }
    }

    const Matrix& hessian_;
    const std::vector<Vector>& walls_;
    double& spent_;
    std::vector<Vector> face_;
    Eigenpair least_{infinity, {}};
};

class BranchTester {
public:
    BranchTester(Evaluator& at, const MultiplierSystem& system, const Verdict& verdict)
        : at_(at), system_(system), verdict_(verdict) {
        const auto& columns = system.columns();
        isPolyhedral_ = std::all_of(columns.begin(), columns.end(),
                                    [&](const auto& column) { return at.model().isAffine(column.function); });
    }

    BranchReport test(const Branch& branch, const MultiplierSearch::Found& found) {
        BranchReport report{branch};
        if (found.answer == false && (isPolyhedral_ || verdict_.mfcq == true)) {
            report.order = SecondOrder::NotMinimiser;
            report.direction = found.direction;
        } else if (found.answer == true) {
            testCurvature(found.w, report);
        }
        return report;
    }

private:
    /// Whether every critical direction keeps this constraint active.
    bool isPinned(int index, const Vector& w, const Branch& branch) const {
        const auto& column = system_.columns()[index];
        if (column.tier == MultiplierSystem::Free || w[index] > verdict_.tolerance) return true;
        if (column.tier == MultiplierSystem::Inequality) return false;
        const int offset = column.function - at_.model().G(0);
        return branch[offset / 2] == (offset % 2 == 0 ? Held::G : Held::H);
    }

    void testCurvature(const Vector& w, BranchReport& report) {
        const int size = at_.model().variableCount();
        SparseColumns pinned;
        std::vector<int> loose;
        for (int index = 0; index < count(w); ++index) {
            if (!isPinned(index, w, report.branch)) {
                loose.push_back(index);
                continue;
            }
            for (const Entry& entry : system_.gradients()[index]) pinned.add(entry.index, entry.value);
            pinned.endColumn();
        }
        if (loose.empty() && system_.rank() == size) {
            report.order = SecondOrder::StrictMinimiser;
            return;
        }
        const SparseQr qr(size, pinned, verdict_.tolerance);
        const int dimension = count(qr.freeRows());
        if (!qr.isComplete() || dimension > largestSubspace || !at_.model().secondDerivatives().available) return;

        const Vector weights = system_.lagrangianWeights(w);
        Matrix hessian(dimension, dimension);
        for (int k = 0; k < dimension; ++k) {
            Vector unit(dimension);
            unit[k] = 1;
            Vector product(size);
            at_.addHessianProduct(weights, qr.fromFreeCoordinates(unit), product);
            product = qr.toFreeCoordinates(product);
            std::copy(product.begin(), product.end(), hessian.column(k).begin());
        }
        std::vector<Vector> walls;
        for (const int index : loose) {
            Vector wall(size);
            for (const Entry& entry : system_.gradients()[index]) wall[entry.index] = entry.value;
            wall = qr.toFreeCoordinates(wall);
            if (norm(wall) > verdict_.tolerance) walls.push_back(wall);
        }
        judge(qr, hessian, walls, weights, report);
    }

    void judge(const SparseQr& qr, const Matrix& hessian, const std::vector<Vector>& walls, const Vector& weights,
               BranchReport& report) {
        double magnitude = 0;
        std::vector<int> weighted;
        for (int function = 0; function < count(weights); ++function) {
            if (weights[function] == 0) continue;
            magnitude = std::max(magnitude, std::abs(weights[function]) * at_.curvature(function));
            if (!hasSecondDerivatives(function)) return;
            weighted.push_back(function);
        }
        if (isAtSwitch(at_, weighted)) return;
        const double flat = 1e-3 * verdict_.tolerance * magnitude;
        const std::vector<Eigenpair> everywhere = eigenpairs(hessian);
        Eigenpair least = everywhere.empty() ? Eigenpair{infinity, {}} : everywhere[0];
        bool finished = true;
        if (least.value <= flat && !walls.empty()) {
            ConeSearch cone(hessian, walls, spent_);
            finished = cone.run(-flat);
            least = cone.least();
        }
        if (std::abs(least.value) <= flat) return;
        const Vector direction = least.vector.empty() ? Vector() : qr.fromFreeCoordinates(least.vector);
        if (!direction.empty() && !keepsSignNearby(weights, direction, least.value)) return;
        if (least.value > 0 && finished) report.order = SecondOrder::StrictMinimiser;
        if (least.value < 0 && (isPolyhedral_ || verdict_.licq == true))
            report = {report.branch, SecondOrder::NotMinimiser, direction};
    }

    bool hasSecondDerivatives(int function) {
        const auto& begin = at_.model().secondDerivatives().begin;
        const Vector& values = at_.hessians();
        return std::all_of(values.begin() + begin[function], values.begin() + begin[function + 1],
                           [](double v) { return std::isfinite(v); });
    }

    /// The point is known only to the tolerance: x³ has positive curvature just right of 0.
    bool keepsSignNearby(const Vector& weights, const Vector& direction, double curvature) const {
        Evaluator nearby(at_.model());
        for (const double step : {-10.0, 10.0}) {
            Vector z = at_.point();
            addScaled(z, step * verdict_.tolerance, direction);
            nearby.moveTo(z);
            Vector product(z.size());
            nearby.addHessianProduct(weights, direction, product);
            if (nearby.valuesAreFinite() && dot(direction, product) / curvature < 0.1) return false;
        }
        return true;
    }

    Evaluator& at_;
    const MultiplierSystem& system_;
    const Verdict& verdict_;
    bool isPolyhedral_ = false;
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
    const bool listsAll = count(open) <= (at.model().variableCount() <= 60 ? mostOpenPairs : 1);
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
    if (countOf(SecondOrder::NotMinimiser) > 0)
        verdict.secondOrder = SecondOrder::NotMinimiser;
    else if (!verdict.branches.empty() && countOf(SecondOrder::Inconclusive) == 0)
        verdict.secondOrder = SecondOrder::StrictMinimiser;
}

} // namespace mpcc
