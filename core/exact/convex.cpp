#include "core/exact/convex.h"

#include <span>

namespace mpcc::exact {
namespace {

void addProduct(Integer& sum, const Integer& a, const Integer& b) {
    if (sgn(a) != 0 && sgn(b) != 0) mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
}

void divideByContent(std::span<Row> rows) {
    Integer divisor;
    for (const Row& row : rows) {
        for (const Integer& entry : row) {
            divisor = gcd(divisor, entry);
            if (divisor == 1) return;
        }
    }
    for (Row& row : rows)
        for (Integer& entry : row)
            if (sgn(entry) != 0) mpz_divexact(entry.get_mpz_t(), entry.get_mpz_t(), divisor.get_mpz_t());
}

/// Lemke's method with the lexicographic rule, for 0 ≤ z ⊥ w = q + M z ≥ 0 with M positive semidefinite.
class Lemke {
public:
    /// Each row is q, M and a last entry 1 for the artificial variable.
    Lemke(const Rows& rows, Effort& effort) : size_(count(rows)), tableau_(size_ + 1, rows, effort) {}

    /// 0 at a solution, and else the column of a ray that proves there is none.
    int run() {
        int leaving = w(0);
        for (int i = 1; i < size_; ++i)
            if (tableau_.at(w(i), 0) <= tableau_.at(leaving, 0)) leaving = w(i);
        if (tableau_.sign(leaving, 0) >= 0) return 0;
        for (int column = artificial() + 1;;) {
            tableau_.pivot(leaving, column);
            if (leaving == artificial()) return 0;
            column = tableau_.columnOf(leaving < size_ ? w(leaving) : leaving - w(0));
            leaving = -1;
            for (int r = 0; r < tableau_.functions(); ++r)
                if (tableau_.sign(r, column) < 0 && (leaving < 0 || blocksSooner(r, leaving, column))) leaving = r;
            if (leaving < 0) return column;
        }
    }

    const Tableau& tableau() const { return tableau_; }

private:
    int artificial() const { return size_; }
    int w(int i) const { return size_ + 1 + i; }

    bool blocksSooner(int r, int s, int column) const {
        const auto order = [&](const Integer& ofR, const Integer& ofS) {
            return cmp(ofS * tableau_.at(r, column), ofR * tableau_.at(s, column));
        };
        if (const int first = order(tableau_.at(r, 0), tableau_.at(s, 0)); first != 0) return first < 0;
        if (r == artificial() || s == artificial()) return r == artificial();
        for (int i = 0; i < size_; ++i) {
            if (w(i) == r || w(i) == s) return w(i) == s;
            if (const int c = tableau_.columnOf(w(i)); c != 0)
                if (const int next = order(tableau_.at(r, c), tableau_.at(s, c)); next != 0) return next > 0;
        }
        return false;
    }

