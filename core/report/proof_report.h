// A proof in words and as JSON.
#pragma once

#include "core/global/proof.h"

namespace mpcc {

/// Whether the proof's point beats this objective, in the user's sense, by more than the gap.
bool isBetterThan(const Problem& problem, const Proof& proof, double objective, double gap = ProofRequest().gap);

/// One sentence on a run whose limit has this objective, or that reached no feasible point: "The global minimiser.",
/// "A better point exists: f = 1 at (0, 1, 0).", "There is no feasible point.", or the gap that is open.
std::string proofLine(const Problem& problem, const Proof& proof, std::optional<double> objective);

/// "x in [-5, 5], y in [0, 1]"
std::string describeBox(const Problem& problem, const std::vector<AxisRange>& box);
std::string proofText(const Problem& problem, std::string_view name, const Proof& proof);
std::string proofJson(const Problem& problem, const std::string& name, const Proof& proof);

} // namespace mpcc
