#include "tests/support/referee.h"

#include <bit>

namespace mpcc::test {
namespace {

/// zero = 0 and nonPositive ≤ 0
struct Polyhedron {
    std::vector<Affine> zero;
    std::vector<Affine> nonPositive;

    bool contains(const Rationals& x) const {
        return std::all_of(zero.begin(), zero.end(), [&](const Affine& row) { return row.at(x) == 0; }) &&
               std::all_of(nonPositive.begin(), nonPositive.end(), [&](const Affine& row) { return row.at(x) <= 0; });
    }
};

void addMultiple(Affine& row, const mpq_class& factor, const Affine& other) {
    for (int j = 0; j < count(row.a); ++j) row.a[j] += factor * other.a[j];
    row.b += factor * other.b;
}

Affine negated(Affine row) {
    addMultiple(row, -2, Affine(row));
    return row;
}

Affine coordinate(int size, int j, const mpq_class& slope, const mpq_class& constant = 0) {
    Affine row{Rationals(size), constant};
    row.a[j] = slope;
    return row;
}

/// By Fourier and Motzkin's elimination.
bool isEmpty(Polyhedron set, int size) {
    for (int j = 0; j < size; ++j) {
        const auto pivot =
            std::find_if(set.zero.begin(), set.zero.end(), [j](const Affine& row) { return row.a[j] != 0; });
        if (pivot != set.zero.end()) {
            const Affine used = *pivot;
            for (auto* rows : {&set.zero, &set.nonPositive})
                for (Affine& row : *rows) addMultiple(row, -row.a[j] / used.a[j], used);
            continue;
        }
        std::vector<Affine> kept;
        for (const Affine& upper : set.nonPositive) {
            if (upper.a[j] == 0) kept.push_back(upper);
            for (const Affine& lower : set.nonPositive)
                if (upper.a[j] > 0 && lower.a[j] < 0)
                    addMultiple(kept.emplace_back(upper), -upper.a[j] / lower.a[j], lower);
        }
        set.nonPositive = std::move(kept);
    }
    return !set.contains(Rationals(size));
}

/// Solves rows = 0, pivoting on the last unknowns first. Those left free keep their values.
bool solveLinear(std::vector<Affine> rows, Rationals& x, int& freeAmongFirst, int first) {
    std::vector<int> pivotOf(rows.size(), -1);
    freeAmongFirst = 0;
    for (int j = count(x) - 1; j >= 0; --j) {
        int pivot = 0;
        while (pivot < count(rows) && (pivotOf[pivot] >= 0 || rows[pivot].a[j] == 0)) ++pivot;
        if (pivot == count(rows)) {
            freeAmongFirst += j < first ? 1 : 0;
            continue;
        }
        pivotOf[pivot] = j;
        for (int i = 0; i < count(rows); ++i)
            if (i != pivot && rows[i].a[j] != 0) addMultiple(rows[i], -rows[i].a[j] / rows[pivot].a[j], rows[pivot]);
    }
    for (int i = 0; i < count(rows); ++i) {
        if (pivotOf[i] >= 0)
            x[pivotOf[i]] -= rows[i].at(x) / rows[i].a[pivotOf[i]];
        else if (rows[i].b != 0)
            return false;
    }
    return true;
}

struct Quadratic {
    const std::vector<Rationals>& Q;
    Rationals c;

    Rationals gradient(const Rationals& x) const {
        Rationals slope;
        for (int j = 0; j < count(c); ++j) slope.push_back(Affine{Q[j], c[j]}.at(x));
        return slope;
    }
    mpq_class at(const Rationals& x) const { return (Affine{gradient(x), 0}.at(x) + Affine{c, 0}.at(x)) / 2; }

    /// A stationary point where these rows vanish. With `only`, it must be the only one.
    std::optional<Rationals> stationaryOn(const std::vector<Affine>& face, Rationals near, bool only) const {
        const int size = count(c);
        std::vector<Affine> rows = face;
        for (int j = 0; j < size; ++j) {
            rows.push_back({Q[j], c[j]});
            for (const Affine& row : face) rows.back().a.push_back(row.a[j]);
        }
        for (Affine& row : rows) row.a.resize(size + face.size());
        near.resize(size + face.size());
        int free = 0;
        if (!solveLinear(rows, near, free, size) || (only && free > 0)) return std::nullopt;
        near.resize(size);
        return near;
    }

