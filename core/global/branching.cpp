#include "core/global/branching.h"

namespace mpcc::rigorous {
namespace {

/// A wide range is cut by orders of magnitude, and a moderate one between its middle and the point.
double cutOf(Range range, double point) {
    const double nearest = range.nearest(0);
    const double step = 8 * std::max(1.0, std::abs(nearest));
    if (range.width() <= 100 * step) return 0.6 * range.middle() + 0.4 * range.nearest(point);
    if (range.low < -1 && range.high > 1) return 0;
    const double reach = range.isBounded() ? std::sqrt(step) * std::sqrt(range.width()) : step;
    return range.high > -range.low ? nearest + reach : nearest - reach;
}

bool canBeCut(Range range) {
    const double at = cutOf(range, range.middle());
    return range.low < at && at < range.high && range.width() > 1e-14 * std::max(1e-6, std::abs(at));
}

double valueOf(const Term& t, const Vector& point) {
    switch (t.kind) {
    case Kind::Product: return point[t.a] * point[t.b];
    case Kind::Quotient: return point[t.a] / point[t.b];
    case Kind::Larger: return std::max(point[t.a], point[t.b]);
    case Kind::Power: return std::pow(point[t.a], point[t.b]);
    default: return apply(t.curve.op, point[t.a], t.curve.exponent);
    }
}

} // namespace

Branching::Branching(const Terms& terms, Ranges root)
    : terms_(terms), root_(std::move(root)), isInsideNonlinear_(terms.size()) {
    std::vector<char> isOperand(terms.size());
    for (int term = terms.size() - 1; term >= 0; --term) {
        const Term& t = terms[term];
        for (const int operand : {t.a, t.b})
            if (t.isNonlinear() && operand >= 0) isOperand[operand] = isInsideNonlinear_[operand] = 1;
        if (isInsideNonlinear_[term] == 0) continue;
        for (const Part& part : t.parts) {
            isInsideNonlinear_[part.term] = 1;
            if (t.parts.size() == 1) isOperand[part.term] = 1;
        }
        if (isOperand[term] != 0 && t.parts.size() != 1 && (!t.isNonlinear() || !root_[term].isBounded()))
            operands_.push_back(term);
    }
    std::reverse(operands_.begin(), operands_.end());
}

int Branching::choosePair(const Ranges& box, const Vector& point, bool mustBeViolated) const {
    int best = -1;
    double worst = -1;
    for (int pair = 0; pair < terms_.model().pairCount(); ++pair) {
        if (box[terms_.G(pair)].high == 0 || box[terms_.H(pair)].high == 0) continue;
        const double G = point[terms_.G(pair)];
        const double H = point[terms_.H(pair)];
        if ((mustBeViolated && std::min(G, H) <= 1e-9) || G * H <= worst) continue;
        best = pair;
        worst = G * H;
    }
    return best;
}

/// How much of its first width a term still has.
double Branching::share(const Ranges& box, int term) const {
    if (!box[term].isBounded()) return 2;
    const double whole = std::min(root_[term].width(), 100 * std::max(1.0, std::abs(box[term].nearest(0))));
    return whole > 0 ? std::min(2.0, box[term].width() / whole) : 0;
}

/// Each nonlinear term's error at the point is handed down to its operands, and on to the variables.
Vector Branching::blame(const Ranges& box, const Vector& point, const Vector& reliance) const {
    constexpr double huge = 1e30;
    Vector blame(terms_.size());
    const double least = 1e-3 * std::max(1e-6, maxNorm(reliance));
    for (int term = terms_.size() - 1; term >= terms_.variableCount(); --term) {
        const Term& t = terms_[term];
        const auto spread = [&](const Part& part) { return std::min(huge, (part.factor * box[part.term]).width()); };
        double total = 0;
        for (const Part& part : t.parts) total += spread(part);
        for (const Part& part : t.parts) blame[part.term] += total > 0 ? blame[term] * spread(part) / total : 0;
        if (!t.isNonlinear()) continue;
        const double error = std::abs(point[term] - valueOf(t, point));
        blame[term] += (reliance[term] + least) * (error < huge ? error : std::min(huge, box[term].width()));
        const double a = share(box, t.a);
        const double b = t.b < 0 ? 0 : share(box, t.b);
        if (a + b == 0) continue;
        blame[t.a] += blame[term] * a / (a + b);
        if (t.b >= 0) blame[t.b] += blame[term] * b / (a + b);
    }
    return blame;
}

Split Branching::choose(const Ranges& box, const Vector& point, const Vector& reliance, int depth) const {
    const bool isBounded =
        std::all_of(box.begin(), box.begin() + terms_.variableCount(), std::mem_fn(&Range::isBounded));
    const bool hasBound = box[terms_.objective()].low > -infinity;
    const bool isSweeping = depth % 5 == 4; // now and then the widest, so that none is neglected
    int pair = choosePair(box, point, true);
    if (pair < 0 && (!isBounded || isSweeping)) pair = choosePair(box, point, false);
    if (pair >= 0) return {.pair = pair};

    const Vector blamed = blame(box, point, reliance);
    const auto best = [&](const auto& score) {
        Split split;
        double highest = 0;
        for (int j = 0; j < terms_.variableCount(); ++j) {
            if (!(score(j) > highest) || !canBeCut(box[j])) continue;
            highest = score(j);
            split = {.variable = j, .at = cutOf(box[j], point[j])};
        }
        return split;
    };
    const auto nearnessToInfinity = [&](int j) { // the simplex method's bounds need one finite end in every variable
        if (box[j].isBounded()) return 0.0;
        if (std::isinf(box[j].low) && std::isinf(box[j].high)) return 2.0 + isInsideNonlinear_[j];
        return (isInsideNonlinear_[j] != 0 ? 1 : 1e-6) * (blamed[j] > 0 ? 1 : 1e-3) / (1 + std::abs(box[j].nearest(0)));
    };
    const auto width = [&](int j) { return isInsideNonlinear_[j] * share(box, j); };
    Split split;
    if (!hasBound || (isSweeping && !isBounded && depth % 2 == 0)) split = best(nearnessToInfinity);
    if (!split.isPossible() && isSweeping) split = best([&](int j) { return blamed[j] > 0 ? width(j) : 0; });
    if (!split.isPossible()) split = best([&](int j) { return blamed[j] > 1e-13 ? blamed[j] : 0; });
    if (!split.isPossible()) split.pair = choosePair(box, point, false);
    if (!split.isPossible()) split = best(nearnessToInfinity);
    if (!split.isPossible()) split = best(width);
    if (!split.isPossible()) split = best([&](int j) { return share(box, j); });
    return split;
}

} // namespace mpcc::rigorous
