#include "core/bilevel/pictures.h"

#include "core/base/text.h"
#include "core/global/proof.h"
#include "core/shadow/pieces.h"
#include "core/study/points.h"

namespace mpcc {
namespace {

constexpr double pixelsBetweenChecks = 12;
constexpr int halvings = 5; ///< of such a step, to find where true replies end
constexpr double secondsForOneCheck = 0.5;

class ReplyTracer {
public:
    ReplyTracer(const ReplyChecker& checker, const Viewport& viewport, const Stop& stop)
        : checker_(checker), viewport_(viewport), stop_(stop) {}

    /// Adds the parts of a piece that are known to be no true replies.
    void trace(const ShadowPiece& piece, std::vector<ShadowPiece>& parts) const {
        Vector lengths{0};
        for (int k = 1; k < count(piece.vertices); ++k)
            lengths.push_back(lengths.back() + length(viewport_.toPixel(piece.vertices[k].at) -
                                                      viewport_.toPixel(piece.vertices[k - 1].at)));
        const int steps = static_cast<int>(std::ceil(std::min(lengths.back() / pixelsBetweenChecks, 1000.0)));
        const auto isFalseAt = [&](double along) {
            return isFalse(vertexAt(piece.vertices, lengths, along)) &&
                   (piece.upper.empty() || isFalse(vertexAt(piece.upper, lengths, along)));
        };
        bool wasFalse = isFalseAt(0);
        double from = 0;
        for (int step = 1; step <= steps && !stop_.requested(); ++step) {
            double before = lengths.back() * (step - 1) / steps;
            double after = lengths.back() * step / steps;
            if (isFalseAt(after) == wasFalse) continue;
            for (int halving = 0; halving < halvings; ++halving)
                (isFalseAt((before + after) / 2) == wasFalse ? before : after) = (before + after) / 2;
            if (wasFalse) parts.push_back(partOf(piece, lengths, from, before));
            wasFalse = !wasFalse;
            from = after;
        }
        if (wasFalse) parts.push_back(steps == 0 ? piece : partOf(piece, lengths, from, lengths.back()));
    }

private:
    /// Between a curve's vertices the point is only nearly a KKT point, so it must lose by more than that explains.
    bool isFalse(const ShadowVertex& vertex) const {
        const ReplyCheck reply = checker_.check(vertex.z, true, stop_.within(secondsForOneCheck));
        return reply.optimal == false && (reply.better.empty() || !std::isfinite(reply.betterValue) ||
                                          relativeDistance(vertex.z, reply.better) > 4 * length(viewport_.pixel()));
    }

    static ShadowVertex vertexAt(const std::vector<ShadowVertex>& vertices, const Vector& lengths, double along) {
        const auto next = std::upper_bound(lengths.begin(), lengths.end(), along) - lengths.begin();
        if (next == count(lengths)) return vertices.back();
        const double fraction = (along - lengths[next - 1]) / (lengths[next] - lengths[next - 1]);
        ShadowVertex vertex{between(vertices[next - 1].at, vertices[next].at, fraction), vertices[next - 1].z};
        for (int j = 0; j < count(vertex.z); ++j) vertex.z[j] += fraction * (vertices[next].z[j] - vertex.z[j]);
        return vertex;
    }

    static ShadowPiece partOf(const ShadowPiece& piece, const Vector& lengths, double from, double to) {
        const auto between = [&](const std::vector<ShadowVertex>& vertices) {
            std::vector<ShadowVertex> part;
            if (vertices.empty()) return part;
            part.push_back(vertexAt(vertices, lengths, from));
            for (int k = 0; k < count(vertices); ++k)
                if (from < lengths[k] && lengths[k] < to) part.push_back(vertices[k]);
            part.push_back(vertexAt(vertices, lengths, to));
            return part;
        };
        return {piece.kind, piece.branch, piece.dimension, between(piece.vertices), between(piece.upper)};
    }

