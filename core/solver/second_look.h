// The remedies for a solved stage, wide-start and short-steps, under the name that the first release gave them.
#pragma once

#include "core/solver/stage_solver.h"

namespace mpcc {

class SecondLook {
public:
    SecondLook(Evaluator& /*evaluator*/, StageSolver& solver, const Method& method, double eps)
        : solver_(solver), method_(method), eps_(eps) {}

    void atFirstStage(Outcome& solved);
    void atLaterStage(double previousEps, Outcome& solved);

private:
    StageSolver& solver_;
    const Method& method_;
    double eps_;
};

} // namespace mpcc
