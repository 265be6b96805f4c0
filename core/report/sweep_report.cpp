#include "core/report/sweep_report.h"

#include "core/base/table.h"
#include "core/base/text.h"
#include "core/report/explain.h"
#include "core/report/json_line.h"

namespace mpcc {
namespace {

constexpr int sweepFormat = 1;
constexpr int mostActiveNames = 6;
constexpr int placeDigits = 12;

Json stateJson(const sweep::State& state) {
    Json json{{"status", nameOf(state.status)},
              {"class", state.label.empty() ? Json() : Json(state.label)},
              {"active", state.hasLimit() ? Json(state.active) : Json()}};
    if (state.isRefuted) json["true_reply"] = false;
    return json;
}

Json sampleJson(const Problem& problem, const sweep::Sample& sample) {
    Json json{{"value", sample.value + 0.0}};
    json.update(stateJson(sample.state));
    json["objective"] = sample.objective + 0.0;
    json["x"] = nullptr;
    json["multipliers"] = nullptr;
    if (!sample.state.hasLimit()) {
        json["message"] = sample.message;
        return json;
    }
    Json::object_t x; // filled at its end, since looking each name up would take quadratic time
    for (int j = 0; j < count(*sample.names); ++j) x.emplace_back((*sample.names)[j], sample.z[j] + 0.0);
    for (const NamedValue& fixed : problem.fixed) x.emplace_back(fixed.name, fixed.value);
    json["x"] = std::move(x);
    json["can_improve"] = sample.canImprove;
    if (const auto& found = sample.multipliers)
        json["multipliers"] = {{"lambda", found->lambda}, {"mu", found->mu}, {"u", found->u}, {"v", found->v}};
    return json;
}

std::string limitWords(const sweep::Sample& sample) {
    constexpr int mostCoordinates = 6;
    if (!sample.state.hasLimit()) return "";
    std::vector<std::string> coordinates;
    for (int j = 0; j < std::min(count(*sample.names), mostCoordinates); ++j)
        coordinates.push_back(formatNumber(sample.z[j]));
    if (count(*sample.names) > mostCoordinates) coordinates.emplace_back("…");
    return "(" + join(coordinates, ", ") + (sample.canImprove ? "), not a local optimum" : ")");
}

Table runsTable(const Problem& problem, const sweep::Line& line) {
    Table table{{line.axis.name, "status", "class", "f", "active", "limit"}};
    for (const sweep::Sample* run : line.runs()) {
        const bool hasLimit = run->state.hasLimit();
        table.rows.push_back({formatNumber(run->value, placeDigits), std::string(nameOf(run->state.status)),
                              hasLimit ? run->state.name() : "", hasLimit ? formatNumber(run->objective) : "",
                              activeWords(run->state), limitWords(*run)});
    }
    if (!problem.hasObjective) {
        const auto dropClassAndF = [](std::vector<std::string>& row) { row.erase(row.begin() + 2, row.begin() + 4); };
        dropClassAndF(table.header);
        std::ranges::for_each(table.rows, dropClassAndF);
    }
    return table;
}

/// The change without the constraints that are active throughout, when the lists would be cut short.
sweep::Change withoutCommonPart(sweep::Change change) {
    std::vector<sweep::State*> states{&change.from, &change.to};
    if (change.only) states.push_back(&*change.only);
    std::erase_if(states, [](const sweep::State* state) { return !state->hasLimit(); });
    if (states.size() < 2 || count(states[0]->active) < mostActiveNames) return change;
    std::map<std::string, int> uses;
    for (const sweep::State* state : states)
        for (const std::string& name : state->active) ++uses[name];
    for (sweep::State* state : states)
        if (std::erase_if(state->active, [&](const std::string& name) { return uses[name] >= count(states); }) > 0)
            state->active.insert(state->active.begin(), "…");
    return change;
}

} // namespace

std::string activeWords(const sweep::State& state) {
    if (count(state.active) <= mostActiveNames) return join(state.active, ", ");
    return join({state.active.begin(), state.active.begin() + mostActiveNames}, ", ") + ", …";
}

std::string stateWords(const sweep::State& state) {
    return state.name() + (state.hasLimit() ? " {" + activeWords(state) + "}" : "");
}

std::string changeWords(const sweep::Change& change) {
    const sweep::Change brief = withoutCommonPart(change);
    return stateWords(brief.from) + " → " + stateWords(brief.to) +
           (brief.only ? "; only here " + stateWords(*brief.only) : "") + (brief.isJump ? "; the limit jumps" : "");
}

std::string unsteadyWords(const sweep::Axis& axis, const sweep::Unsteady& range) {
    return "From " + axis.name + " = " + formatNumber(range.from) + " to " + formatNumber(range.to) +
           " the runs switch back and forth";
}

std::string placeWords(const sweep::Axis& axis, double value) {
    return axis.name + " = " + formatNumber(value, placeDigits);
}

std::string coverageWords(const sweep::ClassMap& map) {
    if (map.solved == count(map.cells)) return "Every cell was run.";
    return std::to_string(map.solved) + " of " + counted(count(map.cells), "cell") +
           " were run; the others are filled in from the runs around them.";
}

std::string sweepText(const Problem& problem, const sweep::Line& line) {
    std::string text = toText(runsTable(problem, line)) + "\n";
    if (!problem.hasObjective) text += std::string(noObjective) + "\n";
    if (!line.changes.empty())
        text += counted(count(line.changes), "change") + ", with the active constraints in braces:\n";
    else if (line.isComplete && line.unsteady.empty())
        text += "No change of status, class or active set was found.\n";
    for (const sweep::Change& change : line.changes)
        text += "  " + placeWords(line.axis, change.at) + ": " + changeWords(change) + "\n";
    for (const sweep::Unsteady& range : line.unsteady) {
        std::vector<std::string> states(range.states.size());
        std::ranges::transform(range.states, states.begin(), stateWords);
        text +=
            unsteadyWords(line.axis, range) + " between " + join(states, " and ") + ". Those changes are not listed.\n";
    }
    for (const double jump : line.jumps)
        if (std::ranges::find(line.changes, jump, &sweep::Change::at) == line.changes.end())
            text += "The limit jumps at " + placeWords(line.axis, jump) + ", and keeps its class and active set.\n";
    if (!line.isComplete) text += "The search was cut short, so changes may be missing or less exact.\n";
    return text;
}

std::string sweepJson(const Problem& problem, const std::string& name, const sweep::Line& line) {
    Json runs = Json::array();
    for (const sweep::Sample* run : line.runs()) runs.push_back(sampleJson(problem, *run));
    Json changes = Json::array();
    for (const sweep::Change& change : line.changes)
        changes.push_back({{"at", change.at + 0.0},
                           {"from", stateJson(change.from)},
                           {"to", stateJson(change.to)},
                           {"only", change.only ? stateJson(*change.only) : Json()},
                           {"jump", change.isJump}});
    Json unsteady = Json::array();
    for (const sweep::Unsteady& range : line.unsteady) {
        Json states = Json::array();
        for (const sweep::State& state : range.states) states.push_back(stateJson(state));
        unsteady.push_back({{"from", range.from + 0.0}, {"to", range.to + 0.0}, {"states", std::move(states)}});
    }
    return dump({{"format", sweepFormat},
                 {"problem", name},
                 {"param", line.axis.name},
                 {"runs", std::move(runs)},
                 {"changes", std::move(changes)},
                 {"unsteady", std::move(unsteady)},
                 {"jumps", line.jumps},
                 {"complete", line.isComplete}});
}

std::string sweepText(const sweep::ClassMap& map) {
    if (map.cells.empty()) return "The search was cut short before there was a map.\n";
    constexpr std::string_view marks = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789?";
    const auto markOfState = [&](int state) { return marks[std::min(state, count(marks) - 1)]; };
    Table picture{{map.up.name, map.across.name + " from " + formatNumber(map.across.low()) + " to " +
                                    formatNumber(map.across.high())}};
    for (int row = map.rows() - 1; row >= 0; --row) {
        std::string cells;
        for (int column = 0; column < map.columns(); ++column) cells += markOfState(map.at(column, row));
        picture.rows.push_back({formatNumber(map.up.values[row]), cells});
    }
    Table legend{{"mark", "limit", "active", "cells"}};
    for (int state = 0; state < count(map.states); ++state)
        legend.rows.push_back({std::string(1, markOfState(state)), map.states[state].name(),
                               activeWords(map.states[state]), std::to_string(std::ranges::count(map.cells, state))});
    return toText(picture) + "\n" + toText(legend) + "\n" + coverageWords(map) + "\n" +
           (map.isComplete ? "" : "The search was cut short, so the borders are coarse.\n");
}

std::string sweepJson(const std::string& name, const sweep::ClassMap& map) {
    Json states = Json::array();
    for (const sweep::State& state : map.states) states.push_back(stateJson(state));
    Json cells = Json::array();
    for (auto row = map.cells.begin(); row != map.cells.end(); row += map.columns())
        cells.push_back(std::vector(row, row + map.columns()));
    return dump({{"format", sweepFormat},
                 {"problem", name},
                 {"params", Json::array({map.across.name, map.up.name})},
                 {"values", Json::array({map.across.values, map.up.values})},
                 {"states", std::move(states)},
                 {"cells", std::move(cells)},
                 {"solved", map.solved},
                 {"complete", map.isComplete}});
}

} // namespace mpcc