    const ReplyChecker& checker_;
    const Viewport& viewport_;
    const Stop& stop_;
};

/// Minima and maxima both, since each can be a KKT point.
std::vector<Finding> kktPointsOf(const Model& own, const Stop& stop) {
    Problem reversed = own.problem();
    reversed.objective.function = reversed.graph.negate(reversed.objective.function);
    std::vector<Finding> points = findStationaryPoints(own, {}, stop);
    std::vector<Vector> others{own.start()};
    for (const Finding& found : findStationaryPoints(Model(std::move(reversed)), {}, stop)) others.push_back(found.z);
    for (const Vector& y : others) {
        Finding finding = examine(own, y, {}, stop);
        if (finding.verdict && finding.verdict->holds(Stationarity::W) == true &&
            std::none_of(points.begin(), points.end(),
                         [&](const Finding& known) { return relativeDistance(known.z, y) < 1e-4; }))
            points.push_back(std::move(finding));
    }
    return points;
}

} // namespace

FollowerSets followerSets(const Solution& solution, Axes axes, const Viewport& viewport, const Stop& stop) {
    const Problem& problem = solution.problem();
    FollowerSets sets{axes};
    if (axes.y < 0 || isTooLargeForShadow(solution.model())) return sets;
    const std::vector<Vector> starts{solution.run().limit, solution.pointAt(0)};
    Problem allowed{.graph = problem.graph, .variables = problem.variables, .objective = problem.objective};
    for (Variable& variable : allowed.variables) variable.definition = -1;
    for (const Follower& follower : problem.followers) {
        allowed.inequalities.insert(allowed.inequalities.end(), follower.inequalities.begin(),
                                    follower.inequalities.end());
        allowed.equalities.insert(allowed.equalities.end(), follower.equalities.begin(), follower.equalities.end());
    }
    if (!allowed.inequalities.empty() || !allowed.equalities.empty())
        sets.allowed = silhouetteOf(
            shadowOfFeasibleSet({Model(std::move(allowed)), axes, viewport, starts, stop}).pieces, viewport);

    const ReplyChecker checker(problem);
    if (checker.areAllConvex()) return sets;
    std::vector<ShadowPiece> parts;
    for (const ShadowPiece& piece : shadowOfFeasibleSet({solution.model(), axes, viewport, starts, stop}).pieces)
        ReplyTracer(checker, viewport, stop).trace(piece, parts);
    sets.onlyKkt = silhouetteOf(parts, viewport);
    return sets;
}

FollowerPicture followerPicture(const Solution& solution, int follower, const Vector& z,
                                const std::vector<AxisRange>& view, const Stop& stop) {
    constexpr double secondsForProof = 2;
    Problem whole = solution.problem();
    whole.display.ranges = view;
    const Model own(followerProblem(whole, whole.followers[follower], z));
    std::vector<Finding> points =
        own.variableCount() <= mostVariablesForPoints ? kktPointsOf(own, stop) : std::vector<Finding>();
    const Proof proof =
        prove(own, {.known = {points.empty() ? own.start() : points[0].z}, .stop = stop.within(secondsForProof)});
    const bool hasMinimiser = proof.result == ProofResult::Optimal;
    if (hasMinimiser) {
        const auto same = std::find_if(points.begin(), points.end(),
                                       [&](const Finding& point) { return relativeDistance(point.z, proof.x) < 1e-3; });
        if (same != points.end())
            std::rotate(points.begin(), same, same + 1);
        else if (Finding best = examine(own, proof.x, {}, stop); best.verdict)
            points.insert(points.begin(), std::move(best));
    }

    Problem shown = own.problem();
    for (int j = 0; j < std::min(own.variableCount(), 2); ++j) {
        const auto given = std::find_if(shown.display.ranges.begin(), shown.display.ranges.end(),
                                        [j](const AxisRange& range) { return range.variable == j; });
        AxisRange& range =
            given != shown.display.ranges.end()
                ? *given
                : shown.display.ranges.emplace_back(AxisRange{j, own.start()[j] - 1, own.start()[j] + 1});
        const double margin = (range.high - range.low) / 10;
        for (const Finding& point : points)
            range = {j, std::min(range.low, point.z[j] - margin), std::max(range.high, point.z[j] + margin)};
    }
    for (int j = 0; j < own.variableCount() && hasMinimiser; ++j)
        shown.variables[j].start = proof.x[j]; // a slice goes through it
    const auto model = std::make_shared<const Model>(std::move(shown));
    Run run{.status = proof.result == ProofResult::Unbounded ? Status::Unbounded : Status::Stalled,
            .limit = model->start()};
    FollowerPicture picture{
        stateFromDisplay(std::make_shared<const Solution>(std::make_shared<const Source>(), model, std::move(run)))};
    picture.state.layers = {};
    for (const Layer layer : {Layer::Contours, Layer::Feasible, Layer::Constraints, Layer::Points})
        picture.state.layers.set(layer, true);
    picture.state.slice = true;
    picture.state.isFollowers = true;
    if (own.variableCount() <= 2) {
        Vector current;
        for (const int j : whole.followers[follower].variables) current.push_back(z[j]);
        if (count(current) == own.variableCount())
            picture.state.probe = std::make_shared<const Finding>(examine(own, current, {}, stop));
    }
    picture.state.points = std::make_shared<const std::vector<Finding>>(std::move(points));
    picture.framing = framingFor(*picture.state.solution, picture.state.axes);

    std::vector<std::string> reply;
    for (int j = 0; j < own.variableCount() && hasMinimiser; ++j)
        reply.push_back(own.problem().variables[j].name + " = " + formatNumber(roundToResolution(proof.x[j], 1e-5), 4));
    picture.caption = hasMinimiser ? "The true reply is " + shorten(join(reply, ", "), 80) +
                                         (proof.box.empty() ? "" : ", within the view") + ". The search marks " +
                                         counted(count(*picture.state.points), "point") + "."
                      : proof.result == ProofResult::Unbounded
                          ? "The follower's problem is unbounded here, so it has no reply."
                      : proof.result == ProofResult::Infeasible
                          ? "The follower has no feasible choice here."
                          : "The best reply was not proved; the best KKT point found is marked.";
    return picture;
}

std::vector<Parameter> leaderSliders(const Solution& solution, const Vector& z, const std::vector<AxisRange>& view) {
    std::vector<Parameter> sliders;
    for (const int j : leaderVariables(solution.problem())) {
        const double centre = solution.pointAt(solution.lastPosition())[j];
        const double reach = std::max(1.0, std::abs(centre));
        const auto shown =
            std::find_if(view.begin(), view.end(), [j](const AxisRange& range) { return range.variable == j; });
        const AxisRange range = shown != view.end() ? *shown : AxisRange{j, centre - reach, centre + reach};
        sliders.push_back({solution.problem().variables[j].name, z[j], range.low, range.high});
    }
    return sliders;
}

} // namespace mpcc
