#include "core/solver/subproblem.h"

#include "core/solver/backends/tolerances.h"

namespace mpcc {
namespace {

std::vector<Row> ordinaryRows(const Model& model) {
    std::vector<Row> rows;
    rows.reserve(model.functionCount() + 2 * model.pairCount());
    for (int i = 0; i < model.inequalityCount(); ++i) rows.push_back({Model::g(i)});
    for (int i = 0; i < model.equalityCount(); ++i) rows.push_back({model.h(i), 1, 0, true});
    return rows;
}

Vector within(Vector z, const Vector& lower, const Vector& upper, double margin, const Vector& units) {
    for (int j = 0; j < count(z); ++j) {
        z[j] = std::clamp(z[j], lower[j], upper[j]);
        if (margin == 0) continue;
        const double visible = std::max(margin * units[j], kkt_tolerance::valueRounding * std::abs(z[j]));
        const double gap = std::min(visible, (upper[j] - lower[j]) / 4);
        if (gap > 0) z[j] = std::clamp(z[j], lower[j] + gap, upper[j] - gap);
    }
    return z;
}

} // namespace

Subproblem::Subproblem(Evaluator& evaluator, std::vector<Row> rows, double eps)
    : evaluator_(&evaluator), units_(&evaluator.model().units()), rows_(std::move(rows)), eps_(eps),
      values_(rows_.size()) {
    findBounds();
}

Subproblem Subproblem::smoothed(Evaluator& evaluator, const Method& method, double eps, double widening) {
    const Model& model = evaluator.model();
    std::vector<Row> rows = ordinaryRows(model);
    for (int i = 0; i < model.pairCount(); ++i) {
        if (method.lowering)
            for (const int function : {model.G(i), model.H(i)}) rows.push_back({function, -1, *method.lowering * eps});
        for (const PairConstraint& constraint : method.constraints)
            rows.push_back({model.G(i), 1, method.isEquality ? 0 : widening, method.isEquality, &constraint});
    }
    return {evaluator, std::move(rows), eps};
}

Subproblem Subproblem::onBranch(Evaluator& evaluator, const Branch& branch) {
    const Model& model = evaluator.model();
    std::vector<Row> rows = ordinaryRows(model);
    for (int i = 0; i < model.pairCount(); ++i) {
        rows.push_back({model.G(i), -1, 0, branch[i] == Held::G || branch[i] == Held::Both});
        rows.push_back({model.H(i), -1, 0, branch[i] == Held::H || branch[i] == Held::Both});
    }
    return {evaluator, std::move(rows)};
}

Subproblem Subproblem::relaxedBy(double amount) const {
    std::vector<Row> rows;
    for (const Row& row : rows_) {
        rows.push_back(row);
        if (row.isBound || (row.isEquality && row.smooth != nullptr)) continue;
        rows.back().level += amount;
        rows.back().isEquality = false;
        if (row.isEquality) rows.push_back({row.function, -row.sign, amount - row.level});
    }
    return {*evaluator_, std::move(rows), eps_};
}

void Subproblem::findBounds() {
    lower_.assign(variableCount(), -infinity);
    upper_.assign(variableCount(), infinity);
    for (Row& row : rows_) {
        const SimpleForm& form = model().simpleForm(row.function);
        row.isBound = false;
        if (row.smooth != nullptr || form.variable < 0) continue;
        const double at = (row.level * row.sign - form.offset) / form.slope + 0.0;
        const bool isUpper = row.sign * form.slope > 0;
        const double low = row.isEquality || !isUpper ? std::max(at, lower_[form.variable]) : lower_[form.variable];
        const double high = row.isEquality || isUpper ? std::min(at, upper_[form.variable]) : upper_[form.variable];
        row.isBound = low <= high && std::isfinite(at); // one that contradicts the others stays an ordinary row
        if (!row.isBound) continue;
        lower_[form.variable] = low;
        upper_[form.variable] = high;
    }
}

Vector Subproblem::clamped(Vector z, double margin) const {
    return within(std::move(z), lower_, upper_, margin, units());
}

Vector Subproblem::insideDomain(Vector z, double margin) const {
    Vector lower = lower_;
    Vector upper = upper_;
    narrowToDomain(lower, upper);
    return within(std::move(z), lower, upper, margin, units());
}

void Subproblem::narrowToDomain(Vector& lower, Vector& upper) const {
    for (const auto& [j, at, isUpper] : model().domainEdges())
        if (lower[j] <= at && at <= upper[j]) (isUpper ? upper : lower)[j] = at;
}

void Subproblem::moveTo(std::span<const double> z) {
    evaluator_->moveTo(z);
    for (int r = 0; r < count(rows_); ++r) {
        const Row& row = rows_[r];
        const double first = evaluator_->value(row.function);
        values_[r] = row.smooth != nullptr ? row.smooth->evaluate(first, evaluator_->value(row.function + 1), eps_)
                                           : PairValue{row.sign * first, row.sign};
        values_[r].value -= row.level;
    }
}

double Subproblem::largestViolation() const {
    if (!evaluator_->valuesAreFinite()) return infinity;
    double largest = 0;
    for (int r = 0; r < count(rows_); ++r) largest = std::max(largest, violation(r));
    return largest;
}

void Subproblem::addGradient(int row, double factor, std::span<double> dense) const {
    evaluator_->addGradient(rows_[row].function, factor * values_[row].dG, dense);
    if (rows_[row].smooth != nullptr) evaluator_->addGradient(rows_[row].function + 1, factor * values_[row].dH, dense);
}

template <class Visit>
void Subproblem::forEachSlope(int row, const Visit& visit) const {
    for (int part = 0; part < (rows_[row].smooth != nullptr ? 2 : 1); ++part) {
        const auto pattern = model().pattern(rows_[row].function + part);
        const auto slopes = evaluator_->gradient(rows_[row].function + part);
        for (int k = 0; k < count(pattern); ++k)
            visit(pattern[k], slopes[k] * (part == 0 ? values_[row].dG : values_[row].dH));
    }
}

void Subproblem::addColumn(int row, double factor, SparseColumns& columns) const {
    forEachSlope(row, [&](int j, double slope) { columns.add(j, factor * slope); });
    columns.endColumn();
}

void Subproblem::addColumnInUnits(int row, double factor, SparseColumns& columns) const {
    forEachSlope(row, [&](int j, double slope) { columns.add(j, factor * slope * units()[j]); });
    columns.endColumn();
}

double Subproblem::sizeOfTerms(int row) const {
    double sum = 0;
    forEachSlope(row, [&](int j, double slope) {
        if (std::isfinite(slope)) sum += std::abs(slope * evaluator_->point()[j]);
    });
    return sum;
}

double Subproblem::functionSlope(int function) const {
    const auto pattern = model().pattern(function);
    const auto slopes = evaluator_->gradient(function);
    double sum = 0;
    for (int k = 0; k < count(pattern); ++k) sum += square(slopes[k] * units()[pattern[k]]);
    if (std::isnormal(sum)) return std::sqrt(sum);
    double length = 0; // the squares overflow or underflow
    for (int k = 0; k < count(pattern); ++k) length = std::hypot(length, slopes[k] * units()[pattern[k]]);
    return length;
}

double Subproblem::functionCurvature(int function) const {
    if (model().isAffine(function)) return 0;
    const SecondDerivatives& second = model().secondDerivatives();
    const Vector& values = evaluator_->hessians();
    double largest = 0;
    for (int k = second.begin[function]; k < second.begin[function + 1]; ++k) {
        const auto [row, column] = second.entries[k];
        if (std::isfinite(values[k])) largest = std::max(largest, std::abs(values[k]) * units()[row] * units()[column]);
    }
    return largest;
}

double Subproblem::slopeInUnits(int row) const {
    const int function = rows_[row].function;
    if (rows_[row].smooth == nullptr) return functionSlope(function);
    return std::abs(values_[row].dG) * functionSlope(function) +
           std::abs(values_[row].dH) * functionSlope(function + 1);
}

double Subproblem::gradientNorm(int row) const {
    const int function = rows_[row].function;
    if (rows_[row].smooth == nullptr) return evaluator_->gradientNorm(function);
    return std::abs(values_[row].dG) * evaluator_->gradientNorm(function) +
           std::abs(values_[row].dH) * evaluator_->gradientNorm(function + 1);
}

double Subproblem::sensitivity(int row) const {
    const int function = rows_[row].function;
    if (rows_[row].smooth == nullptr) return evaluator_->sensitivity(function);
    return std::abs(values_[row].dG) * evaluator_->sensitivity(function) +
           std::abs(values_[row].dH) * evaluator_->sensitivity(function + 1);
}

std::vector<int> Subproblem::dependentRows(const std::vector<int>& rows) const {
    SparseColumns gradients;
    for (int j = 0; j < variableCount(); ++j) {
        if (lower_[j] != upper_[j]) continue;
        gradients.add(j, 1);
        gradients.endColumn();
    }
    const int fixed = gradients.size();
    for (const int row : rows)
        addColumnInUnits(row, 1 / std::max(std::numeric_limits<double>::min(), slopeInUnits(row)), gradients);
    std::vector<int> tiers(fixed);
    tiers.resize(gradients.size(), 1);
    const SparseQr qr(variableCount(), gradients, backend_tolerance::repeatedRow, tiers);
    std::vector<int> dependent;
    for (int k = 0; k < count(rows) && qr.isComplete(); ++k)
        if (!qr.isBasic(fixed + k)) dependent.push_back(rows[k]);
    return dependent;
}

Vector Subproblem::functionWeights(const Vector& multipliers) const {
    Vector weights(model().functionCount());
    weights[Model::f] = 1;
    for (int r = 0; r < count(rows_); ++r) {
        weights[rows_[r].function] += multipliers[r] * values_[r].dG;
        if (rows_[r].smooth != nullptr) weights[rows_[r].function + 1] += multipliers[r] * values_[r].dH;
    }
    return weights;
}

Vector Subproblem::hessianProduct(const Vector& multipliers, const Vector& weights, const Vector& direction) const {
    Vector product(direction.size());
    evaluator_->addHessianProduct(weights, direction, product);
    for (int r = 0; r < count(rows_); ++r) {
        if (rows_[r].smooth == nullptr || multipliers[r] == 0) continue;
        const int G = rows_[r].function;
        const PairValue& c = values_[r];
        const double alongG = evaluator_->derivativeAlong(G, direction);
        const double alongH = evaluator_->derivativeAlong(G + 1, direction);
        evaluator_->addGradient(G, multipliers[r] * (c.dGG * alongG + c.dGH * alongH), product);
        evaluator_->addGradient(G + 1, multipliers[r] * (c.dGH * alongG + c.dHH * alongH), product);
    }
    return product;
}

} // namespace mpcc
