#include "core/surface/lattice.h"

#include "core/expression/tape.h"

namespace mpcc::surface {
namespace {

constexpr int mostFunctions = 60;
constexpr int mostOperations = 1500;
// A vertex's flags: the six walls of the box, then the terms.
constexpr std::uint64_t wallFlags = 63;
constexpr int termFlags = 58;

} // namespace

struct Lattice::Look {
    Material solid;
    Material sheet;
    Ink rim;
    Ink curve;
    Symbol point;
    std::uint64_t unseen = 0; ///< the flags of a solid's faces that are not drawn
};

Lattice::Lattice(const Problem& problem, const std::vector<int>& axes, const Vector& base, const Box3& box, int cells)
    : dimension_(count(axes)), lines_{0} {
    // Shifted, so that round numbers, where constraints tend to lie, are inside cells.
    for (int k = 1; k < cells; ++k) lines_.push_back((k + 0.1372) / cells);
    lines_.push_back(1);

    Graph graph;
    const int users = problem.userVariableCount();
    std::vector<Expr> helpers;
    const auto substitute = [&](int j) {
        if (j >= users) return helpers[j - users];
        const auto axis = std::find(axes.begin(), axes.end(), j);
        return axis == axes.end() ? graph.constant(base[j]) : graph.variable(static_cast<int>(axis - axes.begin()));
    };
    std::vector<Expr> extras;
    for (int j = users; j < count(problem.variables); ++j) extras.push_back(problem.variables[j].definition);
    for (const TwoSidedPair& both : problem.twoSided) extras.push_back(both.F);
    helpers = graph.import(problem.graph, extras, substitute);
    const std::vector<Expr> functions = graph.import(problem.graph, problem.functions(), substitute);

    std::vector<Expr> roots;
    const auto add = [&](Expr root) {
        roots.push_back(root);
        return count(roots) - 1;
    };
    // As in the plane, a slice leaves out what does not involve its axes.
    const auto counts = [&](Expr root) { return users <= dimension_ || !graph.isConstant(root); };
    const int firstG = 1 + count(problem.inequalities) + count(problem.equalities);
    for (int index = 1; index < firstG; ++index)
        if (counts(functions[index]))
            (index > count(problem.inequalities) ? equalities_ : inequalities_).push_back(add(functions[index]));
    for (int i = 0, next = 0; i < count(problem.pairs); ++i) {
        const Expr G = functions[firstG + 2 * i];
        const Expr H = functions[firstG + 2 * i + 1];
        if (next < count(problem.twoSided) && problem.twoSided[next].firstPair == i) {
            const Expr F = helpers[count(problem.variables) - users + next++];
            const Expr belowHigh = functions[firstG + 2 * ++i];
            if (!counts(G) && !counts(F)) continue;
            const int sampled = add(F);
            pairs_.push_back({{add(G)}, {sampled, 1, true}});
            pairs_.push_back({{add(belowHigh)}, {sampled, -1, true}});
        } else if (counts(G) || counts(H)) {
            pairs_.push_back({{add(G)}, {add(H)}});
        }
    }
    if (roots.empty()) add(graph.constant(0));
    if (count(roots) <= mostFunctions && count(graph.reachable(roots)) <= mostOperations) sample(graph, roots, box);
}

void Lattice::sample(const Graph& graph, const std::vector<Expr>& roots, const Box3& box) {
    const Tape tape(graph, roots);
    Vector workspace;
    Vector outputs;
    for (const double z : dimension_ == 3 ? lines_ : Vector{0}) {
        for (const double y : lines_) {
            for (const double x : lines_) {
                const Point3 p = box.toWorld({x, y, z});
                tape.evaluate(std::array{p.x, p.y, p.z}, workspace, outputs);
                values_.insert(values_.end(), outputs.begin(), outputs.end());
            }
        }
    }
    for (int function = 0; function < count(roots); ++function) {
        Vector sizes{0};
        for (int k = function; k < count(values_); k += count(roots))
            if (std::isfinite(values_[k])) sizes.push_back(std::abs(values_[k]));
        const auto middle = sizes.begin() + count(sizes) / 2;
        std::nth_element(sizes.begin(), middle, sizes.end());
        tolerances_.push_back(graph.isConstant(roots[function]) ? 1e-7 : 1e-10 * *middle);
    }
}

Term Lattice::atMost(Operand operand, double bound) const {
    return {.first = operand, .bound = bound, .tolerance = tolerances_[operand.function]};
}

Term Lattice::atLeast(Operand operand, double bound) const {
    return atMost({operand.function, -operand.sign}, -bound);
}

Term Lattice::isZero(Operand operand) const {
    Term term = atMost({operand.function, operand.sign});
    term.isEquality = !operand.isPositivePart;
    return term;
}

std::vector<Clause> Lattice::ordinaryClauses() const {
    std::vector<Clause> clauses;
    clauses.reserve(equalities_.size() + inequalities_.size());
    for (const int function : equalities_) clauses.push_back({{isZero({function})}});
    for (const int function : inequalities_) clauses.push_back({{atMost({function})}});
    return clauses;
}

Parts Lattice::feasible() const {
    if (isTooComplex()) return {};
    std::vector<Clause> clauses = ordinaryClauses();
    for (int k = 0; k < count(pairs_); ++k) {
        const auto [G, H] = pairs_[k];
        if (!H.isPositivePart) {
            clauses.push_back({{isZero(G), atLeast(H)}, {isZero(H), atLeast(G)}});
            continue;
        }
        const Operand F{H.function};
        const Operand belowHigh = pairs_[++k].G;
        clauses.push_back(
            {{isZero(G), atLeast(F)}, {isZero(belowHigh), atMost(F)}, {isZero(F), atLeast(G), atLeast(belowHigh)}});
    }
    return trace(std::move(clauses),
                 {Material::Feasible, Material::Feasible, Ink::Rim, Ink::Feasible, Symbol::Feasible});
}

Parts Lattice::smoothed(const Method& method, double eps) const {
    if (isTooComplex() || pairs_.empty()) return {};
    std::vector<Clause> clauses = ordinaryClauses();
    Look look{Material::Skin, Material::Region, Ink::Region, Ink::Region, Symbol::Region};
    for (const auto& [G, H] : pairs_) {
        for (const Operand& side : {G, H}) {
            if (method.keepsOnlyCorner) {
                clauses.push_back({{isZero(side)}});
            } else if (method.lowering && !side.isPositivePart) {
                if (*method.lowering == 0) look.unseen |= (wallFlags + 1) << (count(clauses) % termFlags);
                clauses.push_back({{atLeast(side, -*method.lowering * eps)}});
            }
        }
    }
    for (const auto& [G, H] : pairs_)
        for (const PairConstraint& constraint : method.constraints)
            if (!method.keepsOnlyCorner) clauses.push_back({{{G, method.isEquality, 0, 0, H, &constraint, eps}}});
    return trace(std::move(clauses), look);
}

Parts Lattice::trace(std::vector<Clause> clauses, const Look& look) const {
    int terms = 0;
    for (Clause& clause : clauses)
        for (std::vector<Term>& alternative : clause)
            for (Term& term : alternative) term.flag = (wallFlags + 1) << (terms++ % termFlags);
    const int nodes = count(lines_);
    const int cells = nodes - 1;
    Cutter cutter(count(tolerances_));
    Parts parts;
    for (int index = 0; index < cells * cells * (dimension_ == 3 ? cells : 1); ++index) {
        const Cell cell{index % cells, index / cells % cells, index / cells / cells};
        cutter.clear();
        for (int corner = 0; corner < 1 << dimension_; ++corner) {
            Vertex vertex;
            std::ptrdiff_t node = 0;
            for (int axis = dimension_ - 1; axis >= 0; --axis) {
                const int line = cell[axis] + (corner >> axis & 1);
                node = node * nodes + line;
                vertex.at[axis] = lines_[line];
                vertex.flags |= (line == 0 ? 1U : line == cells ? 2U : 0U) << (2 * axis);
            }
            cutter.addCorner(vertex, values_.data() + node * count(tolerances_));
        }
        for (const Piece& piece : cutter.cut(clauses)) addPiece(cutter, piece, cell, look, parts);
    }
    return parts;
}

/// A face belongs to the terms that vanish at all its corners, and an edge is a rim where one more does.
void Lattice::addPiece(const Cutter& cutter, const Piece& piece, Cell cell, const Look& look, Parts& parts) {
    const bool isSolid = piece.size() > 1;
    for (const Ring& ring : piece) {
        std::uint64_t shared = ~std::uint64_t{0};
        for (const int k : ring) shared &= cutter.vertex(k).flags;
        if (isSolid && (shared & ~wallFlags & ~look.unseen) == 0) continue;
        Chain corners;
        for (const int k : ring) corners.push_back(cutter.vertex(k).at);
        if (ring.size() == 1) parts.marks.push_back({look.point, corners[0]});
        if (ring.size() == 2) parts.strokes.push_back({look.curve, corners});
        if (ring.size() < 3) continue;
        for (int k = 0; k < count(ring); ++k) {
            const Vertex& a = cutter.vertex(ring[k]);
            const Vertex& b = cutter.vertex(ring[(k + 1) % count(ring)]);
            if ((a.flags & b.flags & ~shared) != 0) parts.strokes.push_back({look.rim, {a.at, b.at}});
        }
        parts.faces.push_back({isSolid ? look.solid : look.sheet, cell, std::move(corners)});
    }
}

} // namespace mpcc::surface
