#include "core/page/legend.h"

#include "core/base/text.h"
#include "core/bilevel/pictures.h"
#include "core/page/markup.h"
#include "core/page/pane_drawing.h"
#include "core/report/verdict_words.h"

namespace mpcc::page {
namespace {

constexpr Point left{3, 9};
constexpr Point middle{14, 9};
constexpr Point right{25, 9};

std::string entry(const std::string& sample, const std::string& words) {
    return element("span class='key'", element("svg viewBox='0 0 28 18' aria-hidden='true'", sample) + words);
}

std::string line(const std::string& style) {
    return curves(style, {{left, right}});
}

std::string patch(const std::string& style, const std::string& rim) {
    const Polyline box{{3, 4}, {25, 4}, {25, 14}, {3, 14}, {3, 4}};
    return area(style, {box}) + curves(rim, {box});
}

std::string basinEntries(const Exhibit& exhibit, const BasinMap& map) {
    std::string entries;
    for (int k = 0; k < std::min(count(map.basins), BasinMap::mostInLegend); ++k) {
        const Basin& basin = map.basins[k];
        const std::string where = placeOfBasin(exhibit.problem(), basin);
        entries += entry(patch(basinStyle(exhibit, k), "zero"),
                         exhibit.secret(html(basin.label), "span") + element("span", html(shorten(where, 40))));
    }
    return entries;
}

} // namespace

void Legend::notice(const Exhibit& exhibit, const Picture& picture) {
    for (const Pane* pane : {&picture.main(), picture.lens()}) {
        if (pane == nullptr) continue;
        const Backdrop& backdrop = pane->backdrop;
        seen_.feasible |= !backdrop.feasible.isEmpty() || !backdrop.feasibleArea.empty();
        seen_.biactive |= !pane->biactive.isEmpty();
        seen_.region |= !pane->smoothing.boundary.isEmpty() || !pane->smoothing.area.empty();
        seen_.history |= std::ranges::any_of(pane->history, [](const Shape& shape) { return !shape.isEmpty(); });
        seen_.phi |= !pane->smoothing.phi.isEmpty();
        seen_.constraints |= !backdrop.constraints.empty();
        seen_.contours |= !backdrop.contours.empty();
        seen_.graph |= !backdrop.graph.isEmpty();
        seen_.undefined |= !backdrop.undefinedArea.empty();
        seen_.remedy |= !pane->track.rescued.empty() || !pane->track.rescuedIterates.empty();
        seen_.limit |= pane->track.limit.has_value();
    }
    if (const auto& sets = exhibit.state.followerSets)
        seen_.onlyKkt |= !outlineInPixels(sets->onlyKkt, picture.main().viewport).isEmpty();
}

std::string Legend::markup(const Exhibit& exhibit, const std::string& history) const {
    const PlaneState& state = exhibit.state;
    std::string entries;
    const auto add = [&](bool isSeen, Layer layer, const std::string& sample, const std::string& words) {
        if (isSeen) entries += exhibit.onLayer(layer, entry(sample, element("span", words)), "span");
    };
    add(true, Layer::Feasible, line("feasible"), seen_.feasible ? "F, feasible set" : "F (none in view)");
    if (seen_.onlyKkt && exhibit.shows(Layer::Feasible))
        entries += exhibit.secret(entry(drawOnlyKkt({{{left, right}}, {}}), "only KKT, no true reply"), "span");
    add(state.followerSets && !state.followerSets->allowed.regions.empty(), Layer::Constraints,
        patch("allowed", "constraint"), "follower’s constraints");
    add(seen_.biactive, Layer::Feasible, drawBiactive({{}, {middle}}), "a pair is biactive");
    add(seen_.region, Layer::Region, patch("region", "boundary"), "F<sub>ε</sub>, smoothed set");
    add(seen_.history, Layer::History, line("earlier"), history);
    add(seen_.phi, Layer::Phi, line("phi dashed"), "Φ<sub>ε</sub> = 0");
    add(seen_.constraints, Layer::Constraints, line("constraint dashed"),
        state.showsShadow() ? "g, h, G or H = 0" : "g = 0, h = 0");
    add(seen_.contours, Layer::Contours, line("contour"), "contours of f");
    if (seen_.graph) entries += entry(line("graph"), "graph of f");
    if (seen_.undefined) entries += entry(patch("undefined", "contour"), "undefined");
    add(true, Layer::Path, drawTrack({.start = middle}), "start");
    add(state.solution->lastPosition() > 0, Layer::Path, drawTrack({.done = {{left, right}}, .stageEnds = {middle}}),
        "path, stage end");
    add(seen_.remedy, Layer::Path, drawTrack({.rescued = {{left, right}}, .rescuedIterates = {middle}}),
        "remedy, not Algorithm 1");
    add(seen_.limit, Layer::Path, diamond("limit", middle, 7), "limit");
    if (state.probe) entries += entry(disc("probe", middle, 6), "probe");
    if (state.basins) entries += exhibit.onLayer(Layer::Basins, basinEntries(exhibit, *state.basins), "span");
    return exhibit.onLayer(Layer::Legend, element("div class='legend'", entries), "div");
}

} // namespace mpcc::page