    /// A polytope has its minimum at one of these.
    std::vector<Rationals> facePoints(const Polyhedron& set) const {
        std::vector<Rationals> points;
        for (unsigned chosen = 0; chosen < 1U << set.nonPositive.size(); ++chosen) {
            if (std::popcount(chosen) > count(c)) continue;
            std::vector<Affine> face = set.zero;
            for (unsigned k = 0; k < set.nonPositive.size(); ++k)
                if ((chosen >> k & 1U) != 0) face.push_back(set.nonPositive[k]);
            if (const auto x = stationaryOn(face, {}, true); x && set.contains(*x)) points.push_back(*x);
        }
        return points;
    }

    /// Lowers `least` to the minimum over the part of the set within `reach` of the origin.
    void minimise(Polyhedron set, const mpq_class& reach, std::optional<mpq_class>& least) const {
        for (int j = 0; j < count(c); ++j)
            for (const int sign : {1, -1}) set.nonPositive.push_back(coordinate(count(c), j, sign, -reach));
        if (isEmpty(set, count(c))) return;
        for (const Rationals& x : facePoints(set))
            if (!least || at(x) < *least) least = at(x);
    }
};

std::vector<Polyhedron> branchesOf(const ExactProblem& problem) {
    std::vector<Polyhedron> branches(1U << problem.pairs.size(), {problem.h, problem.g});
    for (unsigned branch = 0; branch < branches.size(); ++branch) {
        for (unsigned i = 0; i < problem.pairs.size(); ++i) {
            const auto& [G, H] = problem.pairs[i];
            branches[branch].zero.push_back((branch >> i & 1U) != 0 ? G : H);
            branches[branch].nonPositive.push_back(negated((branch >> i & 1U) != 0 ? H : G));
        }
    }
    return branches;
}

/// With data this small, a minimum that exists is attained well within the first of these.
mpq_class minimumWithin(const ExactProblem& problem, bool farther) {
    std::optional<mpq_class> least;
    for (const Polyhedron& branch : branchesOf(problem))
        Quadratic{problem.Q, problem.c}.minimise(branch, farther ? 1'000'000'000 : 1'000'000, least);
    return least.value_or(0);
}

/// The directions from x that stay in a polyhedron which holds it.
Polyhedron tangentCone(Polyhedron set, const Rationals& x) {
    std::erase_if(set.nonPositive, [&](const Affine& row) { return row.at(x) != 0; });
    for (auto* rows : {&set.zero, &set.nonPositive})
        for (Affine& row : *rows) row.b = 0;
    return set;
}

bool descends(Polyhedron cone, const Rationals& gradient) {
    cone.nonPositive.push_back({gradient, 1});
    return !isEmpty(cone, count(gradient));
}

/// A fraction with a small denominator if one is all but equal, else the number itself.
mpq_class simplest(double value) {
    for (int denominator = 1; denominator <= 1000 && std::abs(value) < 1e6; ++denominator)
        if (const double numerator = std::round(value * denominator); std::abs(value * denominator - numerator) < 1e-8)
            return mpq_class(numerator) / denominator;
    return value;
}

} // namespace

mpq_class Affine::at(const Rationals& x) const {
    mpq_class sum = b;
    for (int j = 0; j < count(a); ++j)
        if (a[j] != 0) sum += a[j] * x[j];
    return sum;
}

Vector Rescaling::fromExact(const Rationals& x) const {
    Vector t(x.size());
    for (int j = 0; j < count(t); ++j) t[j] = mpq_class(shift[j] + scale[j] * x[j]).get_d();
    return t;
}

Vector Rescaling::toOwn(const Vector& t) const {
    Vector x(t.size());
    for (int j = 0; j < count(x); ++j) x[j] = (t[j] - shift[j]) / scale[j];
    return x;
}

ExactProblem ExactProblem::random(Random& random) {
    const int size = 2 + random.below(2);
    const auto small = [&](int most) { return random.below(3) == 0 ? 0 : random.below(2 * most + 1) - most; };
    const auto row = [&] {
        Affine made = coordinate(size, random.below(size), 1);
        if (random.below(3) == 0) return made;
        for (mpq_class& slope : made.a) slope = small(2);
        made.a[random.below(size)] = random.below(2) == 0 ? 1 : -1;
        made.b = small(3);
        return made;
    };
    ExactProblem problem{std::vector(size, Rationals(size))};
    for (int j = 0; j < size; ++j) {
        for (int k = 0; k <= j; ++k)
            problem.Q[j][k] = problem.Q[k][j] = k < j ? small(1) : 2 * (random.below(4) - 1) + 2 * random.below(2);
        problem.c.emplace_back(small(4));
        problem.start.emplace_back(small(3));
    }
    for (int more = random.below(3); more > 0; --more) problem.g.push_back(row());
    if (random.below(6) == 0) problem.h.push_back(row());
    for (int more = 1 + random.below(2); more > 0; --more) {
        const Affine G = row();
        problem.pairs.emplace_back(G, row());
    }
    return problem;
}

std::string ExactProblem::text(const Rescaling& coordinates) const {
    const auto name = [](int j) { return std::string(1, static_cast<char>('x' + j)); };
    const auto own = [&](int j) {
        const std::string moved =
            coordinates.shift[j] == 0 ? name(j) : "(" + name(j) + " - " + formatExact(coordinates.shift[j]) + ")";
        return coordinates.scale[j] == 1 ? moved : "(" + moved + "/" + formatExact(coordinates.scale[j]) + ")";
    };
    const auto term = [](const mpq_class& factor, const std::string& rest) {
        return factor == 0 ? "" : " + " + formatExact(factor.get_d()) + "*" + rest;
    };
    const auto affine = [&](Affine row) {
        std::string terms;
        for (int j = 0; j < size(); ++j) {
            terms +=
                coordinates.multipliedOut ? term(row.a[j] / coordinates.scale[j], name(j)) : term(row.a[j], own(j));
            if (coordinates.multipliedOut) row.b -= row.a[j] * coordinates.shift[j] / coordinates.scale[j];
        }
        return formatExact(row.b.get_d()) + terms;
    };
    std::string all = size() == 2 ? "var x, y; min 0" : "var x, y, z; min 0";
    for (int j = 0; j < size(); ++j) {
        all += term(c[j], own(j)) + term(Q[j][j] / 2, own(j) + "^2");
        for (int k = 0; k < j; ++k) all += term(Q[j][k], own(j) + "*" + own(k));
    }
    for (const Affine& row : g) all += "; " + affine(row) + " <= 0";
    for (const Affine& row : h) all += "; " + affine(row) + " = 0";
    for (const auto& [G, H] : pairs) all += "; " + affine(G) + " perp " + affine(H);
    for (int j = 0; j < size(); ++j) all += "; start " + name(j) + " = " + formatExact(coordinates.fromExact(start)[j]);
    return all;
}

bool ExactProblem::isFeasible() const {
    const std::vector<Polyhedron> branches = branchesOf(*this);
    return std::any_of(branches.begin(), branches.end(),
                       [this](const Polyhedron& branch) { return !isEmpty(branch, size()); });
}

bool ExactProblem::isFeasible(const Rationals& x) const {
    const std::vector<Polyhedron> branches = branchesOf(*this);
    return std::any_of(branches.begin(), branches.end(), [&](const Polyhedron& branch) { return branch.contains(x); });
}

bool ExactProblem::isUnbounded() const {
    return minimumWithin(*this, true) < minimum();
}

mpq_class ExactProblem::minimum() const {
    return minimumWithin(*this, false);
}

std::vector<Rationals> ExactProblem::facePoints() const {
    std::vector<Rationals> all;
    for (const Polyhedron& branch : branchesOf(*this))
        for (const Rationals& x : Quadratic{Q, c}.facePoints(branch))
            if (std::find(all.begin(), all.end(), x) == all.end()) all.push_back(x);
    return all;
}

std::optional<Rationals> ExactProblem::stationaryPointNear(const Vector& x,
                                                           const std::vector<std::string>& sets) const {
    Rationals near;
    for (const double value : x) near.push_back(simplest(value));
    std::vector<Affine> face = h;
    for (const Affine& row : g)
        if (row.at(near) > -1e-6) face.push_back(row);
    for (int i = 0; i < count(pairs); ++i) {
        if (sets[i][0] == '0') face.push_back(pairs[i].first);
        if (sets[i][1] == '0') face.push_back(pairs[i].second);
    }
    auto found = Quadratic{Q, c}.stationaryOn(face, near, false);
    for (int j = 0; found && j < size(); ++j)
        if (abs((*found)[j] - x[j]) > 1e-4) found.reset();
    return found && isFeasible(*found) ? found : std::nullopt;
}

std::vector<std::string> ExactProblem::indexSets(const Rationals& x) const {
    std::vector<std::string> sets;
    sets.reserve(pairs.size());
    for (const auto& [G, H] : pairs) sets.push_back({G.at(x) == 0 ? '0' : '+', H.at(x) == 0 ? '0' : '+'});
    return sets;
}

std::string ExactProblem::classes(const Rationals& x) const {
    const Rationals gradient = Quadratic{Q, c}.gradient(x);
    // By Farkas's lemma multipliers with given signs exist just when no direction of a cone descends. A free
    // multiplier holds its function at 0, a signed one lets it move one way, and a zero one lets it go.
    const auto exist = [&](const std::vector<std::string>& signs) {
        Polyhedron set{h, g};
        for (int i = 0; i < count(pairs); ++i) {
            for (const int side : {0, 1}) {
                const Affine& row = side == 0 ? pairs[i].first : pairs[i].second;
                const char sign = row.at(x) != 0 ? '0' : indexSets(x)[i] == "00" ? signs[i][side] : '?';
                if (sign != '0') (sign == '?' ? set.zero : set.nonPositive).push_back(sign == '+' ? negated(row) : row);
            }
        }
        return !descends(tangentCone(set, x), gradient);
    };
    const std::vector<std::pair<char, std::vector<std::string>>> pieces{
        {'W', {"??"}}, {'A', {"+?", "?+"}}, {'C', {"++", "--", "0?", "?0"}}, {'M', {"++", "0?", "?0"}},
        {'S', {"++"}}, {'B', {"+?", "?+"}}};
    std::string holding;
    for (const auto& [name, choices] : pieces) {
        int patterns = 1;
        for (int i = 0; i < count(pairs); ++i) patterns *= count(choices);
        int met = 0;
        for (int pattern = 0; pattern < patterns; ++pattern) {
            std::vector<std::string> signs;
            for (int i = 0, rest = pattern; i < count(pairs); ++i, rest /= count(choices))
                signs.push_back(choices[rest % count(choices)]);
            met += exist(signs) ? 1 : 0;
        }
        if (name == 'B' ? met == patterns : met > 0) holding += name;
    }
    return holding;
}

int ExactProblem::localMinimality(const Rationals& x) const {
    const Rationals gradient = Quadratic{Q, c}.gradient(x);
    std::optional<mpq_class> curvature;
    for (const Polyhedron& branch : branchesOf(*this)) {
        if (!branch.contains(x)) continue;
        Polyhedron critical = tangentCone(branch, x);
        if (descends(critical, gradient)) return -1;
        critical.zero.push_back({gradient, 0});
        for (int side = 0; side < 2 * size(); ++side) {
            Polyhedron facet = critical;
            facet.zero.push_back(coordinate(size(), side / 2, 1, side % 2 == 0 ? 1 : -1));
            Quadratic{Q, Rationals(size())}.minimise(facet, 1, curvature);
        }
    }
    return curvature ? sgn(*curvature) : 1;
}

} // namespace mpcc::test
