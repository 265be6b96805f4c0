#include "core/geometry/slice.h"

#include "core/expression/differentiator.h"

namespace mpcc {
namespace {

constexpr int mostFunctions = 60;
constexpr int mostOperations = 1500;

PlaneFunction compile(Graph& graph, Expr root) {
    std::array<Expr, 2> slopes{graph.constant(0), graph.constant(0)};
    for (const Partial& partial : Differentiator(graph).gradient(root)) slopes[partial.variable] = partial.derivative;
    return {Tape(graph, {root}),
            Tape(graph, {root, slopes[0], slopes[1]}),
            Tape(graph, {slopes[0]}),
            Tape(graph, {slopes[1]}),
            graph.isConstant(root) ? std::optional(graph[root].value) : std::nullopt,
            graph.isConstant(slopes[0]) && graph.isConstant(slopes[1])};
}

} // namespace

std::pair<double, Point> PlaneFunction::at(Point p) const {
    Vector outputs;
    withGradient.evaluateBatch({&p.x, 1}, {&p.y, 1}, outputs);
    return {outputs[0], {outputs[1], outputs[2]}};
}

Slice::Slice(const Problem& problem, Axes axes, const Vector& base)
    : axes_(axes), whole_(problem.userVariableCount() <= 2) {
    Graph graph;
    const int users = problem.userVariableCount();
    std::vector<Expr> helpers;
    const auto substitute = [&](int j) {
        return j >= users    ? helpers[j - users]
               : j == axes.x ? graph.variable(0)
               : j == axes.y ? graph.variable(1)
                             : graph.constant(base[j]);
    };
    std::vector<Expr> extras;
    for (int j = users; j < count(problem.variables); ++j) extras.push_back(problem.variables[j].definition);
    for (const TwoSidedPair& both : problem.twoSided) extras.push_back(both.F);
    helpers = graph.import(problem.graph, extras, substitute);
    std::vector<Expr> roots = graph.import(problem.graph, problem.functions(), substitute);
    if (problem.maximize) roots[0] = graph.negate(roots[0]);

    const std::vector<Expr> used = graph.reachable(roots);
    const auto varies = [&](Expr root) { return !graph.isConstant(root); };
    tooComplex_ = count(used) > mostOperations || std::count_if(roots.begin(), roots.end(), varies) > mostFunctions;
    objective_ = compile(graph, count(graph.reachable({roots[0]})) > mostOperations ? graph.constant(0) : roots[0]);
    fingerprint_ = {static_cast<double>(axes.x), static_cast<double>(axes.y),
                    static_cast<double>(problem.inequalities.size()), static_cast<double>(problem.equalities.size())};
    fingerprint_.insert(fingerprint_.end(), roots.begin(), roots.end());
    for (const Expr at : used)
        fingerprint_.insert(fingerprint_.end(), {static_cast<double>(graph[at].op), graph[at].value,
                                                 static_cast<double>(graph[at].a), static_cast<double>(graph[at].b)});
    if (tooComplex_) return;
    if (axes.y < 0) graph_ = compile(graph, graph.subtract(graph.variable(1), roots[0]));

    const int firstG = 1 + count(problem.inequalities) + count(problem.equalities);
    for (int index = 1; index < firstG; ++index)
        if (whole_ || varies(roots[index]))
            constraints_.push_back({compile(graph, roots[index]), index > count(problem.inequalities), index});
    for (int i = 0, next = 0; i < count(problem.pairs); ++i) {
        const bool isTwoSided = next < count(problem.twoSided) && problem.twoSided[next].firstPair == i;
        const auto sides = std::span(roots).subspan(firstG + 2 * i, isTwoSided ? 4 : 2);
        if (whole_ || std::any_of(sides.begin(), sides.end(), varies)) {
            pairs_.push_back({compile(graph, sides[0]), compile(graph, sides[1]), i});
            if (isTwoSided) {
                pairs_.back().F = compile(graph, helpers[count(problem.twoSided) + next]);
                pairs_.push_back({compile(graph, sides[2]), compile(graph, sides[3]), i + 1});
            }
        }
        next += isTwoSided ? 1 : 0;
        i += isTwoSided ? 1 : 0;
    }
}

} // namespace mpcc
