#include "core/stationarity/curvature.h"

#include "core/stationarity/smoothness.h"
#include "core/stationarity/tolerances.h"

namespace mpcc {
namespace {

/// The least curvature over a cone is an eigenvalue on one of its faces, with its eigenvector inside the cone.
class ConeSearch {
public:
    ConeSearch(const Matrix& hessian, const std::vector<Vector>& walls, double& spent)
        : hessian_(hessian), walls_(walls), spent_(spent) {}

    /// Returns false when the budget ran out. Stops early below `enough`.
    bool run(double enough, int firstWall = 0) {
        spent_ += 20 * std::pow(hessian_.rows(), 3) + threshold::faceOverhead;
        if (spent_ > threshold::faceBudget && !face_.empty()) return false;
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
                            [&](const Vector& wall) { return dot(wall, pair.vector) <= threshold::wallSlack; }))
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

/// Works in variables of its own, balanced for the constraints and the second derivatives.
class CurvatureTest {
public:
    CurvatureTest(Evaluator& at, const MultiplierSystem& system, double tolerance)
        : at_(at), system_(system), tolerance_(tolerance), size_(at.model().variableCount()) {}

    Curvature run(Vector w, const Branch& branch, double& spent) {
        for (int index = 0; index < count(w); ++index) (isPinned(index, w, branch) ? pinned_ : loose_).push_back(index);
        if (loose_.empty() && system_.rank() == size_) return {Curvature::Positive};
        if (!at_.model().secondDerivatives().available) return {};
        for (double& value : w)
            if (std::abs(value) <= tolerance_) value = 0; // it may be 0 at the true point, and lend no curvature
        weights_ = system_.lagrangianWeights(w);
        for (int function = 0; function < count(weights_); ++function)
            if (weights_[function] != 0 && !at_.model().isAffine(function)) curved_.push_back(function);
        balance();
        factorise();
        if (!qr_.isComplete() || count(qr_.freeRows()) > threshold::largestSubspace) return {};
        if (qr_.freeRows().empty()) return {Curvature::Positive};
        if (!hasSecondDerivatives() || isAtSwitch(at_, curved_, system_.activity())) return {};
        return judge(spent);
    }

private:
    const MultiplierSystem::Column& column(int index) const { return system_.columns()[index]; }

    /// Whether every critical direction keeps this constraint active.
    bool isPinned(int index, const Vector& w, const Branch& branch) const {
        if (column(index).tier == MultiplierSystem::Free || w[index] > tolerance_) return true;
        if (column(index).tier == MultiplierSystem::Inequality) return false;
        const int offset = column(index).function - at_.model().G(0);
        return branch[offset / 2] == (offset % 2 == 0 ? Held::G : Held::H);
    }

    bool hasSecondDerivatives() {
        const auto& begin = at_.model().secondDerivatives().begin;
        return std::all_of(curved_.begin(), curved_.end(), [&](int function) {
            return std::all_of(at_.hessians().begin() + begin[function], at_.hessians().begin() + begin[function + 1],
                               [](double v) { return std::isfinite(v); });
        });
    }

    template <class Visit>
    void forEachTerm(Visit visit) {
        for (const int function : curved_)
            at_.forEachSecondDerivative(function, [&](int i, int j, double value) {
                if (i >= j) visit(i, j, std::abs(weights_[function] * value));
            });
    }

    void balance() {
        Balancer balancer(size_);
        for (const auto& active : system_.columns())
            if (active.factor != 0) addSlopes(at_, system_.activity(), active.function, tolerance_, work_, balancer);
        forEachTerm([&](int i, int j, double size) { balancer.add(size, i, j); });
        balancer.endFunction();
        scales_ = balancer.scales();
    }

    /// What makes this constraint's balanced gradient point outwards, with length 1.
    double factorOf(int index) const {
        const auto [function, factor, tier] = column(index);
        if (factor == 0) return 0;
        return std::copysign(1 / balancedLength(at_.model().pattern(function), at_.gradient(function), scales_),
                             factor);
    }

    void factorise() {
        SparseColumns columns;
        for (const int index : pinned_) {
            const auto pattern = at_.model().pattern(column(index).function);
            const auto slopes = at_.gradient(column(index).function);
            const double factor = factorOf(index);
            for (int k = 0; k < count(pattern); ++k) columns.add(pattern[k], factor * slopes[k] * scales_[pattern[k]]);
            columns.endColumn();
        }
        qr_ = SparseQr(size_, columns, tolerance_);
    }

    Vector directionOf(const Vector& coordinates) const {
        Vector direction = qr_.fromFreeCoordinates(coordinates);
        scales_.apply(direction);
        return direction;
    }

    Matrix reducedHessian() {
        const std::vector<int>& rows = qr_.freeRows();
        Matrix hessian(count(rows), count(rows));
        Vector product;
        for (int k = 0; k < count(rows) && !curved_.empty(); ++k) {
            work_.assign(size_, 0);
            work_[rows[k]] = 1;
            qr_.unrotate(work_);
            scales_.apply(work_);
            product.assign(size_, 0);
            at_.addHessianProduct(weights_, work_, product);
            scales_.apply(product);
            qr_.rotate(product);
            for (int row = 0; row < count(rows); ++row) hessian(row, k) = product[rows[row]];
        }
        return hessian;
    }

