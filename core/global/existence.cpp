#include "core/global/existence.h"

#include "core/algebra/dense.h"

namespace mpcc::rigorous {
namespace {

constexpr double nearness = 1e-8;
constexpr int largestSystem = 300;

class Existence {
public:
    Existence(const Terms& terms, const Vector& z)
        : terms_(terms), model_(terms.model()), centre_(z.begin(), z.end()), isFixed_(z.size()), isZero_(terms.size()) {
    }

    /// Inequalities that are all but active are aimed this far inside, relatively, so that they need not be
    /// independent.
    std::optional<Range> show(double margin) {
        if (!terms_.evaluate(centre_)) return std::nullopt;
        if (isFeasible(centre_)) return centre_[terms_.objective()];
        if (terms_.variableCount() > largestSystem) return std::nullopt;
        chooseEquations(margin);
        fixVariables();
        if (!terms_.evaluate(centre_)) return std::nullopt;
        choosePivots();
        const std::optional<Ranges> box = enclose();
        for (const int row : rows_) isZero_[equations_[row].term] = equations_[row].level == 0 ? 1 : 0;
        if (!box || !isFeasible(*box)) return std::nullopt;
        return (*box)[terms_.objective()];
    }

private:
    struct Equation {
        int term;
        double level;
        bool isRequired;
    };

    bool isFeasible(const Ranges& box) const {
        const auto value = [&](int term) { return isZero_[term] != 0 ? Range(0) : box[term]; };
        for (int function = 1; function < model_.functionCount(); ++function)
            if (!terms_.allowed(function).contains(value(terms_.of(function)))) return false;
        for (int pair = 0; pair < model_.pairCount(); ++pair)
            if (!value(terms_.G(pair)).isZero() && !value(terms_.H(pair)).isZero()) return false;
        return true;
    }

    double sizeOf(int term) const {
        double size = 1;
        for (const Part& part : terms_[term].parts) size += (part.factor * centre_[part.term]).magnitude();
        return size;
    }

    void chooseEquations(double margin) {
        const auto consider = [&](int term, double inwards) {
            if (centre_[term].middle() * inwards < nearness * sizeOf(term))
                equations_.push_back({term, inwards * margin * sizeOf(term), false});
        };
        for (int i = 0; i < model_.equalityCount(); ++i) equations_.push_back({terms_.of(model_.h(i)), 0, true});
        for (int pair = 0; pair < model_.pairCount(); ++pair) {
            const bool holdsG = centre_[terms_.G(pair)].high <= centre_[terms_.H(pair)].high;
            equations_.push_back({holdsG ? terms_.G(pair) : terms_.H(pair), 0, true});
            consider(holdsG ? terms_.H(pair) : terms_.G(pair), 1);
        }
        for (int i = 0; i < model_.inequalityCount(); ++i) consider(terms_.of(Model::g(i)), -1);
        std::stable_partition(equations_.begin(), equations_.end(), [](const Equation& e) { return e.isRequired; });
    }

    /// An affine equation in one variable that is still free is solved outright, which keeps zeros exact.
    bool fixVariableOf(int term) {
        const Term& t = terms_[term];
        if (t.isNonlinear()) return false;
        std::optional<Part> free;
        Range rest = t.offset;
        for (const Part& part : t.kind == Kind::Sum ? t.parts : std::vector<Part>{{term, 1}}) {
            if (part.term >= terms_.variableCount() || (isFixed_[part.term] == 0 && free)) return false;
            if (isFixed_[part.term] == 0)
                free = part;
            else
                rest = rest + part.factor * centre_[part.term];
        }
        if (!free || free->factor.contains(0)) return false;
        const Range value = -rest / free->factor;
        if (!((value - centre_[free->term]).magnitude() <= 10 * nearness * (1 + value.magnitude()))) return false;
        centre_[free->term] = value;
        isFixed_[free->term] = isZero_[term] = 1;
        return true;
    }

    void fixVariables() {
        while (std::erase_if(equations_, [&](const Equation& e) { return e.level == 0 && fixVariableOf(e.term); }) >
               0) {
        }
    }

