#include "core/shadow/pieces.h"
#include "core/shadow/tracing.h"

namespace mpcc {
namespace {

// All in pixels.
constexpr double columnSpacing = 16;
constexpr double finestSpacing = 0.25;
constexpr double edgeTolerance = 0.2;
constexpr double gapSpacing = 8; ///< a column is checked for gaps this often
constexpr double hairline = 0.01;

/// An interval of a vertical line in the shadow, by the points above its ends.
struct SweptColumn {
    Vector low;
    Vector high;
};

class Sweeper {
public:
    Sweeper(ShadowCell& cell, const std::vector<ShadowPiece>& known)
        : cell_(cell), space_(cell.space()), world_(space_.viewport.world), pixel_(space_.viewport.pixel()),
          known_(known) {}

    Sweep from(const Vector& seed) {
        const auto first = columnAt(space_.at(seed).x, {seed, seed});
        if (!first) return {};
        std::vector<SweptColumn> columns{*first};
        march(columns, -1);
        std::reverse(columns.begin(), columns.end());
        march(columns, 1);
        strip_ = {columns.front()};
        for (int k = 1; k < count(columns); ++k) join(columns[k - 1], columns[k]);
        finishStrip();
        return std::move(sweep_);
    }

private:
    double xOf(const SweptColumn& column) const { return column.low[space_.axes.x]; }
    double yOf(const Vector& z) const { return z[space_.axes.y]; }

    std::optional<SweptColumn> columnAt(double x, SweptColumn column) {
        const Box line{{x, world_.low.y}, {x, world_.high.y}};
        const bool hasLow = cell_.restore(column.low, line);
        const bool hasHigh = cell_.restore(column.high, line);
        if (!hasLow && !hasHigh) return std::nullopt;
        if (!hasLow) column.low = column.high;
        if (!hasHigh) column.high = column.low;
        if (yOf(column.low) > yOf(column.high)) std::swap(column.low, column.high);
        cell_.climb(column.low, {0, -1}, line);
        cell_.climb(column.high, {0, 1}, line);
        endAtGap(column);
        return column;
    }

    /// Walks up the column. If it breaks, keeps the lowest part and leaves the top for another sweep.
    void endAtGap(SweptColumn& column) {
        const double height = (yOf(column.high) - yOf(column.low)) / pixel_.y;
        const int parts = height < 2 ? 1 : 2 + static_cast<int>(height / gapSpacing);
        Vector reached = column.low;
        for (int k = 1; k < parts; ++k) {
            Vector z = blend(reached, column.high, 1.0 / (parts - k + 1));
            const Point at{xOf(column), yOf(z)};
            if (cell_.restore(z, {at, at})) {
                reached = std::move(z);
                continue;
            }
            cell_.climb(reached, {0, 1}, {{at.x, world_.low.y}, at});
            if (yOf(reached) >= at.y - edgeTolerance * pixel_.y) continue;
            sweep_.leftOver.push_back(std::exchange(column.high, reached));
            return;
        }
    }

    /// The next column towards x, which is nearer if the cell ends before.
    std::optional<SweptColumn> advance(const SweptColumn& last, double x, double way) {
        if (auto next = columnAt(x, last)) return next;
        const Box span{{std::min(x, xOf(last)), world_.low.y}, {std::max(x, xOf(last)), world_.high.y}};
        SweptColumn tips = last;
        for (Vector* tip : {&tips.low, &tips.high}) cell_.climb(*tip, {way, 0}, span);
        const Vector& tip = way * (space_.at(tips.high).x - xOf(tips)) > 0 ? tips.high : tips.low;
        if (way * (space_.at(tip).x - xOf(last)) < hairline * pixel_.x) return std::nullopt;
        return columnAt(space_.at(tip).x, {tip, tip});
    }

