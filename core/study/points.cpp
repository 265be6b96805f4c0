#include "core/study/points.h"

#include "core/base/parallel.h"
#include "core/exact/stationary_set.h"
#include "core/solver/newton.h"
#include "core/solver/refine.h"
#include "core/solver/stage_solver.h"
#include "core/stationarity/activity.h"
#include "core/stationarity/tolerances.h"

#include <set>

namespace mpcc {
namespace {

constexpr int mostPairsForAllCorners = 7;
constexpr int mostFaces = 1000;     // over all branches
constexpr double listingWork = 1e8; // a few seconds

std::vector<Branch> allChoices(int pairs, std::initializer_list<Held> choices) {
    std::vector<Branch> all(1);
    for (int pair = 0; pair < pairs; ++pair) {
        std::vector<Branch> longer;
        for (const Branch& branch : all)
            for (const Held held : choices) longer.emplace_back(branch).push_back(held);
        all = std::move(longer);
    }
    return all;
}

/// Sets of at most `largest` inequalities to hold at zero: the empty one, then the smallest first.
std::vector<std::vector<int>> facesOf(const Subproblem& problem, int largest, int most) {
    std::vector<std::vector<int>> faces(1);
    for (int k = 0; k < count(faces) && count(faces[k]) < largest; ++k) {
        for (int row = faces[k].empty() ? 0 : faces[k].back() + 1; row < count(problem.rows()) && count(faces) < most;
             ++row) {
            if (problem.rows()[row].function >= problem.model().h(0)) continue;
            std::vector<int> face = faces[k];
            face.push_back(row);
            faces.push_back(std::move(face));
        }
    }
    return faces;
}

std::vector<Vector> spreadStarts(const Model& model, int size) {
    std::vector<Vector> starts(size, model.start());
    Random random(5);
    for (int k = 1; k < size; ++k) {
        for (double& value : starts[k])
            value += random.uniform(-1, 1) * (k % 2 == 0 ? 4 : 1.5) * std::max(1.0, std::abs(value));
        for (const AxisRange& range : model.problem().display.ranges)
            if (k % 2 == 1) starts[k][range.variable] = random.uniform(range.low, range.high);
        model.completeHelpers(starts[k]);
    }
    return starts;
}

class PointSearch {
public:
    PointSearch(const Model& model, const Options& options, const Stop& stop)
        : model_(model), options_(options), stop_(stop) {}

    void explore(const std::vector<Branch>& branches) {
        const std::vector<Vector> starts = spreadStarts(model_, std::clamp(600 / std::max(1, count(branches)), 2, 16));
        std::vector<std::vector<Finding>> results(branches.size());
        parallelFor(count(branches), stop_,
                    [&](int k) { results[k] = exploreBranch(branches[k], starts, mostFaces / count(branches)); });
        for (auto& result : results)
            for (Finding& finding : result)
                if (!isAmong(finding.z, found_)) found_.push_back(std::move(finding));
        const double sense = model_.problem().maximize ? -1 : 1;
        std::stable_sort(found_.begin(), found_.end(),
                         [&](const Finding& a, const Finding& b) { return sense * a.objective < sense * b.objective; });
    }

    std::vector<Branch> cornersNextToBest() const {
        std::set<Branch> corners{Branch(model_.pairCount(), Held::Both)};
        for (int k = 0; k < std::min(count(found_), 32); ++k) {
            Branch own;
            for (const PairReport& pair : found_[k].verdict->pairs)
                own.push_back(pair.set == IndexSet::Biactive    ? Held::Both
                              : pair.set == IndexSet::GPositive ? Held::H
                                                                : Held::G);
            for (int pair = 0; pair < count(own); ++pair) {
                Branch corner = own;
                corner[pair] = Held::Both;
                corners.insert(corner);
            }
        }
        return {corners.begin(), corners.end()};
    }

