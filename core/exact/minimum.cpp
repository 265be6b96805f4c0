#include "core/exact/minimum.h"

#include "core/exact/convex.h"

namespace mpcc::exact {
namespace {

class FaceSearch {
public:
    explicit FaceSearch(const Program& program) : program_(program), isCovered_(program.rows.size()) {
        for (int i = 1; i <= program.size; ++i)
            for (int j = 1; j <= i; ++j) isLinear_ = isLinear_ && program.form[i][j] == 0;
    }

    void visit(Polyhedron& face, bool isConvex) {
        for (int r = 0; r < face.rowCount(); ++r)
            if (isCovered_[r] != 0 && face.tableau().isZero(face.functionOf(r))) return;
        ++faces_;
        if (isLinear_) return settle(face, minimiseLinear(face, program_.form[0]));
        const Rows reduced = formInColumns(program_.form, face.tableau());
        const Bend bend = isConvex ? Bend() : leastBend(reduced, face.tableau().effort());
        if (bend.sign >= 0) return settle(face, minimiseConvex(face, reduced));
        for (int pair = 0; pair < program_.pairs; ++pair)
            if (isOpen(face, pair)) return split(face, {program_.G(pair), program_.H(pair)}, false, nullptr);
        slide(face, reduced, bend.direction);
    }

    Minimum take() {
        best_.faces = faces_;
        return std::move(best_);
    }

private:
    bool isOpen(const Polyhedron& face, int pair) const {
        return !face.tableau().isZero(face.functionOf(program_.G(pair))) &&
               !face.tableau().isZero(face.functionOf(program_.H(pair)));
    }

    bool isBeaten(const Rational& bound) const { return best_.isFeasible && bound >= best_.value; }

    /// Visits the faces where each of the rows is zero. What one of them has covered, the later ones leave out.
    void split(const Polyhedron& face, const std::vector<int>& rows, bool isConvex, const Rational* bound) {
        const std::vector<char> before = isCovered_;
        for (const int row : rows) {
            if (best_.isUnbounded() || (bound != nullptr && isBeaten(*bound))) break;
            if (isCovered_[row] != 0) continue;
            if (Polyhedron smaller = face; smaller.hold(face.functionOf(row))) visit(smaller, isConvex);
            isCovered_[row] = 1;
        }
        isCovered_ = before;
    }

    void settle(const Polyhedron& face, const Descent& relaxed) {
        const Rational value = program_.objective(relaxed.x);
        const bool isBounded = relaxed.ray.empty();
        if (isBounded && isBeaten(value)) return;
        const auto reach = [&](int r) {
            Rational size = valueAt(program_.rows[r], relaxed.x);
            if (!isBounded) size += slopeAlong(program_.rows[r], relaxed.ray);
            return size;
        };
        std::vector<int> broken;
        Rational worst;
        for (int pair = 0; pair < program_.pairs; ++pair) {
            if (!isOpen(face, pair)) continue;
            const Rational G = reach(program_.G(pair));
            const Rational H = reach(program_.H(pair));
            if (G * H <= worst) continue;
            worst = G * H;
            broken = {program_.G(pair), program_.H(pair)};
            if (H < G) std::swap(broken[0], broken[1]);
        }
        if (broken.empty())
            best_ = {true, relaxed.x, relaxed.ray, value};
        else
            split(face, broken, true, isBounded ? &value : nullptr);
    }

    static Integer rateOf(const Tableau& tableau, int function, const Row& direction) {
        Integer rate;
        for (int c = 1; c <= tableau.columns(); ++c)
            if (sgn(direction[c]) != 0) rate += tableau.at(function, c) * direction[c];
        return rate;
    }

    /// The rows that stop a slide along the direction or against it, and that are still to be searched. Nothing when
    /// the slide never stops, which ends the search.
    std::optional<std::vector<int>> stopsOf(const Polyhedron& face, const Row& direction) {
        std::vector<int> stops;
        bool falls = false;
        bool rises = false;
        for (int r = 0; r < face.rowCount(); ++r) {
            const int sign = sgn(rateOf(face.tableau(), face.functionOf(r), direction));
            falls = falls || sign < 0;
            rises = rises || sign > 0;
            if (sign != 0 && isCovered_[r] == 0) stops.push_back(r);
        }
        if (falls && rises) return stops;
        best_ = {true, face.corner(), Rationals(face.size()), program_.objective(face.corner())};
        for (int j = 0; j < face.size(); ++j) best_.ray[j] = (falls ? -1 : 1) * rateOf(face.tableau(), j, direction);
        return std::nullopt;
    }

    void slide(const Polyhedron& face, const Rows& reduced, const Row& direction) {
        auto fewest = stopsOf(face, direction);
        for (int c = 1; fewest && c < count(reduced); ++c) {
            if (sgn(reduced[c][c]) >= 0) continue;
            Row edge(reduced.size());
            edge[c] = 1;
            if (auto stops = stopsOf(face, edge); !stops || stops->size() < fewest->size()) fewest = std::move(stops);
        }
        if (fewest) split(face, *fewest, false, nullptr);
    }

    const Program& program_;
    bool isLinear_ = true;
    std::vector<char> isCovered_; // no feasible point of this face at which the row is zero beats the best
    Minimum best_;
    long faces_ = 0;
};

} // namespace

Minimum minimumOf(const Program& program, Effort& effort) {
    auto whole = Polyhedron::of(program.size, program.rows, program.equalities, effort);
    if (!whole) return {};
    FaceSearch search(program);
    search.visit(*whole, false);
    return search.take();
}

} // namespace mpcc::exact
