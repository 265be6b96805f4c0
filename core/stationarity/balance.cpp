#include "core/stationarity/balance.h"

#include "core/stationarity/tolerances.h"

namespace mpcc {

void Balancer::add(double size, int first, int second) {
    if (size == 0 || !std::isfinite(size)) return;
    if (terms_.empty()) terms_.reserve(4 * static_cast<std::size_t>(variables_));
    terms_.push_back({first, second, std::ilogb(size)});
}

void Balancer::endFunction() {
    if (count(terms_) - begin_ < 2) { // a lone coefficient is even in any units
        terms_.resize(begin_);
        return;
    }
    const std::span own = std::span(terms_).subspan(begin_);
    const int largest = std::ranges::max(own, {}, &Term::exponent).exponent;
    for (Term& term : own) {
        isEven_ = isEven_ && largest - term.exponent <= threshold::evenSpread;
        if (largest - term.exponent > threshold::negligibleSpread) term.weight = threshold::negligibleWeight;
    }
    terms_.back().isLast = true;
    begin_ = count(terms_);
}

Scales Balancer::scales() const {
    if (isEven_) return {};
    Vector logs(variables_);
    std::vector<std::pair<double, double>> pulls(variables_); // weighted misfits, and weights
    const auto logOf = [&](const Term& term) {
        return term.exponent + logs[term.first] + (term.second < 0 ? 0 : logs[term.second]);
    };
    for (int sweep = 0; sweep < threshold::mostSweeps; ++sweep) {
        for (auto begin = terms_.begin(), end = begin; begin != terms_.end(); begin = end) {
            double sum = 0;
            double weights = 0;
            do {
                sum += end->weight * logOf(*end);
                weights += end->weight;
            } while (!end++->isLast);
            for (const Term& term : std::span(begin, end)) {
                for (const int j : {term.first, term.second}) {
                    if (j < 0) continue;
                    pulls[j].first += term.weight * (logOf(term) - sum / weights);
                    pulls[j].second += term.second < 0 ? term.weight : 2 * term.weight; // two scales share the move
                }
            }
        }
        double largestMove = 0;
        for (int j = 0; j < variables_; ++j) {
            const auto [misfit, weight] = std::exchange(pulls[j], {});
            if (weight == 0) continue;
            logs[j] -= misfit / weight;
            largestMove = std::max(largestMove, std::abs(misfit / weight));
        }
        if (largestMove < threshold::settledScale) break;
    }
    for (double& value : logs)
        value = std::exp2(std::clamp<double>(std::round(value), -threshold::widestScale, threshold::widestScale));
    return Scales(std::move(logs));
}

void sizeSlopes(Evaluator& at, const Activity& activity, int function, double tolerance, Vector& sizes) {
    const auto pattern = at.model().pattern(function);
    const auto slopes = at.gradient(function);
    sizes.assign(pattern.size(), 0);
    const bool isAffine = at.model().isAffine(function);
    const double invisible =
        function == Model::f && !isAffine ? threshold::invisibleSlope * at.gradientNorm(function) : 0;
    at.forEachSecondDerivative(function, [&](int row, int column, double value) {
        const auto k = std::lower_bound(pattern.begin(), pattern.end(), row) - pattern.begin();
        sizes[k] += std::abs(value) * activity.unit(column);
        const double slope = std::abs(slopes[k]);
        if (row == column && slope <= invisible && slope <= threshold::flatMinimumReach * value)
            sizes[k] += threshold::witnessMargin * slope / tolerance;
    });
    for (int k = 0; k < count(pattern); ++k) {
        sizes[k] += std::abs(slopes[k]);
        if (!isAffine) sizes[k] += threshold::roundingMargin * at.gradientRounding(function)[k] / tolerance;
    }
}

void addSlopes(Evaluator& at, const Activity& activity, int function, double tolerance, Vector& sizes,
               Balancer& balancer) {
    const auto pattern = at.model().pattern(function);
    if (pattern.size() < 2) return;
    sizeSlopes(at, activity, function, tolerance, sizes);
    for (int k = 0; k < count(pattern); ++k) balancer.add(sizes[k], pattern[k]);
    balancer.endFunction();
}

double balancedLength(std::span<const int> pattern, std::span<const double> slopes, const Scales& scales) {
    double largest = 0;
    for (int k = 0; k < count(pattern); ++k) largest = std::max(largest, std::abs(slopes[k]) * scales[pattern[k]]);
    if (largest == 0 || pattern.size() == 1) return largest;
    double sum = 0;
    for (int k = 0; k < count(pattern); ++k) sum += square(slopes[k] * scales[pattern[k]] / largest);
    return largest * std::sqrt(sum);
}

void toUnitDirection(Vector& direction, const Scales& scales) {
    const double dust = threshold::dust * norm(direction);
    for (double& component : direction)
        if (std::abs(component) < dust) component = 0;
    scales.apply(direction);
    const double length = norm(direction);
    for (double& component : direction) component /= length;
}

} // namespace mpcc