    std::vector<Finding> take() { return std::move(found_); }

private:
    static bool isAmong(const Vector& z, const std::vector<Finding>& findings) {
        const auto close = [](double a, double b) {
            return std::abs(a - b) <= std::max(threshold::samePoint, threshold::samePointDigits * std::abs(a));
        };
        return std::any_of(findings.begin(), findings.end(), [&](const Finding& other) {
            return std::equal(z.begin(), z.end(), other.z.begin(), close);
        });
    }

    std::vector<Finding> exploreBranch(const Branch& branch, const std::vector<Vector>& starts, int faceCount) const {
        Evaluator at(model_);
        StageSolver solver(at, {&slsqp()}, stop_);
        Subproblem problem = Subproblem::onBranch(at, branch);
        std::vector<Finding> findings;
        const auto consider = [&](const Vector& z) {
            at.moveTo(z);
            if (relativeViolation(at) > threshold::usualTolerance || maxNorm(z) > threshold::runaway ||
                isAmong(z, findings))
                return;
            Finding finding = examine(model_, refineLimit(at, z), options_, stop_);
            const bool counts =
                finding.verdict && (!model_.problem().hasObjective || finding.verdict->holds(Stationarity::W) == true);
            if (counts && !isAmong(finding.z, findings)) findings.push_back(std::move(finding));
        };
        const std::vector<int> equalities = rowsInUse(problem, Vector(problem.rows().size()));
        const auto faces = facesOf(problem, model_.variableCount() - count(equalities), faceCount);
        for (const Vector& start : starts) {
            const Outcome minimum = solver.solveBranch(branch, start, true);
            if (minimum.kkt.solved()) consider(minimum.end());
            // A minimiser passes by the saddles and maxima, inside the branch and on its faces; Newton's method finds
            // those.
            for (std::vector<int> held : faces) {
                if (stop_.requested()) break;
                held.insert(held.end(), equalities.begin(), equalities.end());
                const Vector from = problem.clamped(start);
                const NewtonResult newton = solveByNewton(problem, held, from, {.steps = 30, .radius = 1e3});
                if (newton.converged) consider(newton.path.empty() ? from : newton.path.back());
            }
        }
        return findings;
    }

    const Model& model_;
    const Options& options_;
    const Stop& stop_;
    std::vector<Finding> found_;
};

std::optional<PointList> listExactly(const Model& model, const Options& options, const Stop& stop) {
    const auto pieces = exact::stationarySetOf(model, stop, listingWork);
    if (!pieces) return std::nullopt;
    std::vector<Finding> findings(pieces->size());
    parallelFor(count(findings), stop, [&](int k) { findings[k] = examine(model, (*pieces)[k].z, options, stop); });
    PointList list;
    for (int k = 0; k < count(findings); ++k) {
        if (!findings[k].verdict) continue;
        list.points.push_back(std::move(findings[k]));
        list.extents.push_back({(*pieces)[k].dimension, (*pieces)[k].low, (*pieces)[k].high});
    }
    list.isComplete = list.points.size() == pieces->size();
    return list;
}

} // namespace

std::vector<Finding> findStationaryPoints(const Model& model, const Options& options, const Stop& stop) {
    return listStationaryPoints(model, options, stop).points;
}

PointList listStationaryPoints(const Model& model, const Options& options, const Stop& stop) {
    if (model.pairCount() > mostPairsForPoints || model.variableCount() > mostVariablesForPoints)
        fail({}, "the search for points takes at most " + std::to_string(mostPairsForPoints) + " pairs and " +
                     std::to_string(mostVariablesForPoints) + " variables; this problem has " +
                     std::to_string(model.pairCount()) + " and " + std::to_string(model.variableCount()));
    if (auto list = listExactly(model, options, stop)) return std::move(*list);
    PointSearch search(model, options, stop);
    if (model.pairCount() <= mostPairsForAllCorners) {
        search.explore(allChoices(model.pairCount(), {Held::H, Held::G, Held::Both}));
    } else {
        search.explore(allChoices(model.pairCount(), {Held::H, Held::G}));
        search.explore(search.cornersNextToBest());
    }
    return {search.take()};
}

} // namespace mpcc
