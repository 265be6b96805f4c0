// A sweep as text and as JSON.
#pragma once

#include "core/sweep/class_map.h"
#include "core/sweep/line.h"

namespace mpcc {

/// "G, H, g1", cut short when there are many.
std::string activeWords(const sweep::State& state);
/// "S {G, H}" or "infeasible".
std::string stateWords(const sweep::State& state);
/// "S {G, H} → S {H}", with what holds only there, and whether the limit jumps. Of long active sets, only what differs.
std::string changeWords(const sweep::Change& change);
/// "From a = 0 to 1 the runs switch back and forth".
std::string unsteadyWords(const sweep::Axis& axis, const sweep::Unsteady& range);
/// "a = 0.5", with the digits that a located place has.
std::string placeWords(const sweep::Axis& axis, double value);
/// How many cells were run, and what the others have.
std::string coverageWords(const sweep::ClassMap& map);

std::string sweepText(const Problem& problem, const sweep::Line& line);
std::string sweepJson(const Problem& problem, const std::string& name, const sweep::Line& line);
std::string sweepText(const sweep::ClassMap& map);
std::string sweepJson(const std::string& name, const sweep::ClassMap& map);

} // namespace mpcc
