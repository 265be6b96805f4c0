#include "core/global/relaxation.h"

namespace mpcc::rigorous {

Relaxation::Relaxation(const Terms& terms, Ranges& box, const Stop& stop)
    : terms_(terms), box_(box), stop_(stop), linear_(terms, box, stop) {
    for (int term = terms.variableCount(); term < terms.size(); ++term) relax(term);
    for (int pair = 0; pair < terms.model().pairCount(); ++pair) {
        const double G = box[terms.G(pair)].high;
        const double H = box[terms.H(pair)].high;
        if (G > 0 && H > 0 && std::isfinite(G + H))
            addRow({{terms.G(pair), H}, {terms.H(pair), G}}, nonPositive + Range(G) * H);
    }
}

/// Adds a part to a row, with sums written out.
void Relaxation::expand(const Part& part, std::vector<Part>& parts, Range& offset) const {
    const Term& term = terms_[part.term];
    if (term.kind == Kind::Sum) {
        offset = offset + term.offset * part.factor;
        for (const Part& inner : term.parts) expand({inner.term, inner.factor * part.factor}, parts, offset);
        return;
    }
    const auto same = std::find_if(parts.begin(), parts.end(), [&](const Part& p) { return p.term == part.term; });
    if (same == parts.end())
        parts.push_back(part);
    else
        same->factor = same->factor + part.factor;
}

void Relaxation::addRow(std::initializer_list<Part> parts, Range range, int owner) {
    LinearRow row{.owner = owner};
    row.parts.reserve(8);
    Range offset = 0;
    for (const Part& part : parts) expand(part, row.parts, offset);
    row.range = range - offset;
    if (row.parts.size() > 1) linear_.add(std::move(row));
}

void Relaxation::relax(int term) {
    const Term& t = terms_[term];
    switch (t.kind) {
    case Kind::Sum: { // a known floor under the objective would only hide where the relaxation is weak
        const bool isFree = term == terms_.objective() && !terms_.isConstraint(term);
        addRow({{term, 1}}, {isFree ? -infinity : box_[term].low, box_[term].high});
        break;
    }
    case Kind::Product: relaxProduct(term, t.a, t.b, term); break;
    case Kind::Quotient: relaxProduct(t.a, term, t.b, term); break;
    case Kind::Larger: relaxLarger(term); break;
    case Kind::Power: relaxPower(term); break;
    default: relaxCurve(term);
    }
}

/// At each corner (p, q), the product (a − p)(b − q) keeps one sign.
void Relaxation::relaxProduct(int product, int a, int b, int owner) {
    for (const double p : {box_[a].low, box_[a].high})
        for (const double q : {box_[b].low, box_[b].high})
            if (std::isfinite(p) && std::isfinite(q))
                addRow({{product, 1}, {a, -q}, {b, -p}}, (box_[a] - p) * (box_[b] - q) - Range(p) * q, owner);
}

/// max(a, b) = b + max(a − b, 0), which is convex in a − b.
void Relaxation::relaxLarger(int term) {
    const Term& t = terms_[term];
    const Range d = box_[t.a] - box_[t.b];
    addRow({{term, 1}, {t.a, -1}}, {0, std::max(0.0, -d.low)}, term);
    addRow({{term, 1}, {t.b, -1}}, {0, std::max(0.0, d.high)}, term);
    if (!d.isBounded() || d.low >= 0 || d.high <= 0) return;
    const Range slope = d.high / d.width();
    addRow({{term, 1}, {t.a, -slope}, {t.b, slope - 1}},
           nonPositive + join(-slope * d.low, (Range(1) - slope) * d.high), term);
}

/// The mean-value form about the middle.
void Relaxation::relaxPower(int term) {
    const Term& t = terms_[term];
    const Range a = box_[t.a];
    const Range b = box_[t.b];
    if (a.low <= 0 || !a.isBounded() || !b.isBounded()) return;
    const Range alongA = b * varyingPower(a, b - 1);
    const Range alongB = varyingPower(a, b) * Curve{Op::Log}.image(a);
    const Range p = alongA.middle();
    const Range q = alongB.middle();
    addRow({{term, 1}, {t.a, -p}, {t.b, -q}},
           varyingPower(a.middle(), b.middle()) - p * a.middle() - q * b.middle() + (alongA - p) * (a - a.middle()) +
               (alongB - q) * (b - b.middle()),
           term);
}

/// Taylor's formula with its remainder.
void Relaxation::addTangent(int term, double at) {
    const Term& t = terms_[term];
    if (!std::isfinite(at) || !t.curve.isDefinedOn(at)) return;
    const Range slope = t.curve.slope(at);
    if (!slope.isBounded()) return;
    const Range over = box_[t.a];
    const bool hasKink = t.curve.op == Op::Abs; // where the remainder is of first order, and only its sign is known
    const Range remainder = hasKink ? nonNegative : t.curve.curvature(over) * squared(over - at) * 0.5;
    addRow({{term, 1}, {t.a, -slope}}, t.curve.image(at) - slope * at + remainder, term);
}

void Relaxation::relaxCurve(int term) {
    const Term& t = terms_[term];
    const Range over = box_[t.a];
    if (over.isPoint() || !t.curve.isUnbrokenOn(over)) return;
    const double middle = over.middle();
    const double reach = 1 + std::abs(middle);
    addTangent(term, middle);
    addTangent(term, std::isinf(over.low) ? middle - reach : over.low);
    addTangent(term, std::isinf(over.high) ? middle + reach : over.high);
    if (!over.isBounded()) return;
    const Range first = t.curve.image(over.low);
    const Range last = t.curve.image(over.high);
    const double slope = (last.middle() - first.middle()) / over.width();
    if (!first.isBounded() || !last.isBounded() || !std::isfinite(slope)) return;
    const Range sag = t.curve.curvature(over) * squared(Range(over.high) - over.low) * Range{-0.125, 0};
    addRow({{term, 1}, {t.a, -slope}}, join(first - Range(slope) * over.low, last - Range(slope) * over.high) + sag,
           term);
}

bool Relaxation::addTangentsAtPoint() {
    bool hasAdded = false;
    for (int term = terms_.variableCount(); term < terms_.size(); ++term) {
        const Term& t = terms_[term];
        if (t.kind != Kind::Curve || !t.curve.isUnbrokenOn(box_[t.a])) continue;
        const double value = apply(t.curve.op, point_[t.a], t.curve.exponent);
        const double excess = point_[term] - value;
        if (!(std::abs(excess) > 1e-9 * (1 + std::abs(value)))) continue;
        const Range curvature = t.curve.curvature(box_[t.a]);
        if (excess < 0 ? curvature.low < 0 : curvature.high > 0) continue;
        addTangent(term, point_[t.a]);
        hasAdded = true;
    }
    return hasAdded;
}

/// A lower bound on the part, or +∞.
double Relaxation::minimum(const Part& part) {
    std::vector<Part> cost;
    costOffset_ = 0;
    expand(part, cost, costOffset_);
    const double bound = linear_.minimum(cost);
    return std::isinf(bound) ? bound : (costOffset_ + bound).low;
}

bool Relaxation::boundObjective() {
    constexpr int mostRounds = 8;
    Range& f = box_[terms_.objective()];
    double last = -infinity;
    for (int round = 0; round < mostRounds; ++round) {
        const double bound = minimum({terms_.objective(), 1});
        if (bound == infinity || bound > f.high) return false;
        f.low = std::max(f.low, bound);
        point_ = linear_.point();
        reliance_ = linear_.reliance();
        if (!linear_.narrowTo((f - costOffset_).high)) return false;
        const bool hasStalled = round > 1 && !(bound - last > 0.05 * std::min(f.high - bound, 1 + std::abs(bound)));
        if (hasStalled || stop_.requested()) break;
        for (int term = 0; term < terms_.size(); ++term) point_[term] = box_[term].nearest(point_[term]);
        if (!addTangentsAtPoint()) break;
        last = bound;
    }
    return true;
}

bool Relaxation::squeeze(const std::vector<int>& terms) {
    Ranges reached(terms_.size(), noNumber); // an end that some solution comes close to cannot move much
    const auto note = [&](const Vector& point) {
        for (const int term : terms) reached[term] = join(reached[term], point[term]);
    };
    note(point_);
    for (const double sign : {1, -1}) {
        for (const int term : terms) {
            const Range range = box_[term] * sign;
            const double room = (reached[term] * sign).low - range.low;
            if (room <= (range.isBounded() ? 0.02 * range.width() : 0) || stop_.requested()) continue;
            const double bound = minimum({term, sign});
            if (bound == infinity || bound > range.high) return false;
            box_[term] = meet(box_[term], Range{bound, infinity} * sign);
            note(linear_.point());
        }
    }
    return true;
}

} // namespace mpcc::rigorous
