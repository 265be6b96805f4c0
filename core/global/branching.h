// How to split a box: on a pair first, and otherwise on the variable most to blame for the relaxation's error.
#pragma once

#include "core/global/terms.h"

namespace mpcc::rigorous {

struct Split {
    int pair = -1;     ///< one half holds G at zero and the other H
    int variable = -1; ///< or the halves meet where this variable is `at`
    double at = 0;

    bool isPossible() const { return pair >= 0 || variable >= 0; }
};

class Branching {
public:
    /// Widths are judged against those of `root`.
    Branching(const Terms& terms, Ranges root);

    /// `point` and `reliance` are the relaxation's.
    Split choose(const Ranges& box, const Vector& point, const Vector& reliance, int depth) const;
    /// The operands of nonlinear terms, whose ranges decide how tight the relaxation is.
    const std::vector<int>& operands() const { return operands_; }

private:
    int choosePair(const Ranges& box, const Vector& point, bool mustBeViolated) const;
    double share(const Ranges& box, int term) const;
    Vector blame(const Ranges& box, const Vector& point, const Vector& reliance) const;

    const Terms& terms_;
    Ranges root_;
    std::vector<int> operands_;
    std::vector<char> isInsideNonlinear_;
};

} // namespace mpcc::rigorous