    bool isKnown(const SweptColumn& column) const {
        return std::any_of(known_.begin(), known_.end(), [&](const ShadowPiece& piece) {
            return placeOn(piece, space_.at(column.low), space_.viewport).pixels < edgeTolerance &&
                   placeOn(piece, space_.at(column.high), space_.viewport).pixels < edgeTolerance;
        });
    }

    void march(std::vector<SweptColumn>& columns, double way) {
        while (!space_.isSpent()) {
            const double from = xOf(columns.back());
            const double x = std::clamp(from + way * columnSpacing * pixel_.x, world_.low.x, world_.high.x);
            const auto next = x == from ? std::nullopt : advance(columns.back(), x, way);
            if (!next) return;
            columns.push_back(*next);
            if (isKnown(*next)) return;
        }
    }

    double offChord(const Vector& a, const Vector& middle, const Vector& b) const {
        const Point at = space_.pixelOf(middle);
        return length(at - nearestOnSegment(at, space_.pixelOf(a), space_.pixelOf(b)));
    }

    /// Whether two close columns belong to one steep part, and not to two parts above one another.
    bool areLinked(const SweptColumn& a, const SweptColumn& b) {
        const bool rises = yOf(b.low) > yOf(a.high);
        const Vector& from = rises ? a.high : b.high;
        const Vector& to = rises ? b.low : a.low;
        if (yOf(to) - yOf(from) < 2 * pixel_.y) return true;
        Vector z = blend(from, to, 0.5);
        return cell_.restore(z, {{xOf(a), yOf(z)}, {xOf(b), yOf(z)}});
    }

    /// Extends the strip, which ends with `a`, to `b`, with as many columns between as its edges need.
    void join(const SweptColumn& a, const SweptColumn& b) {
        const double x = (xOf(a) + xOf(b)) / 2;
        if (xOf(b) - xOf(a) < finestSpacing * pixel_.x || space_.isSpent()) {
            if (!areLinked(a, b)) finishStrip();
            return strip_.push_back(b);
        }
        auto middle = columnAt(x, {blend(a.low, b.low, 0.5), blend(a.high, b.high, 0.5)});
        if (!middle) middle = advance(a, x, 1);
        if (!middle) middle = advance(b, x, -1);
        if (!middle) {
            finishStrip();
            return strip_.push_back(b);
        }
        if (xOf(*middle) == x && offChord(a.low, middle->low, b.low) < edgeTolerance &&
            offChord(a.high, middle->high, b.high) < edgeTolerance && areLinked(a, *middle) && areLinked(*middle, b)) {
            strip_.push_back(*middle);
            return strip_.push_back(b);
        }
        join(a, *middle);
        join(*middle, b);
    }

    void finishStrip() {
        ShadowPiece& piece = sweep_.pieces.emplace_back();
        bool isThick = false;
        for (const SweptColumn& column : std::exchange(strip_, {})) {
            piece.vertices.push_back(space_.vertexAt(column.low));
            piece.upper.push_back(space_.vertexAt(column.high));
            isThick = isThick || yOf(column.high) - yOf(column.low) > hairline * pixel_.y;
        }
        const bool isWide = piece.vertices.size() > 1;
        piece.kind = isWide && isThick   ? ShadowPiece::Kind::Region
                     : isWide || isThick ? ShadowPiece::Kind::Curve
                                         : ShadowPiece::Kind::Point;
        if (isThick && !isWide) piece.vertices.push_back(piece.upper.front());
        if (piece.kind != ShadowPiece::Kind::Region) piece.upper.clear();
    }

    ShadowCell& cell_;
    ShadowSpace& space_;
    Box world_;
    Point pixel_;
    const std::vector<ShadowPiece>& known_;
    std::vector<SweptColumn> strip_;
    Sweep sweep_;
};

} // namespace

Sweep sweepRegion(ShadowCell& cell, const Vector& seed, const std::vector<ShadowPiece>& known) {
    return Sweeper(cell, known).from(seed);
}

} // namespace mpcc
