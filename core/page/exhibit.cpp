#include "core/page/exhibit.h"

#include "core/bilevel/optimum.h"
#include "core/bilevel/pictures.h"
#include "core/page/markup.h"
#include "core/report/proof_report.h"
#include "core/solver/stage_solver.h"

namespace mpcc::page {
namespace {

/// Someone is waiting for the file. A proof that is cut short says what gap is open.
constexpr double proofSeconds = 2;
constexpr double searchSeconds = 20;

void findPoints(Exhibit& exhibit, const Stop& stop) {
    try {
        exhibit.points = listStationaryPoints(exhibit.solution().model(), exhibit.solution().run().options, stop);
        exhibit.state.points = std::make_shared<const std::vector<Finding>>(exhibit.points->points);
    } catch (const InputError& error) {
        exhibit.notes.push_back("There is no list of points: " + error.diagnostic().message + ".");
    }
}

void findBasins(Exhibit& exhibit, const Viewport& viewport, const Stop& stop) {
    const Solution& solution = exhibit.solution();
    PlaneState& state = exhibit.state;
    state.basins.reset();
    if (!isLarge(solution.model()))
        mapBasins({solution.model(), solution.run().options, state.axes, viewport, stop,
                   [&](const BasinMap& map) { state.basins = std::make_shared<const BasinMap>(map); }});
    if (!state.basins) exhibit.notes.emplace_back("There is no basin map: this problem is too large for one.");
}

} // namespace

const Vector* Exhibit::betterPoint() const {
    if (!proof || !proof->hasPoint() || proof->result == ProofResult::Unbounded) return nullptr;
    const Finding shown = state.finding();
    return !shown.verdict || isRefuted(shown.reply.get()) || isBetterThan(problem(), *proof, shown.objective)
               ? &proof->x
               : nullptr;
}

std::string Exhibit::onLayer(Layer layer, const std::string& markup, const std::string& tag) const {
    return state.layers.has(layer) ? markup : revealed.has(layer) ? secret(markup, tag) : "";
}

std::string Exhibit::secret(const std::string& markup, const std::string& tag) const {
    return state.hideVerdict ? element(tag + " class='secret'", markup) : markup;
}

void completeBySearching(Exhibit& exhibit, const Stop& stop) {
    const Solution& solution = exhibit.solution();
    const Viewport viewport = exhibit.framing.viewport(planeSize.x, planeSize.y);
    exhibit.state.followerSets.reset();
    if (!solution.problem().followers.empty())
        exhibit.state.followerSets =
            std::make_shared<const FollowerSets>(followerSets(solution, exhibit.state.axes, viewport, stop));
    if (exhibit.shows(Layer::Points) || exhibit.panel == "points") findPoints(exhibit, stop.within(searchSeconds));
    if (exhibit.shows(Layer::Basins)) findBasins(exhibit, viewport, stop.within(searchSeconds));
    if (isLarge(solution.model())) return;
    ProofRequest request;
    if (solution.run().verdict) request.known = {solution.run().limit};
    request.stop = stop.within(proofSeconds);
    exhibit.proof = proveAsWritten(solution.model(), request);
}

} // namespace mpcc::page
