#include "core/stationarity/search.h"

#include "core/stationarity/tolerances.h"

namespace mpcc {
namespace {

using Piece = std::array<Sign, 2>;

/// The convex pieces whose union is the class's region of the (u, v) plane.
std::span<const Piece> piecesOf(Stationarity kind) {
    using enum Sign;
    static constexpr std::array<Piece, 2> a{{{NonNegative, Free}, {Free, NonNegative}}};
    static constexpr std::array<Piece, 2> c{{{NonNegative, NonNegative}, {NonPositive, NonPositive}}};
    static constexpr std::array<Piece, 3> m{{{NonNegative, NonNegative}, {Free, Zero}, {Zero, Free}}};
    if (kind == Stationarity::M) return m;
    return kind == Stationarity::A ? a : c;
}

/// A function held at zero has a multiplier of any sign.
void hold(std::vector<Sign>& signs, int column, Held held) {
    signs[column] = held == Held::G || held == Held::Both ? Sign::Free : Sign::NonNegative;
    signs[column + 1] = held == Held::H || held == Held::Both ? Sign::Free : Sign::NonNegative;
}

} // namespace

std::optional<SignedFit> MultiplierSearch::fit(SignedFitter& fitter, const std::vector<Sign>& signs) {
    if (spent_ > budget_ || stop_.requested()) return std::nullopt;
    SignedFit result = fitter.fit(signs);
    spent_ += fitter.work() + threshold::fitOverhead;
    for (double& value : result.w)
        if (std::abs(value) < system_.dust()) value = 0;
    return result;
}

void MultiplierSearch::store(const Block& block, const SignedFit& fit, Vector& w) {
    for (int k = 0; k < count(block.columns); ++k) w[block.columns[k]] = fit.w[k];
}

MultiplierSearch::Found MultiplierSearch::exists(Stationarity kind) {
    if (!system_.isSolvable()) return {false};
    spent_ = 0;
    Found found{true, Vector(system_.columns().size())};
    for (const Block& block : system_.blocks()) {
        std::vector<Sign> signs = block.signs(kind == Stationarity::S ? Sign::NonNegative : Sign::Free);
        const Answer answer = explore(block, fitterFor(block), kind, signs, found.w);
        if (answer != true) return {answer};
    }
    system_.complete(found.w);
    return found;
}

Answer MultiplierSearch::explore(const Block& block, SignedFitter fitter, Stationarity kind, std::vector<Sign>& signs,
                                 Vector& w) {
    const auto fitted = fit(fitter, signs);
    if (!fitted) return std::nullopt;
    if (!tolerance_.isZero(fitted->residualNorm)) return false;
    int worst = -1;
    double worstSize = -1;
    for (int column = 0; column < 2 * count(block.pairs); column += 2) {
        const double u = fitted->w[column];
        const double v = fitted->w[column + 1];
        if (meets(kind, u, v) || std::min(std::abs(u), std::abs(v)) <= worstSize) continue;
        worst = column;
        worstSize = std::min(std::abs(u), std::abs(v));
    }
    if (worst < 0) {
        store(block, *fitted, w);
        return true;
    }
    if (signs[worst] != Sign::Free || signs[worst + 1] != Sign::Free)
        return std::nullopt; // the fit broke its own signs
    Answer answer = false;
    for (const Piece& piece : piecesOf(kind)) {
        std::copy(piece.begin(), piece.end(), signs.begin() + worst);
        answer = explore(block, fitter, kind, signs, w);
        if (answer != false) break;
    }
    signs[worst] = signs[worst + 1] = Sign::Free;
    return answer;
}

MultiplierSearch::Found MultiplierSearch::descent(Vector direction) const {
    toUnitDirection(direction, system_.scales());
    return {false, {}, std::move(direction)};
}

MultiplierSearch::Found MultiplierSearch::onBranch(const Branch& branch) {
    if (!system_.isSolvable()) return descent(system_.directionOutside());
    Found found{true, Vector(system_.columns().size())};
    spent_ = 0;
    for (const Block& block : system_.blocks()) {
        std::vector<Sign> signs = block.signs(Sign::NonNegative);
        for (int k = 0; k < count(block.pairs); ++k) hold(signs, 2 * k, branch[block.pairs[k]]);
        SignedFitter fitter = fitterFor(block);
        const auto fitted = fit(fitter, signs);
        if (!fitted) return {};
        if (!tolerance_.isZero(fitted->residualNorm)) return descent(system_.direction(block, fitted->residual));
        store(block, *fitted, found.w);
    }
    system_.complete(found.w);
    return found;
}

MultiplierSearch::Found MultiplierSearch::everyBranch(Branch& branch) {
    spent_ = 0;
    Found found{system_.isSolvable(), {}, system_.directionOutside()};
    for (const Block& block : system_.blocks()) {
        std::vector<Sign> signs = block.signs(Sign::NonNegative);
        Vector direction;
        const Answer answer = cover(block, fitterFor(block), signs, branch, direction);
        if (!answer) return found.answer == false ? descent(std::move(found.direction)) : Found();
        if (*answer) continue;
        // Blocks do not affect one another, so their descent directions add up to one.
        found.answer = false;
        found.direction.resize(direction.size());
        addScaled(found.direction, 1, direction);
    }
    return found.answer == false ? descent(std::move(found.direction)) : found;
}

/// Multipliers with u, v ≥ 0 on the pairs still open serve every branch below. Without them, the residual is a
/// descent direction; it settles the question unless it lets both functions of some pair grow.
Answer MultiplierSearch::cover(const Block& block, SignedFitter fitter, std::vector<Sign>& signs, Branch& branch,
                               Vector& direction) {
    const auto fitted = fit(fitter, signs);
    if (!fitted) return std::nullopt;
    if (tolerance_.isZero(fitted->residualNorm)) return true;
    int worst = -1;
    double worstGrowth = threshold::tie * fitted->residualNorm;
    for (int k = 0; k < count(block.pairs); ++k) {
        const double growthG = -block.matrix.columnDot(2 * k, fitted->residual);
        const double growthH = -block.matrix.columnDot(2 * k + 1, fitted->residual);
        branch[block.pairs[k]] = growthG >= growthH * (1 - threshold::tie) ? Held::H : Held::G;
        const int column = 2 * k;
        if (signs[column] != signs[column + 1] || std::min(growthG, growthH) <= worstGrowth) continue;
        worst = k;
        worstGrowth = std::min(growthG, growthH);
    }
    if (worst < 0) {
        direction = system_.direction(block, fitted->residual);
        return false;
    }
    const Held first = branch[block.pairs[worst]];
    Answer answer = true;
    for (const Held held : {first, first == Held::G ? Held::H : Held::G}) {
        hold(signs, 2 * worst, held);
        answer = cover(block, fitter, signs, branch, direction);
        if (answer != true) break;
    }
    hold(signs, 2 * worst, Held::Neither);
    return answer;
}

} // namespace mpcc