    /// Gauss–Jordan elimination picks a variable for each independent equation, and inverts that part of the Jacobian.
    void choosePivots() {
        const int n = terms_.variableCount();
        const int m = count(equations_);
        std::vector<Vector> table(m, Vector(n + m));
        for (int j = 0; j < n; ++j) {
            if (isFixed_[j] != 0) continue;
            const Ranges slopes = terms_.slopes(centre_, j);
            for (int i = 0; i < m; ++i) table[i][j] = slopes[equations_[i].term].middle();
        }
        const auto largestOf = [&](const Vector& row) {
            const auto isSmaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
            return static_cast<int>(std::max_element(row.begin(), row.begin() + n, isSmaller) - row.begin());
        };
        Vector sizes(m);
        for (int i = 0; i < m; ++i) sizes[i] = std::abs(table[i][largestOf(table[i])]);
        for (int i = 0; i < m; ++i) {
            const int j = largestOf(table[i]);
            const double pivot = table[i][j];
            if (!(std::abs(pivot) > 1e-9 * sizes[i])) continue;
            table[i][n + i] = 1;
            for (double& entry : table[i]) entry /= pivot;
            for (int k = 0; k < m; ++k)
                if (k != i && table[k][j] != 0) addScaled(table[k], -table[k][j], table[i]);
            rows_.push_back(i);
            columns_.push_back(j);
        }
        inverse_ = Matrix(count(rows_), count(rows_));
        for (int i = 0; i < count(rows_); ++i)
            for (int k = 0; k < count(rows_); ++k) inverse_(i, k) = table[rows_[i]][n + rows_[k]];
    }

    /// The inverse times the entries that belong to the chosen equations, less their levels if asked.
    Ranges preconditioned(const Ranges& byTerm, bool lessLevels) const {
        Ranges product(rows_.size());
        for (int k = 0; k < count(rows_); ++k) {
            const Equation& equation = equations_[rows_[k]];
            const Range entry = byTerm[equation.term] - (lessLevels ? equation.level : 0);
            for (int i = 0; !entry.isZero() && i < count(rows_); ++i) product[i] = product[i] + entry * inverse_(i, k);
        }
        return product;
    }

    /// If −C F(z) + (I − C F′(z + X)) X lies strictly inside X, then F has a zero in z + X.
    std::optional<Ranges> enclose() const {
        const int size = count(rows_);
        Ranges newton = preconditioned(centre_, true);
        for (Range& step : newton) step = -step;
        Ranges steps = newton;
        for (int attempt = 0; attempt < 4; ++attempt) {
            Ranges box = centre_;
            for (int i = 0; i < size; ++i) {
                const double scale = 1 + centre_[columns_[i]].magnitude();
                const double radius = 2 * steps[i].magnitude() + 1e-15 * scale;
                if (!(radius < 100 * nearness * scale)) return std::nullopt;
                steps[i] = {-radius, radius};
                box[columns_[i]] = centre_[columns_[i]] + steps[i];
            }
            if (!terms_.evaluate(box)) return std::nullopt;
            Ranges image = newton;
            for (int k = 0; k < size; ++k) {
                const Ranges column = preconditioned(terms_.slopes(box, columns_[k]), false);
                for (int i = 0; i < size; ++i) image[i] = image[i] + (Range(i == k ? 1 : 0) - column[i]) * steps[k];
            }
            const auto isInside = [](Range inner, Range outer) { return inner.magnitude() < outer.high; };
            if (std::equal(image.begin(), image.end(), steps.begin(), isInside)) {
                for (int i = 0; i < size; ++i) box[columns_[i]] = centre_[columns_[i]] + image[i];
                return terms_.evaluate(box) ? std::optional(box) : std::nullopt;
            }
            steps = image;
        }
        return std::nullopt;
    }

    const Terms& terms_;
    const Model& model_;
    Ranges centre_;
    std::vector<char> isFixed_; // by variable
    std::vector<char> isZero_;  // by term: exactly so at the point whose existence is shown
    std::vector<Equation> equations_;
    std::vector<int> rows_;
    std::vector<int> columns_;
    Matrix inverse_;
};

} // namespace

std::optional<Range> objectiveOfFeasiblePointNear(const Terms& terms, const Vector& z) {
    for (const double margin : {0.0, 1e-12})
        if (const auto objective = Existence(terms, z).show(margin)) return objective;
    return std::nullopt;
}

} // namespace mpcc::rigorous
