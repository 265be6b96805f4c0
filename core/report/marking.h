// The question of an exercise, and what to say of a student's answer.
#pragma once

#include "core/study/probe.h"

namespace mpcc {

/// About the probe if there is one, else about the limit.
std::string questionAbout(const Problem& problem, const Finding* probe);

struct Marking {
    Answer isRight; ///< none when the class is undecided
    std::string words;
};

/// `picked` is "S", "M", "C", "W" or "none". A run without a limit and an infeasible point have no class.
Marking markAnswer(const std::string& picked, const Run& run, const Finding* probe);

} // namespace mpcc
