#include "core/stationarity/multiplier_system.h"

#include <numeric>

namespace mpcc {
namespace {

/// Coefficients this small are rounding, not coupling.
constexpr double roundOff = 1e-11;

class Groups {
public:
    explicit Groups(int size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0); }
    int find(int item) {
        while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
        return item;
    }
    void join(int a, int b) {
        const int root = find(b);
        parent_[find(a)] = root;
    }

private:
    std::vector<int> parent_;
};

} // namespace

std::vector<Sign> MultiplierSystem::Block::signs(Sign ofPairs) const {
    std::vector<Sign> all(columns.size(), Sign::NonNegative);
    std::fill_n(all.begin(), 2 * pairs.size(), ofPairs);
    return all;
}

MultiplierSystem::MultiplierSystem(Evaluator& at, const Activity& activity, Tolerance& tolerance) : at_(at) {
    const Model& model = at.model();
    for (int i = 0; i < model.equalityCount(); ++i) addColumn(model.h(i), 1, Free, tolerance);
    for (int i = 0; i < model.pairCount(); ++i)
        if (activity.pairs[i] != IndexSet::Biactive)
            addColumn(activity.pairs[i] == IndexSet::GPositive ? model.H(i) : model.G(i), -1, Free, tolerance);
    std::vector<int> pairOf(columns_.size(), -1); // set on each u column
    for (int i = 0; i < model.pairCount(); ++i) {
        if (activity.pairs[i] != IndexSet::Biactive) continue;
        addColumn(model.G(i), -1, Biactive, tolerance);
        addColumn(model.H(i), -1, Biactive, tolerance);
        pairOf.insert(pairOf.end(), {i, -1});
    }
    for (const int i : activity.inequalities) addColumn(Model::g(i), 1, Inequality, tolerance);
    pairOf.resize(columns_.size(), -1);

    std::vector<int> tiers(columns_.size());
    std::transform(columns_.begin(), columns_.end(), tiers.begin(), [](const Column& column) { return column.tier; });
    qr_ = SparseQr(model.variableCount(), gradients_, tolerance.value(), tiers);
    if (!isComplete()) return;
    for (int column = 0; column < count(columns_); ++column)
        if (tolerance.isZero(qr_.remainder(column)) && qr_.remainder(column) > 1e-13) nearlyDependent_ = true;
    scaleObjective(tolerance);
    Vector rotated = target_;
    qr_.rotate(rotated);
    measureOutside(rotated, tolerance);
    findBlocks(qr_.coefficients(rotated), pairOf);
}

void MultiplierSystem::addColumn(int function, double sign, Tier tier, Tolerance& tolerance) {
    const double length = at_.gradientNorm(function);
    const double curvature = at_.curvature(function);
    // A gradient vanishes when a move as small as the tolerance could make it zero.
    const bool vanishes = length == 0 || (curvature > 0 && tolerance.isZero(length / curvature));
    nearlyDependent_ = nearlyDependent_ || (vanishes && length > 0);
    columns_.push_back({function, vanishes ? 0 : sign / length, tier});
    const auto pattern = at_.model().pattern(function);
    for (int k = 0; k < count(pattern); ++k)
        gradients_.add(pattern[k], columns_.back().factor * at_.gradient(function)[k]);
    gradients_.endColumn();
}

void MultiplierSystem::scaleObjective(Tolerance& tolerance) {
    const Model& model = at_.model();
    target_.assign(model.variableCount(), 0);
    at_.addGradient(Model::f, -1, target_);
    objectiveScale_ = norm(target_);
    if (objectiveScale_ == 0) return;
    if (!model.isAffine(Model::f)) {
        Vector reach(target_.size()); // how much each component changes when the variables move by a relative unit
        const SecondDerivatives& second = model.secondDerivatives();
        for (int k = 0; k < second.begin[1]; ++k) {
            const double size = std::isfinite(at_.hessians()[k]) ? std::abs(at_.hessians()[k]) : 0;
            const auto [row, column] = second.entries[k];
            reach[row] = std::max(reach[row], size * std::max(1.0, std::abs(at_.point()[column])));
            reach[column] = std::max(reach[column], size * std::max(1.0, std::abs(at_.point()[row])));
        }
        double distance = 0;
        for (int j = 0; j < count(target_); ++j)
            if (std::abs(target_[j]) > 1e-9 * objectiveScale_ || reach[j] > 0)
                distance = std::max(distance, std::abs(target_[j]) / reach[j]);
        if (tolerance.isZero(distance)) objectiveScale_ = 0;
    }
    for (double& component : target_) component = objectiveScale_ > 0 ? component / objectiveScale_ : 0;
}

void MultiplierSystem::measureOutside(const Vector& rotated, Tolerance& tolerance) {
    Vector coordinates;
    for (const int row : qr_.freeRows()) coordinates.push_back(rotated[row]);
    slack_ = norm(coordinates);
    if (tolerance.isZero(slack_)) return;
    outside_ = qr_.fromFreeCoordinates(coordinates);
    // It also counts as zero when a step as small as the tolerance would cancel it.
    Vector product(outside_.size());
    at_.addHessianProduct({1}, outside_, product);
    const double curvature = std::abs(dot(outside_, product)) / square(slack_);
    if (slack_ < 1e-2 && curvature > 0 && tolerance.isZero(slack_ * objectiveScale_ / curvature)) outside_.clear();
}

