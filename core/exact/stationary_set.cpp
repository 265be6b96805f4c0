#include "core/exact/stationary_set.h"

#include "core/exact/polyhedron.h"
#include "core/exact/program.h"

#include <map>

namespace mpcc::exact {
namespace {

constexpr std::size_t mostCells = 3000; // seven pairs that all matter make 2187

/// The conditions of weak stationarity without complementarity. The unknowns are x, then a multiplier for each row,
/// then one for each equality. The rows are the program's, then the multipliers of its inequalities.
struct Conditions {
    int size;
    Rows rows;
    Rows equalities;

    explicit Conditions(const Program& program)
        : size(program.size + count(program.rows) + count(program.equalities)), rows(program.rows),
          equalities(program.equalities) {
        for (int j = 1; j <= program.size; ++j) {
            Row& balance = equalities.emplace_back(program.form[j]);
            for (const Rows* group : {&program.rows, &program.equalities})
                for (const Row& row : *group) balance.emplace_back(-row[j]);
        }
        for (int r = 0; r < program.inequalities(); ++r) rows.emplace_back(size + 1)[program.size + r + 1] = 1;
        for (Rows* group : {&rows, &equalities})
            for (Row& row : *group) row.resize(size + 1);
    }
};

/// One polyhedron of stationary points.
struct Cell {
    Rationals inside;
    Rows hull;                        ///< equations in x of its affine hull
    std::optional<Polyhedron> lifted; ///< with the multipliers; not kept for a single point
    std::vector<int> held;
    Vector low;
    Vector high;
};

class CellSearch {
public:
    CellSearch(const Program& program, Effort& effort) : program_(program), conditions_(program), effort_(effort) {}

    std::vector<Cell> run() {
        whole_ = Polyhedron::of(conditions_.size, conditions_.rows, conditions_.equalities, effort_);
        if (!whole_) return {};
        isCovered_.resize(whole_->tableau().functions());
        visit(*whole_, 0);
        return std::move(cells_);
    }

    bool meet(const Cell& a, const Cell& b) const {
        for (int j = 0; j < program_.size; ++j)
            if (a.low[j] > b.high[j] || b.low[j] > a.high[j]) return false;
        if (!a.lifted) return b.lifted && meet(b, a);
        // Most cells that are apart are so because one misses the other's hull.
        Polyhedron cut = *a.lifted;
        if (!std::all_of(b.hull.begin(), b.hull.end(), [&](const Row& row) { return cut.hold(row); })) return false;
        return !b.lifted || shareAPoint(a, b);
    }

private:
    int slack(int row) const { return conditions_.size + row; }
    int multiplier(int row) const { return program_.size + row; }

    void visit(Polyhedron& face, int depth) {
        for (int r = 0; r < count(program_.rows); ++r)
            if (isCovered_[r] != 0 && face.tableau().isZero(slack(r))) return;
        const auto choose = [&](std::initializer_list<int> functions) {
            Polyhedron smaller = face;
            effort_.spend(face.tableau().functions() * (face.tableau().columns() + 1));
            if (!std::all_of(functions.begin(), functions.end(), [&](int function) { return smaller.hold(function); }))
                return;
            held_.insert(held_.end(), functions);
            visit(smaller, depth + 1);
            held_.resize(held_.size() - functions.size());
        };
        // Where a row is zero its multiplier is free, so that choice covers all such points of the later ones.
        if (depth < program_.pairs) {
            const int G = program_.G(depth);
            const int H = program_.H(depth);
            choose({slack(G), slack(H)});
            for (const auto& [zero, other] : {std::pair(G, H), std::pair(H, G)}) {
                isCovered_[other] = 1;
                choose({slack(zero), multiplier(other)});
                isCovered_[other] = 0;
            }
        } else if (const int r = depth - program_.pairs; r < program_.inequalities()) {
            choose({slack(r)});
            isCovered_[r] = 1;
            choose({multiplier(r)});
            isCovered_[r] = 0;
        } else {
            record(face);
        }
    }

    void record(Polyhedron& face) {
        Cell cell{.inside = face.tighten(), .held = held_};
        cell.inside.resize(program_.size);
        for (int r = 0; r < count(program_.rows); ++r)
            if (isCovered_[r] != 0 && face.tableau().isZero(slack(r))) return;
        cell.hull = hullOf(face.tableau(), cell.inside);
        cell.low = cell.high = toDoubles(cell.inside);
        if (count(cell.hull) < program_.size) {
            for (int j = 0; j < program_.size; ++j) {
                cell.low[j] = face.minimise(j, 1) == 0 ? toDouble(face.corner()[j]) : -infinity;
                cell.high[j] = face.minimise(j, -1) == 0 ? toDouble(face.corner()[j]) : infinity;
            }
            cell.lifted = face;
        }
        if (cells_.size() == mostCells) throw OutOfEffort();
        cells_.push_back(std::move(cell));
    }

