#include "core/exact/program.h"

#include <map>

namespace mpcc::exact {
namespace {

/// The coefficient of tᵢ tⱼ for i ≤ j, where t = (1, x). None is zero.
using Polynomial = std::map<std::pair<int, int>, Rational>;

int degreeOf(const Polynomial& polynomial) {
    if (polynomial.empty()) return 0;
    const auto [i, j] = polynomial.rbegin()->first;
    return i > 0 ? 2 : j > 0 ? 1 : 0;
}

void addTerm(Polynomial& sum, std::pair<int, int> term, const Rational& coefficient) {
    sum[term] += coefficient;
    if (sum[term] == 0) sum.erase(term);
}

Polynomial plusMultiple(Polynomial sum, const Rational& factor, const Polynomial& other) {
    for (const auto& [term, coefficient] : other) addTerm(sum, term, factor * coefficient);
    return sum;
}

std::optional<Polynomial> productOf(const Polynomial& a, const Polynomial& b) {
    if (degreeOf(a) + degreeOf(b) > 2) return std::nullopt;
    Polynomial product;
    for (const auto& [s, first] : a) {
        for (const auto& [t, second] : b) {
            std::array factors{s.first, s.second, t.first, t.second};
            std::sort(factors.begin(), factors.end());
            addTerm(product, {factors[2], factors[3]}, first * second);
        }
    }
    return product;
}

class Expander {
public:
    /// False when some root is not a polynomial of degree at most two.
    bool expand(const Graph& graph, const std::vector<Expr>& roots) {
        constexpr std::size_t mostTerms = 1'000'000;
        constexpr std::size_t mostLimbs = 200;
        const std::vector<Expr> order = graph.reachable(roots);
        known_.resize(graph.size());
        uses_.resize(graph.size());
        isRounded_.resize(graph.size());
        for (const Expr root : roots) ++uses_[root];
        for (const Expr at : order) {
            if (!isLeaf(graph[at].op)) ++uses_[graph[at].a];
            if (isBinary(graph[at].op)) ++uses_[graph[at].b];
        }
        for (const Expr at : order) {
            const Node& node = graph[at];
            if (!isLeaf(node.op)) isRounded_[at] = isRounded_[node.a] || (isBinary(node.op) && isRounded_[node.b]);
            auto polynomial = polynomialOf(node, at);
            if (!polynomial || terms_ + polynomial->size() > mostTerms) return false;
            terms_ += polynomial->size();
            if (!polynomial->empty()) {
                const Rational& first = polynomial->begin()->second;
                if (mpz_size(first.get_num_mpz_t()) + mpz_size(first.get_den_mpz_t()) > mostLimbs) return false;
            }
            known_[at] = std::move(*polynomial);
        }
        return true;
    }

    const Polynomial& operator[](Expr root) const { return known_[root]; }
    bool isRounded(Expr root) const { return isRounded_[root]; }

private:
    /// The last use takes the terms over, which keeps long sums cheap.
    Polynomial take(Expr operand) {
        if (--uses_[operand] > 0) return known_[operand];
        terms_ -= known_[operand].size();
        return std::move(known_[operand]);
    }

    std::optional<Polynomial> polynomialOf(const Node& node, Expr at) {
        if (node.op == Op::Variable) return Polynomial{{{0, node.a + 1}, 1}};
        if (node.op == Op::Constant) {
            if (!std::isfinite(node.value)) return std::nullopt;
            const auto meant = shortForm(node.value);
            isRounded_[at] = !meant;
            return plusMultiple({}, meant.value_or(Rational(node.value)), {{{0, 0}, 1}});
        }
        Polynomial a = take(node.a);
        const Polynomial b = isBinary(node.op) ? take(node.b) : Polynomial();
        switch (node.op) {
        case Op::Add: return plusMultiple(std::move(a), 1, b);
        case Op::Subtract: return plusMultiple(std::move(a), -1, b);
        case Op::Negate: return plusMultiple({}, -1, a);
        case Op::Multiply: return productOf(a, b);
        case Op::Square: return productOf(a, a);
        case Op::Divide:
            if (b.empty() || degreeOf(b) > 0) return std::nullopt;
            return plusMultiple({}, 1 / b.begin()->second, a);
        default: return std::nullopt;
        }
    }

    std::vector<Polynomial> known_;
    std::vector<int> uses_;
    std::size_t terms_ = 0;
    std::vector<bool> isRounded_;
};

void setObjective(Program& program, const Polynomial& objective) {
    const std::size_t width = program.size + 1;
    Rationals entries(width * width);
    for (const auto& [term, coefficient] : objective) {
        entries[term.first * width + term.second] += coefficient / 2;
        entries[term.second * width + term.first] += coefficient / 2;
    }
    const Row whole = wholeMultiple(entries);
    program.form.resize(width);
    for (std::size_t k = 0; k < whole.size(); ++k) {
        program.form[k / width].push_back(whole[k]);
        if (whole[k] != 0) program.scale = entries[k] / whole[k];
    }
}

} // namespace

void Program::require(Row row) {
    for (int& rounded : roundedRows)
        if (rounded >= inequalities()) ++rounded;
    rows.insert(rows.begin() + inequalities(), std::move(row));
}

void Program::bound(int variable, int sign, const Rational& limit) {
    Row row(size + 1);
    row[0] = -sign * limit.get_num();
    row[variable + 1] = sign * limit.get_den();
    require(std::move(row));
}

Rational Program::objective(const Rationals& x) const {
    Rational sum = valueAt(form[0], x);
    for (int j = 0; j < size; ++j)
        if (x[j] != 0) sum += x[j] * valueAt(form[j + 1], x);
    return scale * sum;
}

Rationals Program::gradient(const Rationals& x) const {
    Rationals result(size);
    for (int j = 0; j < size; ++j) result[j] = valueAt(form[j + 1], x);
    return result;
}

Rational Program::curvature(const Rationals& d) const {
    Rational sum;
    for (int j = 0; j < size; ++j) sum += d[j] * slopeAlong(form[j + 1], d);
    return sum;
}

std::optional<Program> programOf(const Model& model) {
    if (model.variableCount() > mostVariables || model.functionCount() > mostFunctions) return std::nullopt;
    for (int k = 1; k < model.functionCount(); ++k)
        if (!model.isAffine(k)) return std::nullopt;
    const std::vector<Expr> functions = model.problem().functions();
    Expander expanded;
    if (!expanded.expand(model.problem().graph, functions)) return std::nullopt;

    Program program;
    program.size = model.variableCount();
    program.pairs = model.pairCount();
    program.hasRoundedObjective = expanded.isRounded(functions[Model::f]);
    setObjective(program, expanded[functions[Model::f]]);
    for (int k = 1; k < model.functionCount(); ++k) {
        if (degreeOf(expanded[functions[k]]) > 1) return std::nullopt;
        const bool isInequality = k < model.h(0);
        Rationals row(program.size + 1);
        for (const auto& [term, coefficient] : expanded[functions[k]])
            row[term.second] = (isInequality ? -1 : 1) * coefficient;
        const bool isRow = isInequality || k >= model.G(0);
        Rows& group = isRow ? program.rows : program.equalities;
        if (expanded.isRounded(functions[k]))
            (isRow ? program.roundedRows : program.roundedEqualities).push_back(count(group));
        group.push_back(wholeMultiple(row));
    }
    return program;
}

} // namespace mpcc::exact