void MultiplierSystem::findBlocks(const Vector& basicValues, const std::vector<int>& pairOf) {
    const int size = count(columns_);
    int first = 0;
    int freePivots = 0;
    for (; first < size && columns_[first].tier == Free; ++first) freePivots += qr_.isBasic(first) ? 1 : 0;
    Groups groups(size);
    std::vector<std::vector<Entry>> dependencies(size);
    for (int column = first; column < size; ++column) {
        if (pairOf[column] >= 0) groups.join(column, column + 1);
        if (qr_.isBasic(column)) continue;
        dependencies[column] = qr_.dependency(column, freePivots);
        std::erase_if(dependencies[column], [](const Entry& entry) { return std::abs(entry.value) < roundOff; });
        for (const Entry& entry : dependencies[column]) groups.join(column, entry.index);
    }

    std::vector<int> blockOf(size, -1);
    std::vector<int> rowOf(size);
    for (int column = first; column < size; ++column) {
        int& index = blockOf[groups.find(column)];
        if (index < 0) {
            index = count(blocks_);
            blocks_.emplace_back();
        }
        Block& block = blocks_[index];
        block.columns.push_back(column);
        if (pairOf[column] >= 0) block.pairs.push_back(pairOf[column]);
        if (!qr_.isBasic(column)) continue;
        rowOf[column] = count(block.basics);
        block.basics.push_back(column);
        block.rightSide.push_back(basicValues[column]);
    }
    for (Block& block : blocks_) {
        block.matrix = Matrix(count(block.basics), count(block.columns));
        for (int k = 0; k < count(block.columns); ++k) {
            const int column = block.columns[k];
            if (qr_.isBasic(column)) block.matrix(rowOf[column], k) = 1;
            for (const Entry& entry : dependencies[column]) block.matrix(rowOf[entry.index], k) = entry.value;
        }
    }
}

bool MultiplierSystem::hasMfcq(Tolerance& tolerance) const {
    for (int column = 0; column < count(columns_); ++column)
        if (columns_[column].tier != Inequality && !qr_.isBasic(column)) return false;
    // It fails when weights λ ≥ 0 that add up to 1 put ∇g λ in the span of the other gradients.
    for (const Block& block : blocks_) {
        if (block.basics.size() == block.columns.size()) continue;
        const int skipped = 2 * count(block.pairs); // these columns are basic, and own the first rows
        const int rows = count(block.basics) - skipped;
        Matrix matrix(rows + 1, count(block.columns) - skipped);
        for (int k = 0; k < matrix.columns(); ++k) {
            for (int row = 0; row < rows; ++row) matrix(row, k) = block.matrix(row + skipped, k + skipped);
            matrix(rows, k) = 1;
        }
        Vector sumToOne(rows + 1);
        sumToOne.back() = 1;
        const std::vector<Sign> signs(matrix.columns(), Sign::NonNegative);
        if (tolerance.isZero(fitWithSigns(matrix, sumToOne, signs, 1e-12).residualNorm)) return false;
    }
    return true;
}

void MultiplierSystem::complete(Vector& w) const {
    if (columns_.empty() || columns_[0].tier != Free) return;
    Vector rest = target_;
    for (int column = 0; column < count(columns_); ++column)
        if (columns_[column].tier != Free)
            for (const Entry& entry : gradients_[column]) rest[entry.index] -= w[column] * entry.value;
    qr_.rotate(rest);
    const Vector fitted = qr_.coefficients(rest);
    for (int column = 0; column < count(columns_) && columns_[column].tier == Free; ++column)
        w[column] = std::abs(fitted[column]) < 1e-14 ? 0 : fitted[column];
}

double MultiplierSystem::unitOf(int column) const {
    return objectiveScale_ * std::abs(columns_[column].factor);
}

Vector MultiplierSystem::lagrangianWeights(const Vector& w) const {
    Vector weights(at_.model().functionCount());
    weights[Model::f] = 1;
    for (int column = 0; column < count(columns_); ++column)
        weights[columns_[column].function] = w[column] * objectiveScale_ * columns_[column].factor;
    return weights;
}

Multipliers MultiplierSystem::multipliers(const Vector& w) const {
    const Model& model = at_.model();
    const Vector weights = lagrangianWeights(w);
    Multipliers result{{weights.begin() + Model::g(0), weights.begin() + model.h(0)},
                       {weights.begin() + model.h(0), weights.begin() + model.G(0)},
                       Vector(model.pairCount()),
                       Vector(model.pairCount())};
    for (int i = 0; i < model.pairCount(); ++i) {
        result.u[i] = 0 - weights[model.G(i)];
        result.v[i] = 0 - weights[model.H(i)];
    }
    return result;
}

Vector MultiplierSystem::direction(const Block& block, const Vector& residual) const {
    Vector products(columns_.size());
    for (int row = 0; row < count(block.basics); ++row) products[block.basics[row]] = residual[row];
    return qr_.withProducts(products);
}

} // namespace mpcc
