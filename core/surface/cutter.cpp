#include "core/surface/cutter.h"

namespace mpcc::surface {
namespace {

constexpr int mostPieces = 64;

void addOnce(Ring& ring, int vertex) {
    if (std::find(ring.begin(), ring.end(), vertex) == ring.end()) ring.push_back(vertex);
}

} // namespace

void Cutter::clear() {
    vertices_.clear();
    values_.clear();
}

void Cutter::addCorner(const Vertex& corner, const double* values) {
    vertices_.push_back(corner);
    values_.insert(values_.end(), values, values + functions_);
}

Cutter::Reach Cutter::reachOf(const Term& term, int corners) const {
    const auto rangeOf = [&](const Operand& operand) {
        std::array range{infinity, -infinity};
        for (int k = 0; k < corners; ++k)
            range = {std::min(range[0], operand.at(valuesOf(k))), std::max(range[1], operand.at(valuesOf(k)))};
        return range;
    };
    const std::array first = rangeOf(term.first);
    double least = first[0] - term.bound;
    double most = first[1] - term.bound;
    if (term.constraint != nullptr) {
        least = infinity;
        most = -infinity;
        for (const double H : rangeOf(term.second)) {
            for (const double G : first) {
                const double value = term.constraint->evaluate(G, H, term.eps).value;
                least = std::min(least, value);
                most = std::max(most, value);
            }
        }
    }
    if (least > term.tolerance || (term.isEquality && most < -term.tolerance)) return Reach::Nowhere;
    return most < -term.tolerance ? Reach::Throughout : Reach::Partly;
}

std::vector<Piece> Cutter::cut(const std::vector<Clause>& clauses) {
    const int corners = count(vertices_);
    if (!allFinite(values_)) return {};
    std::vector<const Clause*> cutting;
    for (const Clause& clause : clauses) {
        Reach best = Reach::Nowhere;
        for (const std::vector<Term>& terms : clause) {
            Reach worst = Reach::Throughout;
            for (const Term& term : terms)
                if (worst != Reach::Nowhere) worst = std::min(worst, reachOf(term, corners));
            best = std::max(best, worst);
        }
        if (best == Reach::Nowhere) return {};
        if (best == Reach::Partly) cutting.push_back(&clause);
    }
    if (corners == 8 && cutting.empty()) return {};

    std::vector<Piece> pieces{
        corners == 4 ? Piece{{0, 1, 3, 2}}
                     : Piece{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
    for (const Clause* clause : cutting) {
        std::vector<Piece> all;
        for (const std::vector<Term>& terms : *clause) {
            std::vector<Piece> left = pieces;
            for (const Term& term : terms)
                for (const Piece& piece : std::exchange(left, {})) apply(term, piece, left);
            std::move(left.begin(), left.end(), std::back_inserter(all));
        }
        pieces = std::move(all);
        if (pieces.size() > mostPieces) pieces.resize(mostPieces); // degenerate pairs repeat the same pieces
    }
    return pieces;
}

void Cutter::apply(const Term& term, const Piece& piece, std::vector<Piece>& results) {
    const auto keep = [&](const Piece& part) {
        Piece kept = trim(
            part, [&](const double* values) { return term.at(values); }, term);
        if (!kept.empty()) results.push_back(std::move(kept));
    };
    if (term.constraint == nullptr) return keep(piece);
    // As ε shrinks, every method's constraint gets a crease along G = H. On each side of it, it is nearly linear.
    for (const double side : {1.0, -1.0}) {
        const Piece half = trim(
            piece, [&](const double* values) { return side * (term.first.at(values) - term.second.at(values)); },
            Term());
        if (!half.empty()) keep(half);
        if (half == piece) break;
    }
}

template <class Function>
int Cutter::addCrossing(int inside, int outside, const Function& function, const Term& term) {
    for (const auto& [from, to, made] : crossings_)
        if (from == inside && to == outside) return made;
    const int made = count(vertices_);
    values_.resize(values_.size() + functions_);
    double* values = values_.data() + std::ptrdiff_t{made} * functions_;
    std::array ends{0.0, 1.0};
    std::array levels{levels_[inside], levels_[outside]};
    const double enough = 1e-6 * std::min(-levels[0], levels[1]);
    double fraction = 0;
    for (int trial = 0, last = -1; trial < 40; ++trial) { // the Illinois method; one step for a sampled function
        fraction = ends[0] + (ends[1] - ends[0]) * levels[0] / (levels[0] - levels[1]);
        for (int k = 0; k < functions_; ++k)
            values[k] = valuesOf(inside)[k] + fraction * (valuesOf(outside)[k] - valuesOf(inside)[k]);
        const double level = function(values);
        if (!(std::abs(level) > enough)) break;
        const int end = level > 0 ? 1 : 0;
        if (std::exchange(last, end) == end) levels[1 - end] /= 2;
        ends[end] = fraction;
        levels[end] = level;
    }
    // Exactly on the bound, since Fε may be thinner there than rounding.
    if (term.flag != 0 && term.constraint == nullptr) values[term.first.function] = term.first.sign * term.bound;
    vertices_.push_back({between(vertices_[inside].at, vertices_[outside].at, fraction),
                         (vertices_[inside].flags & vertices_[outside].flags) | term.flag});
    crossings_.push_back({inside, outside, made});
    return made;
}

template <class Function>
Piece Cutter::trim(const Piece& piece, const Function& function, const Term& term) {
    levels_.assign(vertices_.size(), undefined);
    int lowest = piece[0][0];
    int highest = lowest;
    for (const Ring& ring : piece) {
        for (const int k : ring) {
            if (!std::isnan(levels_[k])) continue;
            const double level = function(valuesOf(k));
            if (std::isnan(level)) return {};
            levels_[k] = std::abs(level) <= term.tolerance ? 0 : level;
            if (levels_[k] == 0) vertices_[k].flags |= term.flag;
            if (levels_[k] < levels_[lowest]) lowest = k;
            if (levels_[k] > levels_[highest]) highest = k;
        }
    }
    if (levels_[lowest] > 0) return {};
    if (levels_[highest] <= 0 && (!term.isEquality || levels_[lowest] == 0)) return piece;

    crossings_.clear();
    Piece kept;
    Ring section;
    for (const Ring& ring : piece) {
        Ring part;
        for (int k = 0; k < count(ring); ++k) {
            const int a = ring[k];
            const int b = ring[(k + 1) % count(ring)];
            if (levels_[a] <= 0) addOnce(part, a);
            if (levels_[a] == 0) addOnce(section, a);
            if (std::min(levels_[a], levels_[b]) >= 0 || std::max(levels_[a], levels_[b]) <= 0) continue;
            const int made = levels_[a] < 0 ? addCrossing(a, b, function, term) : addCrossing(b, a, function, term);
            addOnce(part, made);
            addOnce(section, made);
        }
        if (piece.size() == 1 || part.size() >= 3) kept.push_back(std::move(part));
    }
    if (piece.size() > 1)
        section = inOrder(std::move(section), vertices_[highest].at - vertices_[lowest].at);
    else if (section.size() > 2)
        section.resize(2); // a saddle within one cell
    if (term.isEquality || levels_[lowest] == 0) return section.empty() ? Piece() : Piece{section};
    if (piece.size() > 1 && section.size() >= 3) kept.push_back(std::move(section));
    return kept;
}

/// Anticlockwise, seen from the side that `outwards` points to.
Ring Cutter::inOrder(Ring ring, Point3 outwards) const {
    if (ring.size() < 3) return ring;
    Point3 centre;
    for (const int k : ring) centre = centre + 1.0 / count(ring) * vertices_[k].at;
    const Point3 across = vertices_[ring[0]].at - centre;
    Point3 normal;
    for (const int k : ring)
        if (const Point3 each = cross(across, vertices_[k].at - centre); dot(each, each) > dot(normal, normal))
            normal = each;
    if (length(normal) == 0) return ring;
    const Point3 up = (dot(normal, outwards) < 0 ? -1 : 1) / length(normal) * cross(normal, across);
    std::vector<std::pair<double, int>> angles;
    for (const int k : ring)
        angles.emplace_back(std::atan2(dot(vertices_[k].at - centre, up), dot(vertices_[k].at - centre, across)), k);
    std::sort(angles.begin(), angles.end());
    for (int k = 0; k < count(ring); ++k) ring[k] = angles[k].second;
    return ring;
}

} // namespace mpcc::surface
