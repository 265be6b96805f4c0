// Results as JSON; docs/command-line.md lists the fields. The JSON library stays behind this header.
#pragma once

#include "core/library/table1.h"
#include "core/study/probe.h"

namespace mpcc {

std::string runJson(const Problem& problem, const std::string& name, const Run& run);
std::string runsJson(const Problem& problem, const std::string& name, const std::vector<Run>& runs);
std::string findingJson(const Problem& problem, const Finding& finding);
std::string findingsJson(const Problem& problem, const std::vector<Finding>& findings);
std::string table1Json(const std::vector<Table1Row>& rows);
std::string examplesJson();

// How `mpcc solve --stream` tells the window of a run: a line for each stage as it ends, then one for the ending.
// The verdict is not sent; the reader classifies the limit itself.
std::string streamLine(const Stage& stage);
std::string streamLine(const Run& run);
enum class Streamed { Stage, Ending, EndingToClassify, Garbage };
/// Adds what a line says to a run of this model.
Streamed readStreamLine(std::string_view line, const Model& model, Run& run);

} // namespace mpcc
