#include "core/stationarity/multiplier_system.h"

#include "core/stationarity/tolerances.h"

#include <numeric>

namespace mpcc {
namespace {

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

MultiplierSystem::MultiplierSystem(Evaluator& at, const Activity& activity, Tolerance& tolerance)
    : at_(at), activity_(activity) {
    const Model& model = at.model();
    columns_.reserve(model.equalityCount() + 2 * activity.pairs.size() + activity.inequalities.size());
    for (int i = 0; i < model.equalityCount(); ++i) columns_.push_back({model.h(i), 1, Free});
    for (int i = 0; i < model.pairCount(); ++i)
        if (activity.pairs[i] != IndexSet::Biactive)
            columns_.push_back({activity.pairs[i] == IndexSet::GPositive ? model.H(i) : model.G(i), -1, Free});
    std::vector<int> pairOf(columns_.capacity(), -1); // set on each u column
    for (int i = 0; i < model.pairCount(); ++i) {
        if (activity.pairs[i] != IndexSet::Biactive) continue;
        pairOf[columns_.size()] = i;
        columns_.insert(columns_.end(), {{model.G(i), -1, Biactive}, {model.H(i), -1, Biactive}});
    }
    for (const int i : activity.inequalities) columns_.push_back({Model::g(i), 1, Inequality});

    Vector sizes;
    balance(tolerance.value(), sizes);
    gradients_.reserve(count(columns_));
    for (Column& column : columns_) addGradient(column, tolerance, sizes);
    std::vector<int> tiers(columns_.size());
    std::transform(columns_.begin(), columns_.end(), tiers.begin(), [](const Column& column) { return column.tier; });
    qr_ = SparseQr(model.variableCount(), gradients_, tolerance.value(), tiers);
    if (!isComplete()) return;
    for (int column = 0; column < count(columns_); ++column)
        if (tolerance.isZero(qr_.remainder(column)) && qr_.remainder(column) > threshold::realRemainder)
            nearlyDependent_ = true;
    scaleObjective(tolerance, sizes);
    Vector rotated = target_;
    qr_.rotate(rotated);
    measureOutside(rotated, tolerance);
    findBlocks(qr_.coefficients(rotated), pairOf);
}

void MultiplierSystem::balance(double tolerance, Vector& sizes) {
    Balancer balancer(at_.model().variableCount());
    addSlopes(at_, activity_, Model::f, tolerance, sizes, balancer);
    for (const Column& column : columns_) addSlopes(at_, activity_, column.function, tolerance, sizes, balancer);
    scales_ = balancer.scales();
}

/// The column's factor comes in as its sign.
void MultiplierSystem::addGradient(Column& column, Tolerance& tolerance, Vector& sizes) {
    const auto pattern = at_.model().pattern(column.function);
    const auto slopes = at_.gradient(column.function);
    const double length = balancedLength(pattern, slopes, scales_);
    bool vanishes = length == 0;
    if (!at_.model().isAffine(column.function)) {
        isPolyhedral_ = false;
        sizeSlopes(at_, activity_, column.function, tolerance.value(), sizes);
        vanishes = vanishes || tolerance.isZero(length / balancedLength(pattern, sizes, scales_));
        nearlyDependent_ = nearlyDependent_ || (vanishes && length > 0);
    }
    column.factor = vanishes ? 0 : column.factor / length;
    for (int k = 0; k < count(pattern); ++k)
        gradients_.add(pattern[k], column.factor * slopes[k] * scales_[pattern[k]]);
    gradients_.endColumn();
}

void MultiplierSystem::scaleObjective(Tolerance& tolerance, Vector& sizes) {
    target_.assign(at_.model().variableCount(), 0);
    const auto pattern = at_.model().pattern(Model::f);
    sizeSlopes(at_, activity_, Model::f, tolerance.value(), sizes);
    objectiveSize_ = balancedLength(pattern, sizes, scales_);
    const double length = balancedLength(pattern, at_.gradient(Model::f), scales_);
    if (length == 0 || tolerance.isZero(length / objectiveSize_)) return;
    if (isPolyhedral_ && !at_.model().isAffine(Model::f)) {
        // Far out on a parabola the gradient is huge, and a share of it would hide a slope that no short move cancels.
        for (int k = 0; k < count(pattern); ++k) sizes[k] -= std::abs(at_.gradient(Model::f)[k]);
        const double byMoves = threshold::slopePerCurvature * balancedLength(pattern, sizes, scales_);
        if (at_.curvature(Model::f) > 0)
            objectiveSize_ =
                std::min(objectiveSize_, std::max(byMoves, threshold::fitRounding * length / tolerance.value()));
    }
    objectiveScale_ = objectiveSize_;
    dust_ = threshold::dust * length / objectiveScale_;
    at_.addGradient(Model::f, -1, target_);
    for (int j = 0; j < count(target_); ++j) target_[j] = target_[j] * scales_[j] / objectiveScale_;
}

void MultiplierSystem::measureOutside(const Vector& rotated, Tolerance& tolerance) {
    double sum = 0;
    for (const int row : qr_.freeRows()) sum += square(rotated[row]);
    slack_ = std::sqrt(sum);
    if (tolerance.isZero(slack_)) return;
    outside_.resize(rotated.size());
    for (const int row : qr_.freeRows()) outside_[row] = rotated[row];
    qr_.unrotate(outside_);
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
        std::erase_if(dependencies[column],
                      [](const Entry& entry) { return std::abs(entry.value) < threshold::realCoupling; });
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
        if (tolerance.isZero(fitWithSigns(matrix, sumToOne, signs, threshold::mfcqRank).residualNorm)) return false;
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
        w[column] = std::abs(fitted[column]) < dust_ ? 0 : fitted[column];
}

double MultiplierSystem::unitOf(int column) const {
    return objectiveScale_ * std::abs(columns_[column].factor);
}

double MultiplierSystem::allowance(const Vector& w, double tolerance) const {
    return objectiveSize_ * (slack_ + tolerance * (threshold::witnessMargin + norm(w)));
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