    int size_;
    Tableau tableau_;
};

/// A direction of negative curvature that a diagonal entry shows by being negative, or zero beside an entry that is
/// not.
Row bendAmong(const Rows& matrix, const Rows& basis, const std::vector<int>& left) {
    for (const int i : left) {
        if (sgn(matrix[i][i]) < 0) return basis[i];
        for (const int j : left) {
            if (sgn(matrix[i][i]) > 0 || sgn(matrix[i][j]) == 0) continue;
            // (a eᵢ + b eⱼ) has curvature 2 a b Mᵢⱼ + b² Mⱼⱼ.
            const Integer a = abs(matrix[j][j]) + 1;
            const Integer b = -sgn(matrix[i][j]);
            Row direction(basis[i].size());
            for (int c = 0; c < count(direction); ++c) direction[c] = a * basis[i][c] + b * basis[j][c];
            return direction;
        }
    }
    return {};
}

} // namespace

Rows formInColumns(const Rows& form, const Tableau& tableau) {
    const int width = tableau.columns() + 1;
    tableau.effort().spend(static_cast<double>(form.size() * width * (form.size() + width)) / 2);
    Row one(width);
    one[0] = tableau.denominator();
    const auto coordinate = [&](int i) -> const Row& { return i == 0 ? one : tableau.row(i - 1); };
    Rows reduced(width, Row(width));
    Row mixed(width);
    for (int i = 0; i < count(form); ++i) {
        for (Integer& entry : mixed) entry = 0;
        for (int j = 0; j < count(form); ++j)
            for (int c = 0; c < width && sgn(form[i][j]) != 0; ++c) addProduct(mixed[c], form[i][j], coordinate(j)[c]);
        for (int a = 1; a < width; ++a)
            for (int b = 0; b <= a; ++b) addProduct(reduced[a][b], coordinate(i)[a], mixed[b]);
    }
    for (int a = 1; a < width; ++a)
        for (int b = 0; b < a; ++b) reduced[b][a] = reduced[a][b];
    return reduced;
}

Bend leastBend(const Rows& form, Effort& effort) {
    // Symmetric elimination without fractions. Row i of the basis is the direction that row i of the matrix is about.
    Rows matrix = form;
    Rows basis(form.size(), Row(form.size()));
    std::vector<int> left;
    for (int i = 1; i < count(form); ++i) {
        basis[i][i] = 1;
        left.push_back(i);
    }
    for (Integer last = 1; !left.empty();) {
        if (Row direction = bendAmong(matrix, basis, left); !direction.empty()) return {-1, std::move(direction)};
        const auto positive = std::find_if(left.begin(), left.end(), [&](int i) { return sgn(matrix[i][i]) > 0; });
        if (positive == left.end()) return {0, basis[left[0]]};
        const int p = *positive;
        left.erase(positive);
        effort.spend(static_cast<double>(left.size() * form.size() * mpz_size(last.get_mpz_t())));
        for (const int i : left) {
            const auto eliminate = [&](Integer& entry, const Integer& above) {
                entry *= matrix[p][p];
                mpz_submul(entry.get_mpz_t(), matrix[p][i].get_mpz_t(), above.get_mpz_t());
                mpz_divexact(entry.get_mpz_t(), entry.get_mpz_t(), last.get_mpz_t());
            };
            for (const int j : left) eliminate(matrix[i][j], matrix[p][j]);
            for (int c = 1; c < count(form); ++c) eliminate(basis[i][c], basis[p][c]);
        }
        last = matrix[p][p];
    }
    return {};
}

Descent minimiseConvex(const Polyhedron& polyhedron, const Rows& reduced) {
    const Tableau& tableau = polyhedron.tableau();
    std::vector<std::pair<int, int>> steps; // a column and a sign: a free column is the difference of two steps
    for (int c = 1; c <= tableau.columns(); ++c) {
        steps.emplace_back(c, 1);
        if (polyhedron.isFree(c)) steps.emplace_back(c, -1);
    }
    if (std::all_of(steps.begin(), steps.end(),
                    [&](auto step) { return step.second * sgn(reduced[0][step.first]) >= 0; }))
        return {polyhedron.corner(), {}};

    Rows limits;
    for (int r = 0; r < polyhedron.rowCount(); ++r) {
        const Row& row = tableau.row(polyhedron.functionOf(r));
        if (std::none_of(row.begin(), row.end(), [](const Integer& entry) { return sgn(entry) < 0; })) continue;
        limits.push_back(row);
        divideByContent({&limits.back(), 1});
    }
    Rows form = reduced;
    divideByContent(form);
    const int size = count(steps) + count(limits);
    Rows conditions(size, Row(size + 2));
    for (int i = 0; i < count(steps); ++i) {
        const auto [column, sign] = steps[i];
        conditions[i][0] = sign * form[column][0];
        for (int j = 0; j < count(steps); ++j)
            conditions[i][j + 1] = sign * steps[j].second * form[column][steps[j].first];
        for (int r = count(steps); r < size; ++r) {
            conditions[r][i + 1] = sign * limits[r - count(steps)][column];
            conditions[i][r + 1] = -conditions[r][i + 1];
        }
    }
    for (int r = 0; r < count(limits); ++r) conditions[count(steps) + r][0] = limits[r][0];
    for (Row& condition : conditions) condition.back() = 1;

    Lemke lemke(conditions, tableau.effort());
    const int ray = lemke.run();
    const Tableau& solved = lemke.tableau();
    Rationals result(polyhedron.size());
    for (int j = 0; j < polyhedron.size(); ++j) {
        Integer sum = ray == 0 ? tableau.at(j, 0) * solved.denominator() : Integer();
        for (int i = 0; i < count(steps); ++i)
            sum += steps[i].second * tableau.at(j, steps[i].first) * solved.at(i, ray);
        result[j] = ratio(sum, tableau.denominator() * solved.denominator());
    }
    if (ray == 0) return {std::move(result), {}};
    return {polyhedron.corner(), std::move(result)};
}

Descent minimiseLinear(Polyhedron& polyhedron, const Row& objective) {
    const int column = polyhedron.minimise(objective);
    if (column == 0) return {polyhedron.corner(), {}};
    Rationals ray = polyhedron.tableau().column(column, polyhedron.size());
    if (slopeAlong(objective, ray) > 0)
        for (Rational& entry : ray) entry = -entry;
    return {polyhedron.corner(), std::move(ray)};
}

} // namespace mpcc::exact
