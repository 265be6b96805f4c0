// Theorems 4.1–4.4 of Chen and Wan against one run. A finite run can only appear to meet a hypothesis about limits.
#pragma once

#include "core/solver/run.h"

namespace mpcc {

struct Hypothesis {
    std::string text;
    bool met = false;
};

struct TheoremCheck {
    std::string name;
    std::vector<Hypothesis> hypotheses;
    std::string promise;
    std::string found;

    bool applies() const;
};

struct TheoremReport {
    std::vector<TheoremCheck> theorems;
    std::string remark; ///< why there is nothing to check, or which step of the argument fails
    bool argumentFails = false;
};

TheoremReport checkTheorems(const Run& run);

/// The quantities in the theorems, one value for each smoothed stage.
struct Traces {
    Vector eps;
    Vector maxvio;
    Vector objective;
    Vector u;
    Vector v;
    Vector gamma;
    Vector etaZeta;
};

/// The last four are for one pair, and empty if there is no such pair.
Traces tracesOf(const Run& run, int pair);

} // namespace mpcc
