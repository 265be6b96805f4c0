// What the window's card and the web page say of a run or a probe.
#pragma once

#include "core/study/probe.h"

namespace mpcc {

struct Basin;
struct Proof;

struct VerdictWords {
    static constexpr const char* failure = "failed";
    static constexpr int mostPairs = 24;

    std::string headline;
    std::string tone = "none"; ///< the class whose colour the headline takes, or `failure`
    std::string place{};
    std::vector<std::string> reasons{};
    std::string proof{};
    std::vector<std::string> cautions{};
    std::vector<std::string> branches{};
};

/// On the probe if there is one, else on the run. `proof`, if any, is of the whole problem.
VerdictWords verdictWords(const Problem& problem, const Run& run, const Finding* probe, const Proof* proof);

/// What follows a basin's class in a legend.
std::string placeOfBasin(const Problem& problem, const Basin& basin);

} // namespace mpcc
