#include "core/solver/backends/equalities.h"

#include "core/solver/backends/tolerances.h"

namespace mpcc {
namespace {

std::vector<int> equalityRows(const Subproblem& problem) {
    std::vector<int> rows;
    for (int r = 0; r < count(problem.rows()); ++r)
        if (problem.rows()[r].isEquality && !problem.rows()[r].isBound) rows.push_back(r);
    return rows;
}

} // namespace

bool equalitiesFillTheSpace(const Subproblem& problem) {
    int freedom = 0;
    for (int j = 0; j < problem.variableCount(); ++j) freedom += problem.lower()[j] < problem.upper()[j] ? 1 : 0;
    return count(equalityRows(problem)) >= freedom;
}

std::vector<int> repeatedEqualities(Subproblem& problem, const Vector& z) {
    std::vector<int> rows = equalityRows(problem);
    if (!rows.empty()) {
        Random random(7);
        Vector nearby = z;
        for (int j = 0; j < count(z); ++j)
            if (problem.lower()[j] < problem.upper()[j])
                nearby[j] += random.uniform(0.1, 1) * backend_tolerance::genericStep * problem.units()[j];
        problem.moveTo(nearby);
        if (!problem.evaluator().valuesAreFinite() || !problem.evaluator().gradientsAreFinite()) problem.moveTo(z);
        rows = problem.dependentRows(rows);
    }
    problem.moveTo(z);
    return rows;
}

} // namespace mpcc