    /// The normals that are orthogonal to every column, as equations through x.
    Rows hullOf(const Tableau& tableau, const Rationals& x) const {
        Rows spans(tableau.columns(), Row(program_.size + 1));
        for (int c = 1; c <= tableau.columns(); ++c)
            for (int j = 0; j < program_.size; ++j) spans[c - 1][j + 1] = tableau.at(j, c);
        const auto normals = Polyhedron::of(program_.size, {}, spans, effort_);
        Rows hull;
        for (int c = 1; normals && c <= normals->tableau().columns(); ++c) {
            Rationals normal = normals->tableau().column(c, program_.size);
            Rational offset;
            for (int j = 0; j < program_.size; ++j) offset -= normal[j] * x[j];
            normal.insert(normal.begin(), offset);
            hull.push_back(wholeMultiple(normal));
        }
        return hull;
    }

    /// One x, with a set of multipliers for each cell.
    bool shareAPoint(const Cell& a, const Cell& b) const {
        const int extra = conditions_.size - program_.size;
        Rows rows;
        Rows equalities;
        for (const Cell* cell : {&a, &b}) {
            const auto widened = [&](Row row) {
                row.insert(cell == &a ? row.end() : row.begin() + program_.size + 1, extra, 0);
                return row;
            };
            for (const Row& row : conditions_.rows) rows.push_back(widened(row));
            for (const Row& row : conditions_.equalities) equalities.push_back(widened(row));
            for (const int function : cell->held) {
                Row row = function >= slack(0) ? conditions_.rows[function - slack(0)] : Row(conditions_.size + 1);
                if (function < slack(0)) row[function + 1] = 1;
                equalities.push_back(widened(row));
            }
        }
        return Polyhedron::of(conditions_.size + extra, rows, equalities, effort_).has_value();
    }

    const Program& program_;
    Conditions conditions_;
    Effort& effort_;
    std::optional<Polyhedron> whole_;
    std::vector<char> isCovered_;
    std::vector<int> held_;
    std::vector<Cell> cells_;
};

/// Gathers cells of one objective value into connected pieces.
void addPieces(const CellSearch& search, std::vector<Cell> cells, std::vector<StationaryPiece>& pieces) {
    std::stable_sort(cells.begin(), cells.end(),
                     [](const Cell& a, const Cell& b) { return a.hull.size() < b.hull.size(); });
    std::vector<char> isTaken(cells.size());
    for (int first = 0; first < count(cells); ++first) {
        if (isTaken[first] != 0) continue;
        const Cell& largest = cells[first];
        StationaryPiece piece{toDoubles(largest.inside), count(largest.inside) - count(largest.hull), largest.low,
                              largest.high};
        for (std::vector<int> reached{first}; !reached.empty();) {
            const Cell& cell = cells[reached.back()];
            reached.pop_back();
            for (int j = 0; j < count(piece.z); ++j) {
                piece.low[j] = std::min(piece.low[j], cell.low[j]);
                piece.high[j] = std::max(piece.high[j], cell.high[j]);
            }
            for (int other = first + 1; other < count(cells); ++other) {
                if (isTaken[other] != 0 || (cell.inside != cells[other].inside && !search.meet(cell, cells[other])))
                    continue;
                isTaken[other] = 1;
                reached.push_back(other);
            }
        }
        pieces.push_back(std::move(piece));
    }
}

} // namespace

std::optional<std::vector<StationaryPiece>> stationarySetOf(const Model& model, const Stop& stop, double work) {
    const auto program = programOf(model);
    if (!program || program->isRounded()) return std::nullopt;
    try {
        Effort effort(stop, work);
        CellSearch search(*program, effort);
        std::map<Rational, std::vector<Cell>> levels;
        for (Cell& cell : search.run()) levels[program->objective(cell.inside)].push_back(std::move(cell));
        std::vector<StationaryPiece> pieces;
        for (auto& [value, cells] : levels) addPieces(search, std::move(cells), pieces);
        return pieces;
    } catch (const OutOfEffort&) {
        return std::nullopt;
    }
}

} // namespace mpcc::exact