    std::vector<Vector> walls() const {
        std::vector<Vector> found;
        for (const int index : loose_) {
            Vector wall(size_);
            at_.addGradient(column(index).function, factorOf(index), wall);
            scales_.apply(wall);
            wall = qr_.toFreeCoordinates(std::move(wall));
            if (norm(wall) > tolerance_) found.push_back(std::move(wall));
        }
        return found;
    }

    Curvature judge(double& spent) {
        double magnitude = 0;
        forEachTerm(
            [&](int i, int j, double size) { magnitude = std::max(magnitude, size * scales_[i] * scales_[j]); });
        const double flat = threshold::flatCurvature * tolerance_ * magnitude;
        const Matrix hessian = reducedHessian();
        const std::vector<Eigenpair> everywhere = eigenpairs(hessian);
        const auto isDoubtful = [&](const Eigenpair& pair) { return pair.value <= flat || !holdsAtTruePoint(pair); };
        // Balancing can magnify a curvature that is only the error of the point, so the user's units get a say too.
        if (!isDoubtful(everywhere[0]) && (scales_.areAllOne() || !isDoubtful(flattestInOwnUnits(everywhere))))
            return {Curvature::Positive};

        const std::vector<Vector> bounds = walls();
        ConeSearch cone(hessian, bounds, spent);
        const bool finished = bounds.empty() || cone.run(-flat);
        const Eigenpair& least = bounds.empty() ? everywhere[0] : cone.least();
        if (least.vector.empty()) return {finished ? Curvature::Positive : Curvature::Unknown};
        if (std::abs(least.value) <= flat || !holdsAtTruePoint(least)) return {};
        if (least.value > 0)
            return {finished && everywhere[0].value <= flat ? Curvature::Positive : Curvature::Unknown};
        Vector direction = qr_.fromFreeCoordinates(least.vector);
        toUnitDirection(direction, scales_);
        return {Curvature::Negative, std::move(direction)};
    }

    const Eigenpair& flattestInOwnUnits(const std::vector<Eigenpair>& pairs) const {
        Vector values;
        for (const Eigenpair& pair : pairs) values.push_back(pair.value / square(norm(directionOf(pair.vector))));
        return pairs[std::min_element(values.begin(), values.end()) - values.begin()];
    }

    /// The true stationary point is only nearby, and x³ has positive curvature just right of 0. So the slope along the
    /// constraints must change sign as the curvature says, between two probes that enclose the true point.
    bool holdsAtTruePoint(const Eigenpair& pair) {
        const Model& model = at_.model();
        if (curved_ == std::vector{Model::f} && model.secondDerivatives().tape.isConstant() && system_.isPolyhedral())
            return true;
        const Vector direction = directionOf(pair.vector);
        double speed = 0;
        for (int j = 0; j < size_; ++j) speed = std::max(speed, std::abs(direction[j]) / system_.activity().unit(j));
        double unexplained = std::abs(slopeAlong(at_, direction));
        for (const int function : curved_)
            for (int k = 0; const int j : model.pattern(function))
                unexplained += std::abs(weights_[function] * direction[j]) * at_.gradientRounding(function)[k++];
        const double reach = std::max(threshold::leastProbe * tolerance_ / speed,
                                      threshold::probeInNewtonSteps * unexplained / std::abs(pair.value));
        Evaluator probe(model);
        for (const double step : {-reach, reach}) {
            work_ = at_.point();
            addScaled(work_, step, direction);
            probe.moveTo(work_);
            if (!probe.valuesAreFinite()) continue;
            Vector tangent = direction;
            if (!system_.isPolyhedral()) {
                addScaled(work_, 1, undoing([&](int function) { return probe.value(function); }));
                probe.moveTo(work_);
                addScaled(tangent, 1,
                          undoing([&](int function) { return probe.derivativeAlong(function, direction); }));
            }
            if (slopeAlong(probe, tangent) / (step * pair.value) < threshold::confirmingSlope) return false;
        }
        return true;
    }

    double slopeAlong(const Evaluator& where, const Vector& direction) const {
        double slope = 0;
        for (int function = 0; function < count(weights_); ++function)
            if (weights_[function] != 0) slope += weights_[function] * where.derivativeAlong(function, direction);
        return slope;
    }

    /// The shortest move that takes this amount from each pinned constraint, to first order.
    template <class Amount>
    Vector undoing(Amount amount) const {
        Vector products(pinned_.size());
        for (int k = 0; k < count(pinned_); ++k)
            products[k] = -factorOf(pinned_[k]) * amount(column(pinned_[k]).function);
        Vector move = qr_.withProducts(products);
        scales_.apply(move);
        return move;
    }

    Evaluator& at_;
    const MultiplierSystem& system_;
    double tolerance_;
    int size_;
    std::vector<int> pinned_; // columns of the system
    std::vector<int> loose_;
    Vector weights_;
    std::vector<int> curved_; // the functions that give the Lagrangian its curvature
    Scales scales_;
    SparseQr qr_;
    Vector work_;
};

} // namespace

Curvature curvatureOnBranch(Evaluator& at, const MultiplierSystem& system, const Vector& w, const Branch& branch,
                            double tolerance, double& spent) {
    return CurvatureTest(at, system, tolerance).run(w, branch, spent);
}

} // namespace mpcc
